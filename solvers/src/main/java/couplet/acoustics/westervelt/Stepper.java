package couplet.acoustics.westervelt;

import couplet.acoustics.Side;
import couplet.acoustics.UniformGrid;
import couplet.participant.Expression;
import couplet.participant.NumericalException;
import couplet.participant.Step;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The time-linearised three-level scheme of Ramos and Nava, for steps of any sizes, for
 *
 * <pre>theta p_tt - 2 b p_t^2 + mu p_t = laplace(c^2 p + delta p_t) + source</pre>
 *
 * <p>With the last step k and its slope v, the unknown is z, by which the slope of the step h
 * exceeds v. Then p_tt = 2 z / (h + k), p_t = v + z h / (h + k), and p_t^2 = v (v + z). At the
 * start k is zero, which gives Taylor's series. So each node has {@code mass z - weight laplace z =
 * load + laplace potential}. That is multiplied by the averages M of both axes, and its matrix is
 * split into one tridiagonal factor for each axis, which keeps second order.
 */
final class Stepper {
  private final UniformGrid grid;
  private final Medium medium;
  private final Method method;
  private final List<Edge> edges;
  private final Expression source;
  private final Hyperbolicity hyperbolicity;
  private final Axis[] axes;
  private final boolean[] fixed;
  private final double[] mass;
  private final double[] load;
  private final double[] potential;
  private final double[] work;
  private final double[] given;
  private final double[] flux;

  Stepper(UniformGrid grid, Medium medium, Method method, List<Edge> edges, Expression source) {
    this.grid = grid;
    this.medium = medium;
    this.method = method;
    this.edges = edges;
    this.source = source;
    hyperbolicity = new Hyperbolicity(grid, medium);
    axes = new Axis[] {new Axis(grid, 0, method), new Axis(grid, 1, method)};
    int count = grid.nodeCount();
    fixed = new boolean[count];
    mass = new double[count];
    load = new double[count];
    potential = new double[count];
    work = new double[count];
    given = new double[count];
    flux = new double[Math.max(grid.nodes(0), grid.nodes(1))];
    for (Edge edge : edges) {
      for (int node : edge.nodes()) {
        fixed[node] |= edge.kind() == Edge.Kind.PRESSURE;
      }
    }
  }

  /** The level at time zero, where a side's pressure overrides the initial one. */
  Level start(Expression pressure, Expression rate) {
    Level level = new Level(0, 0, new double[mass.length], new double[mass.length]);
    Arrays.setAll(level.pressure(), node -> value(pressure, node, 0));
    Arrays.setAll(level.slope(), node -> value(rate, node, 0));
    prescribe(0, level.pressure());
    return level;
  }

  /**
   * The step above which the explicit scheme is unstable: sound is fastest where theta is least.
   */
  double stabilityLimit(Level level) {
    double inertia = hyperbolicity.require(level, Hyperbolicity.FLOOR);
    double sum = 0;
    for (int axis = 0; axis < grid.dimension(); axis++) {
      sum += 1 / (grid.spacing(axis) * grid.spacing(axis));
    }
    return method.courantLimit() * Math.sqrt(inertia / sum) / medium.speed();
  }

  /**
   * Takes a step.
   *
   * @param pushes for sides that move, the acceleration of each node into the fluid at the step's
   *     start
   * @throws NumericalException if hyperbolicity is lost
   */
  Level advance(Level old, Step step, Map<Side, double[]> pushes) {
    double size = step.size();
    double span = size + old.step();
    double squaredSpeed = medium.speed() * medium.speed();
    double weight =
        ((method.implicit() ? squaredSpeed * size / 2 : 0) + medium.diffusivity()) * size / span;
    double[] pressure = new double[mass.length];
    double[] change = new double[mass.length];
    prescribe(step.end(), pressure);
    linearise(old, step, pressure);
    axes[1].combine(load, 1, potential, work);
    axes[1].combine(potential, 0, potential, load);
    axes[0].combine(work, 1, load, change);
    for (Edge edge : edges) {
      if (edge.kind() != Edge.Kind.PRESSURE) {
        addFlux(edge, old, size / span, pushes.get(edge.side()), change);
      }
    }
    solve(weight, change);
    for (int node = 0; node < change.length; node++) {
      change[node] += old.slope()[node];
      if (!fixed[node]) {
        pressure[node] = old.pressure()[node] + size * change[node];
      }
    }
    Level next = new Level(step.end(), size, pressure, change);
    hyperbolicity.require(next, 0);
    return next;
  }

