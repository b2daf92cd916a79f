package couplet.acoustics.westervelt;

import couplet.acoustics.Boundary;
import couplet.acoustics.Given;
import couplet.acoustics.Side;
import couplet.acoustics.SideCondition;
import couplet.acoustics.SideCondition.Kind;
import couplet.acoustics.SideValues;
import couplet.acoustics.UniformGrid;
import couplet.participant.NumericalException;
import couplet.participant.Step;
import java.util.Arrays;

/**
 * The time-linearised three-level scheme of Ramos and Nava, for steps of any sizes, for
 *
 * <pre>theta p_tt - 2 b p_t^2 + mu p_t = laplace(c^2 p + delta p_t) + source</pre>
 *
 * <p>With the last step k and its rate v, the unknown is z, by which the rate of the step h exceeds
 * v. Then p_tt = 2 z / (h + k), p_t = v + z h / (h + k), and p_t^2 = v (v + z). At the start k is
 * zero, which gives Taylor's series. So each node has {@code mass z - weight laplace z = load +
 * laplace potential}. That is multiplied by the averages M of both axes, and its matrix is split
 * into one tridiagonal factor for each axis, which keeps second order.
 */
final class ThreeLevelScheme {
  private final UniformGrid grid;
  private final Fluid fluid;
  private final Discretisation method;
  private final Boundary boundary;
  private final Given source;
  private final Hyperbolicity hyperbolicity;
  private final AxisOperator[] axes;
  private final boolean[] fixed;
  private final double[] mass;
  private final double[] load;
  private final double[] potential;
  private final double[] work;
  private final double[] given;
  private final double[] flux;

  ThreeLevelScheme(Boundary boundary, Fluid fluid, Discretisation method, Given source) {
    this.boundary = boundary;
    grid = boundary.grid();
    this.fluid = fluid;
    this.method = method;

    this.source = source;
    hyperbolicity = new Hyperbolicity(grid, fluid);
    axes =
        new AxisOperator[] {new AxisOperator(grid, 0, method), new AxisOperator(grid, 1, method)};
    int count = grid.nodeCount();
    fixed = new boolean[count];
    mass = new double[count];
    load = new double[count];
    potential = new double[count];
    work = new double[count];
    given = new double[count];
    flux = new double[Math.max(grid.nodes(0), grid.nodes(1))];
    for (int node : boundary.heldNodes()) {
      fixed[node] = true;
    }
  }

  /** The level at time zero, where a side's pressure overrides the initial one. */
  TimeLevel start(Given pressure, Given rate) {
    TimeLevel level = new TimeLevel(0, 0, new double[mass.length], new double[mass.length]);
    Arrays.setAll(level.pressure(), node -> pressure.at(grid, node, 0));
    Arrays.setAll(level.rate(), node -> rate.at(grid, node, 0));
    boundary.hold(0, level.pressure());
    return level;
  }

  /**
   * The step above which the explicit scheme is unstable: sound is fastest where theta is least.
   */
  double stabilityLimit(TimeLevel level) {
    double inertia = hyperbolicity.require(level, Hyperbolicity.FLOOR);
    double sum = 0;
    for (int axis = 0; axis < grid.dimension(); axis++) {
      sum += 1 / (grid.spacing(axis) * grid.spacing(axis));
    }
    return method.courantLimit() * Math.sqrt(inertia / sum) / fluid.speed();
  }

