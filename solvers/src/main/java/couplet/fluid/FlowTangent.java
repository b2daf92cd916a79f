package couplet.fluid;

import couplet.fem.CellValues;
import couplet.fem.Tensors;
import java.util.Arrays;

/**
 * The derivatives of a {@link FlowPoint}'s integrands, for each column of a cell's matrix.
 *
 * <p>In both tables, row 0 multiplies a test function and rows 1 to 3 its gradient. The momentum's
 * entries are at {@code 3 * column + component}.
 */
final class FlowTangent {
  static final int MAX_COLUMNS = CellValues.MAX_VALUES + 8;

  final double[][] momentum = new double[4][3 * MAX_COLUMNS];
  final double[][] continuity = new double[4][MAX_COLUMNS];

  private final FlowPoint point;
  private final MovingCell cell;
  private final int dimension;
  private final double density;
  private final double viscosity;

  // Of the node in hand: its basis function's gradient g, G g, G G g and flux g.
  private final double[] slope = new double[3];
  private final double[] once = new double[3];
  private final double[] twice = new double[3];
  private final double[] traction = new double[3];

  // Changes of the source and of the strong residual beyond it.
  private final double[] sourceChange = new double[3];
  private final double[] residualChange = new double[3];

  FlowTangent(FlowPoint point, int dimension) {
    this.point = point;
    this.dimension = dimension;
    cell = point.cell;
    density = point.fluid.density();
    viscosity = point.fluid.viscosity();
  }

  /** Fills the columns of the velocity and then of the pressure. */
  void byUnknowns(FlowStage stage, double[] basis, double[] pressureBasis) {
    FlowPoint p = point;
    double[] c = p.convection;
    double[] s = p.subscale;
    double[] sources = momentum[0];
    double[] alongX = momentum[1];
    double[] alongY = momentum[2];
    double[] alongZ = momentum[3];
    double dragRate = p.stabilised() ? density * density / p.drag : 0;
    double gradDivRate = p.stabilised() ? p.gradDiv * p.divergence / p.drag : 0;
    double perShare = p.stabilised() ? 1 / p.share : 0;
    VelocityLaplacian laplacian = p.laplacian;
    for (int b = 0; b < basis.length; b++) {
      double carried = enter(b, basis[b], stage.rateWeight());
      double mass = density * basis[b];
      for (int k = 0; k < dimension; k++) {
        int column = b * dimension + k;
        double hoop = k == 1 ? basis[b] * cell.curvature : 0;
        double divergence = slope[k] + hoop;
        double full = dragRate * basis[b] * p.stretched[k];
        double onset = p.drag * p.shareChanges[3 * b + k];
        double drag = perShare * (full - onset);
        double normal = p.gradDiv * divergence + gradDivRate * (full + onset);
        double diffused = laplacian == null ? 0 : viscosity * laplacian.byVelocity(b, k, basis[b]);
        double[] alongK = momentum[1 + k];
        for (int i = 0; i < 3; i++) {
          int at = 3 * column + i;
          double source = mass * p.gradient[3 * i + k] + (i == k ? carried : 0);
          double subscale = -p.compliance * (source - (i == k ? diffused : 0) + s[i] * drag);
          double shear = i == k ? viscosity : 0;
          sources[at] = source;
          alongX[at] = shear * slope[0] - density * subscale * c[0] + (i == 0 ? normal : 0);
          alongY[at] = shear * slope[1] - density * subscale * c[1] + (i == 1 ? normal : 0);
          alongZ[at] = shear * slope[2] - density * subscale * c[2] + (i == 2 ? normal : 0);
          alongK[at] += viscosity * slope[i] - mass * s[i];
          continuity[1 + i][column] = subscale;
        }
        sources[3 * column + 1] += cell.curvature * (2 * viscosity * hoop + normal);
        continuity[0][column] = -divergence;
      }
    }
    for (int m = 0; m < pressureBasis.length; m++) {
      int column = basis.length * dimension + m;
      for (int i = 0; i < 3; i++) {
        int at = 3 * column + i;
        double subscale = -p.compliance * p.pressureSlopes[3 * m + i];
        sources[at] = i == 1 ? -pressureBasis[m] * cell.curvature : 0;
        alongX[at] = -density * subscale * c[0] - (i == 0 ? pressureBasis[m] : 0);
        alongY[at] = -density * subscale * c[1] - (i == 1 ? pressureBasis[m] : 0);
        alongZ[at] = -density * subscale * c[2] - (i == 2 ? pressureBasis[m] : 0);
        continuity[1 + i][column] = subscale;
      }
      continuity[0][column] = 0;
    }
  }

