package couplet.fluid;

import couplet.fem.CellValues;
import couplet.fem.Tabulation;
import couplet.fem.Tensors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The flow at one quadrature point, and the integrands of the weak form there. With c = u - w:
 *
 * <pre>
 * momentum:   N source + grad N . flux, with flux = sigma + gamma div u I - rho s c'
 * continuity: -q div u + grad q . s
 * subscale:   rho ds/dt + drag s = -(rho (du/dt + grad u c) + grad p - mu laplace u - f)
 * drag = sqrt(rho^2 c . G c + 36 mu^2 G : G),    gamma = drag / trace G
 * </pre>
 *
 * <p>The terms in the unresolved velocity s are SUPG and PSPG, with tau = rho / drag and the metric
 * G as in Bazilevs and others (2007). That s has a rate follows Codina and others (2007): no
 * coefficient then depends on the step, yet a step of any size is stable. Without the viscous term
 * SUPG would add to the pressure drop, and so to the load on a wall (Heil, 2004). Linear velocities
 * have no Laplacian to give.
 */
final class FlowPoint {
  /** The 36 of the drag. */
  static final double INVERSE_ESTIMATE = 36;

  final MovingCell cell;
  final Fluid fluid;
  final @Nullable VelocityLaplacian laplacian;

  /** Whether PSPG acts, and whether grad-div does. */
  final boolean equalOrder;

  final boolean divergencePenalty;

  /** The share of the stabilisation that the cell has; it multiplies tau and gamma. */
  double share;

  /** The share's derivative with respect to each nodal velocity, over the share. */
  final double[] shareChanges = new double[CellValues.MAX_VALUES];

  /** The gradient of each pressure basis function. */
  final double[] pressureSlopes;

  final double[] position = new double[3];
  final double[] convection = new double[3];
  final double[] gradient = new double[9];
  final double[] pressureGradient = new double[3];
  final double[] subscale = new double[3];
  final double[] metric = new double[9];

  /** G c. */
  final double[] stretched = new double[3];

  final double[] source = new double[3];
  final double[] flux = new double[9];

  /** The radial velocity over the radius, and the stress around the axis. */
  double hoop;

  double hoopStress;
  double divergence;
  double drag;
  double gradDiv;

  /** The subscale that a unit of the strong residual takes away in this step. */
  double compliance;

  private final FlowSpaces spaces;
  private final FlowSpaces.Tables tables;
  private final CellReynolds reynolds;

  // The cell's fields, as MovingCell gathers them.
  private final double[] firstVelocity = new double[3];
  private final double[] velocities = new double[CellValues.MAX_VALUES];
  private final double[] firstConvection = new double[3];
  private final double[] convections = new double[CellValues.MAX_VALUES];
  private final double[] firstAcceleration = new double[3];
  private final double[] accelerations = new double[CellValues.MAX_VALUES];
  private final double[] pressures = new double[CellValues.MAX_NODES];

  FlowPoint(
      FlowSpaces spaces,
      FlowSpaces.Tables tables,
      Fluid fluid,
      CellReynolds reynolds,
      MovingCell cell,
      @Nullable VelocityLaplacian laplacian) {
    this.spaces = spaces;
    this.tables = tables;
    this.fluid = fluid;
    this.cell = cell;
    this.laplacian = laplacian;
    equalOrder = spaces.stabilisation() == Stabilisation.FULL;
    this.reynolds = reynolds;
    divergencePenalty = equalOrder || spaces.stabilisation() == Stabilisation.AUTOMATIC;
    share = spaces.stabilisation() == Stabilisation.NONE ? 0 : 1;
    pressureSlopes = equalOrder ? cell.slopes : new double[CellValues.MAX_VALUES];
  }

  void enter(FlowStage stage, int item) {
    int[] nodes = spaces.velocity().dofs(item);
    cell.enter(stage.coordinates(), nodes);
    cell.gather(stage.unknowns(), nodes, firstVelocity, velocities);
    cell.gather(stage.acceleration(), nodes, firstAcceleration, accelerations);
    cell.gather(stage.meshVelocity(), nodes, firstConvection, convections);
    for (int i = 0; i < 3; i++) {
      firstConvection[i] = firstVelocity[i] - firstConvection[i];
    }
    for (int k = 3; k < 3 * nodes.length; k++) {
      convections[k] = velocities[k] - convections[k];
    }
    int[] dofs = spaces.dofs()[item];
    int first = nodes.length * spaces.dimension();
    for (int k = first; k < dofs.length; k++) {
      pressures[k - first] = stage.unknowns()[dofs[k]];
    }
    if (spaces.stabilisation() == Stabilisation.AUTOMATIC) {
      findShare(stage, item, nodes.length);
    }
  }

