package couplet.solid;

import couplet.fem.CellValues;
import couplet.fem.Positions;
import couplet.linalg.Vectors;
import couplet.participant.NumericalException;
import couplet.solid.MaterialPoint.Conjugates;
import java.util.Arrays;

/**
 * The stresses in one cell, and the forces and the stiffness that they give its nodes.
 *
 * <p>The strain is enhanced by incompatible modes (Simo and Rifai, 1990), and the dilation is
 * projected on polynomials (Simo, Taylor and Pister, 1985), as far as the cell's {@link
 * Formulation} has them. The modes' amplitudes make the cell's energy stationary. They are found
 * from zero each time, so all results are functions of the nodes' displacement alone.
 */
final class StrainedCell {
  private static final int MAX_ITERATIONS = 40;

  /** A factorisation is kept while each correction is at most this share of the one before. */
  private static final double CONTRACTION = 0.02;

  /** Errors in the modes' strain, relative to the largest displacement gradient. */
  private static final double EXACT = 1e-15;

  private static final double NOISE = 1e-11;

  private final Body body;
  private final int dimension;
  private final CellFunctions cell;
  private final DilationProjection projection;

  /** By material, by whether the dilation is projected, and by point. */
  private final MaterialPoint[][] materialPoints;

  private final double[][] nodalGradients;
  private final double[] dilations;
  private final double[] tensions;
  private final double[][] matrix = new double[CellValues.MAX_VALUES][CellValues.MAX_VALUES];
  private final double[] work = new double[CellValues.MAX_VALUES];
  private final double[] amplitudes = new double[CellValues.MAX_VALUES];
  private final double[] correction = new double[CellValues.MAX_VALUES];
  private final double[] tensor = new double[9];
  private final Conjugates change = new Conjugates();
  private final DenseLu modeStiffness = new DenseLu(CellValues.MAX_VALUES);
  private int item;

  StrainedCell(Body body) {
    this.body = body;
    dimension = body.space().dimension();
    cell = new CellFunctions(body);
    int points = body.mostPoints();
    projection = new DilationProjection(cell, points);
    materialPoints = new MaterialPoint[2 * body.materials().list().size()][points];
    for (int k = 0; k < materialPoints.length; k++) {
      Material material = body.materials().list().get(k / 2);
      boolean projected = k % 2 == 1;
      Arrays.setAll(materialPoints[k], point -> new MaterialPoint(material, projected));
    }
    nodalGradients = new double[points][9];
    dilations = new double[points];
    tensions = new double[points];
  }

  CellFunctions functions() {
    return cell;
  }

  /**
   * Moves to a cell whose nodes have this displacement.
   *
   * @throws NumericalException if the cell cannot take that shape
   */
  void enter(int next, double[] displacement) {
    item = next;
    cell.enter(item);
    projection.enter(body.formulations()[item]);
    double size = 0;
    for (int q = 0; q < cell.points(); q++) {
      cell.nodalGradient(q, displacement, nodalGradients[q]);
      size = Math.max(size, Vectors.norm(nodalGradients[q]));
    }
    Arrays.fill(amplitudes, 0);
    findStresses();
    if (cell.modes() > 0 && size > 0) {
      balanceModes(size);
    }
  }