  /**
   * Fills the columns of the nodes' positions. Moving node b along axis k, with g = grad N_b,
   * changes a volume by g_k times itself, any gradient d/dx_j by -g_j d/dx_k, and the mesh velocity
   * by the rate weight times N_b.
   */
  void byPositions(FlowStage stage, double[] basis) {
    FlowPoint p = point;
    double[] c = p.convection;
    double[] s = p.subscale;
    double[] a = p.gradient;
    double[] flux = p.flux;
    double[] sources = momentum[0];
    double[] alongX = momentum[1];
    double[] alongY = momentum[2];
    double[] alongZ = momentum[3];
    double perDrag = p.stabilised() ? 1 / p.drag : 0;
    double perShare = p.stabilised() ? 1 / p.share : 0;
    double perTrace =
        p.stabilised() && p.divergencePenalty ? p.divergence / Tensors.trace(p.metric) : 0;
    double diffusion = 2 * FlowPoint.INVERSE_ESTIMATE * viscosity * viscosity;
    boolean further = p.laplacian != null || p.fluid.forced();
    for (int b = 0; b < basis.length; b++) {
      double carried = enter(b, basis[b], stage.meshWeight());
      double swept = density * stage.meshWeight() * basis[b];
      double across = s[0] * slope[0] + s[1] * slope[1] + s[2] * slope[2];
      for (int i = 0; i < 3; i++) {
        once[i] = Tensors.row(p.metric, i, slope);
        traction[i] = Tensors.row(flux, i, slope);
      }
      for (int i = 0; i < 3; i++) {
        twice[i] = Tensors.row(p.metric, i, once);
      }
      for (int k = 0; k < dimension; k++) {
        int column = b * dimension + k;
        double widening = k == 1 ? basis[b] * cell.curvature : 0;
        double growth = slope[k] + widening;
        double hoop = -p.hoop * widening;
        double divergence = hoop - Tensors.column(a, k, slope);
        double full = -perDrag * (density * carried * p.stretched[k] + diffusion * twice[k]);
        double onset = -stage.meshWeight() * p.drag * p.shareChanges[3 * b + k];
        double drag = perShare * (full - onset);
        double normal =
            p.gradDiv * divergence
                + perTrace * (p.share * (full + onset) + 2 * p.gradDiv * once[k]);
        if (further) {
          moveForceAndLaplacian(stage, b, k, basis[b]);
        }
        double[] alongK = momentum[1 + k];
        for (int i = 0; i < 3; i++) {
          int at = 3 * column + i;
          double source = sourceChange[i] - carried * a[3 * i + k];
          double subscale =
              -p.compliance
                  * (source + residualChange[i] - p.pressureGradient[k] * slope[i] + s[i] * drag);
          double shear = viscosity * a[3 * i + k];
          double turn = viscosity * slope[i];
          double lost = density * subscale;
          sources[at] = source + growth * p.source[i];
          alongX[at] = growth * flux[3 * i] - shear * slope[0] - turn * a[k] - lost * c[0];
          alongY[at] = growth * flux[3 * i + 1] - shear * slope[1] - turn * a[3 + k] - lost * c[1];
          alongZ[at] = growth * flux[3 * i + 2] - shear * slope[2] - turn * a[6 + k] - lost * c[2];
          alongK[at] += swept * s[i] - traction[i];
          momentum[1 + i][at] += normal;
          continuity[1 + i][column] = subscale + growth * s[i] - (i == k ? across : 0);
        }
        sources[3 * column + 1] +=
            cell.curvature * (2 * viscosity * hoop + normal - p.hoopStress * widening);
        continuity[0][column] = -divergence - growth * p.divergence;
      }
    }
  }

  /** Takes up a node, and gives rho (c . g + rate weight N). */
  private double enter(int node, double basis, double rateWeight) {
    double along = rateWeight * basis;
    for (int j = 0; j < 3; j++) {
      slope[j] = cell.slopes[3 * node + j];
      along += point.convection[j] * slope[j];
    }
    return density * along;
  }

  private void moveForceAndLaplacian(FlowStage stage, int node, int k, double basis) {
    Fluid fluid = point.fluid;
    if (fluid.forced()) {
      double length = cell.length();
      Arrays.fill(sourceChange, 0);
      fluid.bodyForce().addSlope(-basis, point.position, stage.time(), k, length, sourceChange);
      fluid
          .gravity()
          .addSlope(-density * basis, point.position, stage.time(), k, length, sourceChange);
    }
    VelocityLaplacian laplacian = point.laplacian;
    if (laplacian != null) {
      for (int i = 0; i < dimension; i++) {
        residualChange[i] =
            -viscosity * laplacian.byPosition(i, node, k, basis, point.gradient, point.hoop);
      }
    }
  }
}