  /**
   * Takes a step.
   *
   * @param pushes the acceleration of the sides into the fluid at the step's start
   * @throws NumericalException if hyperbolicity is lost
   */
  TimeLevel advance(TimeLevel old, Step step, SideValues pushes) {
    double size = step.size();
    double span = size + old.step();
    double squaredSpeed = fluid.speed() * fluid.speed();
    double weight =
        ((method.implicit() ? squaredSpeed * size / 2 : 0) + fluid.diffusivity()) * size / span;
    double[] pressure = new double[mass.length];
    double[] change = new double[mass.length];
    boundary.hold(step.end(), pressure);
    linearise(old, step, pressure);
    axes[1].combine(load, 1, potential, work);
    axes[1].combine(potential, 0, potential, load);
    axes[0].combine(work, 1, load, change);
    for (Side side : grid.sides()) {
      if (boundary.on(side).kind() != Kind.PRESSURE) {
        addFlux(boundary.on(side), old, size / span, pushes.on(side), change);
      }
    }
    solve(weight, change);
    for (int node = 0; node < change.length; node++) {
      change[node] += old.rate()[node];
      if (!fixed[node]) {
        pressure[node] = old.pressure()[node] + size * change[node];
      }
    }
    TimeLevel next = new TimeLevel(step.end(), size, pressure, change);
    hyperbolicity.require(next, 0);
    return next;
  }

  private void linearise(TimeLevel old, Step step, double[] prescribed) {
    double size = step.size();
    double span = size + old.step();
    double squaredSpeed = fluid.speed() * fluid.speed();
    // The implicit average is the trapezoidal rule's, which keeps its energy when steps change.
    double lead =
        fluid.diffusivity() + (method.implicit() ? squaredSpeed * (size - old.step()) / 2 : 0);
    double implicitShare = method.firstOrder() ? 1 : 2;
    boolean uniform = !source.expression().variesInSpace();
    double everywhere = uniform ? source.at(grid, 0, old.time()) : 0;
    for (int node = 0; node < mass.length; node++) {
      double pressure = old.pressure()[node];
      double rate = old.rate()[node];
      double friction = fluid.friction(pressure);
      double steepening = fluid.steepening() * rate;
      mass[node] =
          (2 * fluid.inertia(pressure) + friction * size) / span - implicitShare * steepening;
      if (mass[node] <= 0) {
        // The mass goes with theta at the pressure that the last rate leads to.
        throw hyperbolicity.lost(node, old.time() + span / 2, pressure + rate * span / 2);
      }
      load[node] =
          (2 * steepening - friction) * rate
              + (uniform ? everywhere : source.at(grid, node, old.time()));
      potential[node] = squaredSpeed * pressure + lead * rate;
      given[node] = fixed[node] ? (prescribed[node] - pressure) / size - rate : 0;
    }
  }

  /** Adds 2 c^2 (dp/dn) / spacing. A wall that accelerates into the fluid has dp/dn = rho a. */
  private void addFlux(
      SideCondition condition, TimeLevel old, double newShare, double[] push, double[] result) {
    int axis = condition.side().axis();
    double scale = 2 * fluid.speed() * fluid.speed() / grid.spacing(axis);
    for (int k = 0; k < condition.nodes().length; k++) {
      int node = condition.nodes()[k];
      if (condition.kind() == Kind.ABSORBING) {
        // A simple wave leaves along the normal: dp/dn = -sqrt(theta) p_t / c.
        double admittance = scale * Math.sqrt(fluid.inertia(old.pressure()[node])) / fluid.speed();
        flux[k] = -admittance * old.rate()[node];
        axes[axis].absorb(node, admittance * newShare);
      } else if (condition.kind() == Kind.NORMAL_DERIVATIVE) {
        flux[k] = scale * condition.value().at(grid, node, old.time());
      } else {
        flux[k] = scale * (fluid.density() * push[k]);
      }
    }
    axes[1 - axis].addAverage(flux, condition.nodes(), result);
  }

  /** Solves X (Y z / mass) = values, where X and Y are the factors of the axes. */
  private void solve(double weight, double[] values) {
    for (Side side : grid.sides()) {
      if (boundary.on(side).kind() == Kind.PRESSURE && side.axis() == 0) {
        axes[1].multiply(boundary.on(side).nodes(), mass, weight, given, values);
      }
    }
    axes[0].solve(mass, weight, fixed, values);
    for (int node = 0; node < values.length; node++) {
      values[node] = fixed[node] ? given[node] : mass[node] * values[node];
    }
    axes[1].solve(mass, weight, fixed, values);
  }
}