  /** Newton's method on the amplitudes. */
  private void balanceModes(double size) {
    int first = cell.nodes() * dimension;
    int count = cell.modes() * dimension;
    double previous = Double.POSITIVE_INFINITY;
    boolean stale = true;
    for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
      if (stale) {
        findStiffness(cell.nodes());
        modeStiffness.factor(matrix, first, count);
      }
      Arrays.fill(work, first, first + count, 0);
      for (int q = 0; q < cell.points(); q++) {
        test(q, -1, points()[q].stress(), cell.nodes(), work);
      }
      System.arraycopy(work, first, correction, 0, count);
      modeStiffness.solve(correction);
      double step = cell.modeSize(correction);
      if (!Double.isFinite(step)) {
        break;
      }
      for (int k = 0; k < count; k++) {
        amplitudes[k] += correction[k];
      }
      findStresses();
      double rate = iteration == 0 ? 1 : step / previous;
      stale = iteration > 0 && rate > CONTRACTION;
      if (material().hookean() || step * rate <= EXACT * size || (stale && step <= NOISE * size)) {
        return;
      }
      previous = step;
    }
    throw failure("the solid is strained too far for its cell at ", 0);
  }

  private void findStresses() {
    MaterialPoint[] own = points();
    int points = cell.points();
    for (int q = 0; q < points; q++) {
      Arrays.fill(tensor, 0);
      cell.addModeGradient(q, amplitudes, tensor);
      // A ring that has passed through the axis must not hide an inverted section.
      if (!own[q].deform(nodalGradients[q], tensor)
          || (body.axisymmetric() && !material().linear() && own[q].hoopStretch() <= 0)) {
        throw failure("the solid turned inside out at ", q);
      }
      if (projection.size() > 0) {
        dilations[q] = own[q].findDilation();
      }
    }
    projection.project(dilations, material().lambda(), tensions);
    for (int q = 0; q < points; q++) {
      own[q].findStress(tensions[q]);
    }
  }

  /** Adds a multiple of a tensor's work on the functions from this one on. */
  private void test(int point, double factor, Conjugates conjugates, int from, double[] out) {
    int nodes = cell.nodes();
    if (from < nodes) {
      cell.test(point, factor, conjugates.nodal(), from, nodes, out);
    }
    cell.test(point, factor, conjugates.modal(), Math.max(from, nodes), nodes + cell.modes(), out);
  }

  /** Fills the symmetric matrix for the functions from this one on. */
  private void findStiffness(int from) {
    MaterialPoint[] own = points();
    int functions = cell.nodes() + cell.modes();
    int first = from * dimension;
    int end = functions * dimension;
    int points = cell.points();
    for (int k = first; k < end; k++) {
      Arrays.fill(matrix[k], first, end, 0);
      for (int q = 0; q < points; q++) {
        cell.unitGradient(q, k / dimension, k % dimension, tensor);
        if (k / dimension < cell.nodes()) {
          own[q].nodalChange(tensor, change);
        } else {
          own[q].modalChange(tensor, change);
        }
        test(q, 1, change, k / dimension, matrix[k]);
      }
    }
    for (int pressure = 0; pressure < projection.size(); pressure++) {
      Arrays.fill(work, first, end, 0);
      for (int q = 0; q < points; q++) {
        test(q, projection.value(pressure, q), own[q].dilationSlope(), from, work);
      }
      for (int k = first; k < end; k++) {
        double factor = material().lambda() * work[k];
        double[] row = matrix[k];
        for (int j = k; j < end; j++) {
          row[j] += factor * work[j];
        }
      }
    }
    for (int k = first; k < end; k++) {
      for (int j = first; j < k; j++) {
        matrix[k][j] = matrix[j][k];
      }
    }
  }

  /** Adds the nodes' internal forces. */
  void addForces(double[] out) {
    for (int q = 0; q < cell.points(); q++) {
      cell.test(q, 1, points()[q].stress().nodal(), 0, cell.nodes(), out);
    }
  }

  /** Adds a multiple of their derivative, in which the modes follow the nodes. */
  void addStiffness(double factor, double[] out) {
    int size = cell.nodes() * dimension;
    int count = cell.modes() * dimension;
    findStiffness(0);
    modeStiffness.factor(matrix, size, count);
    for (int k = 0; k < size; k++) {
      double[] column = matrix[k];
      for (int m = 0; m < count; m++) {
        correction[m] = column[size + m];
      }
      modeStiffness.solve(correction);
      for (int m = 0; m < count; m++) {
        double[] coupling = matrix[size + m];
        for (int j = 0; j < size; j++) {
          column[j] -= correction[m] * coupling[j];
        }
      }
      for (int j = 0; j < size; j++) {
        out[k * size + j] += factor * column[j];
      }
    }
  }

  /** Writes the Cauchy stress at a point. */
  void cauchy(int point, double[] out) {
    points()[point].cauchy(out);
  }

  private Material material() {
    return body.materials().of(item);
  }

  private MaterialPoint[] points() {
    return materialPoints[2 * body.materials().numbers()[item] + (projection.size() > 0 ? 1 : 0)];
  }

  private NumericalException failure(String what, int point) {
    return new NumericalException(
        what
            + Positions.format(Arrays.copyOf(cell.position(point), dimension))
            + ". Check the loads and the elastic constants.");
  }
}