  private void linearise(Level old, Step step, double[] prescribed) {
    double size = step.size();
    double span = size + old.step();
    double squaredSpeed = medium.speed() * medium.speed();
    // The implicit average is the trapezoidal rule's, which keeps its energy when steps change.
    double lead =
        medium.diffusivity() + (method.implicit() ? squaredSpeed * (size - old.step()) / 2 : 0);
    double implicitShare = method.printed() ? 1 : 2;
    boolean uniform = !source.variesInSpace();
    double everywhere = uniform ? source.at(0, 0, 0, old.time()) : 0;
    for (int node = 0; node < mass.length; node++) {
      double pressure = old.pressure()[node];
      double slope = old.slope()[node];
      double friction = medium.friction(pressure);
      double steepening = medium.steepening() * slope;
      mass[node] =
          (2 * medium.inertia(pressure) + friction * size) / span - implicitShare * steepening;
      if (mass[node] <= 0) {
        // The mass goes with theta at the pressure that the last slope leads to.
        throw hyperbolicity.lost(node, old.time() + span / 2, pressure + slope * span / 2);
      }
      load[node] =
          (2 * steepening - friction) * slope
              + (uniform ? everywhere : value(source, node, old.time()));
      potential[node] = squaredSpeed * pressure + lead * slope;
      given[node] = fixed[node] ? (prescribed[node] - pressure) / size - slope : 0;
    }
  }

  /** Adds 2 c^2 (dp/dn) / spacing. A wall that accelerates into the fluid has dp/dn = rho a. */
  private void addFlux(
      Edge edge, Level old, double newShare, double @Nullable [] push, double[] result) {
    int axis = edge.side().axis();
    double scale = 2 * medium.speed() * medium.speed() / grid.spacing(axis);
    for (int k = 0; k < edge.nodes().length; k++) {
      int node = edge.nodes()[k];
      if (edge.kind() == Edge.Kind.ABSORBING) {
        double admittance =
            scale * Math.sqrt(medium.inertia(old.pressure()[node])) / medium.speed();
        flux[k] = -admittance * old.slope()[node];
        axes[axis].absorb(node, admittance * newShare);
      } else {
        double slope = edge.kind() == Edge.Kind.SLOPE ? value(edge.value(), node, old.time()) : 0;
        flux[k] = scale * (push == null ? slope : medium.density() * push[k]);
      }
    }
    axes[1 - axis].addAverage(flux, edge.nodes(), result);
  }

  /** Solves X (Y z / mass) = values, where X and Y are the factors of the axes. */
  private void solve(double weight, double[] values) {
    for (Edge edge : edges) {
      if (edge.kind() == Edge.Kind.PRESSURE && edge.side().axis() == 0) {
        axes[1].multiply(edge.nodes(), mass, weight, given, values);
      }
    }
    axes[0].solve(mass, weight, fixed, values);
    for (int node = 0; node < values.length; node++) {
      values[node] = fixed[node] ? given[node] : mass[node] * values[node];
    }
    axes[1].solve(mass, weight, fixed, values);
  }

  private void prescribe(double time, double[] pressure) {
    for (Edge edge : edges) {
      if (edge.kind() == Edge.Kind.PRESSURE) {
        for (int node : edge.nodes()) {
          pressure[node] = value(edge.value(), node, time);
        }
      }
    }
  }

  private double value(Expression expression, int node, double time) {
    return expression.at(grid.coordinate(node, 0), grid.coordinate(node, 1), 0, time);
  }
}