  private void findShare(FlowStage stage, int item, int nodes) {
    double speed = reynolds.speed(stage, item);
    double onset = reynolds.onsetSpeed(item);
    share = CellReynolds.share(speed / onset);
    double factor =
        share == 0
            ? 0
            : CellReynolds.shareGradient(speed / onset) / (share * onset * speed * nodes);
    for (int k = 0; k < 3 * nodes; k++) {
      shareChanges[k] = factor * (firstConvection[k % 3] + convections[k]);
    }
    if (share == 0) {
      compliance = 0;
      gradDiv = 0;
      Arrays.fill(subscale, 0);
    }
  }

  boolean stabilised() {
    return share > 0;
  }

  /** Moves to a point of the cell last entered. */
  void at(FlowStage stage, int item, int point) {
    Tabulation table = tables.velocity()[item];
    double[] basis = table.values()[point];
    double density = fluid.density();
    cell.at(table, point);
    MovingCell.gradient(velocities, cell.slopes, basis.length, gradient);
    if (spaces.axisymmetric()) {
      MovingCell.value(firstVelocity, velocities, basis, source);
      hoop = source[1] * cell.curvature;
    }
    divergence = Tensors.trace(gradient) + hoop;
    MovingCell.value(firstConvection, convections, basis, convection);
    MovingCell.value(firstAcceleration, accelerations, basis, source);
    for (int i = 0; i < 3; i++) {
      source[i] = density * (source[i] + Tensors.row(gradient, i, convection));
    }
    if (fluid.forced()) {
      cell.position(basis, position);
      fluid.bodyForce().add(-1, position, stage.time(), source);
      fluid.gravity().add(-density, position, stage.time(), source);
    }
    double pressure = pressure(tables.pressure()[item], point);
    if (stabilised()) {
      coefficients(item, stage.rateWeight());
      subscale(stage, item, point);
    }
    double normal = gradDiv * divergence - pressure;
    Tensors.isotropic(gradient, fluid.viscosity(), normal, flux);
    for (int i = 0; i < 3; i++) {
      for (int j = 0; j < 3; j++) {
        flux[3 * i + j] -= density * subscale[i] * convection[j];
      }
    }
    hoopStress = 2 * fluid.viscosity() * hoop + normal;
    source[1] += hoopStress * cell.curvature;
  }

  /** Gives the pressure, and keeps its gradient. */
  private double pressure(Tabulation table, int point) {
    double[] basis = table.values()[point];
    if (stabilised() && !equalOrder) {
      cell.toSpace(table.gradients()[point], basis.length, pressureSlopes);
    }
    double pressure = 0;
    double x = 0;
    double y = 0;
    double z = 0;
    for (int m = 0; m < basis.length; m++) {
      pressure += basis[m] * pressures[m];
      x += pressureSlopes[3 * m] * pressures[m];
      y += pressureSlopes[3 * m + 1] * pressures[m];
      z += pressureSlopes[3 * m + 2] * pressures[m];
    }
    pressureGradient[0] = x;
    pressureGradient[1] = y;
    pressureGradient[2] = z;
    return pressure;
  }

  private void coefficients(int item, double rateWeight) {
    cell.metric(spaces.velocity().grid().types()[item].shape(), metric);
    double carried = 0;
    for (int i = 0; i < 3; i++) {
      stretched[i] = Tensors.row(metric, i, convection);
      carried += convection[i] * stretched[i];
    }
    double diffused = 0;
    for (int m = 0; m < 9; m++) {
      diffused += metric[m] * metric[m];
    }
    double density = fluid.density();
    double viscosity = fluid.viscosity();
    drag =
        Math.sqrt(
            density * density * carried + INVERSE_ESTIMATE * viscosity * viscosity * diffused);
    compliance = 1 / (density * rateWeight + drag / share);
    gradDiv = divergencePenalty ? share * drag / Tensors.trace(metric) : 0;
  }

  private void subscale(FlowStage stage, int item, int point) {
    if (laplacian != null) {
      laplacian.at(item, point, velocities, gradient, hoop);
    }
    double[] memory = stage.subscaleMemory();
    int dimension = spaces.dimension();
    int first = spaces.subscaleStarts()[item] + point * dimension;
    for (int i = 0; i < dimension; i++) {
      double residual = source[i] + pressureGradient[i];
      if (laplacian != null) {
        residual -= fluid.viscosity() * laplacian.value[i];
      }
      if (memory.length > 0) {
        residual += fluid.density() * memory[first + i];
      }
      subscale[i] = -compliance * residual;
    }
  }
}
