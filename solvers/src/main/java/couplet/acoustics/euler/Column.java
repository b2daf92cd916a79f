package couplet.acoustics.euler;

import couplet.acoustics.Side;
import couplet.acoustics.UniformGrid;
import couplet.participant.Expression;
import couplet.participant.Key;
import couplet.participant.Settings;
import couplet.participant.Setup;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;

/**
 * A column of gas as its scenario describes it. Whatever comes in pairs has the left end first.
 *
 * @param settings the participant's keys
 * @param grid the nodes at rest
 * @param gas the law
 * @param ends what closes each end
 * @param drives the given displacement of each end
 */
record Column(
    Settings settings, UniformGrid grid, IdealGas gas, List<End> ends, List<Expression> drives) {
  /** The work arrays take about 500 bytes a node. */
  private static final int MAX_NODES = 1_000_001;

  static Column read(Setup setup) {
    Settings settings = setup.settings();
    if (setup.steady()) {
      throw settings.error(
          "participant \"" + setup.name() + "\" has no steady form. Run it in time.");
    }
    UniformGrid grid = UniformGrid.read(settings, MAX_NODES);
    if (grid.dimension() != 1 || grid.cells(0) < Duct.GHOSTS) {
      throw settings.error(
          UniformGrid.KEY,
          "euler-fct needs a line of 2 cells or more. Give one number each for from, to and cells.");
    }
    double gamma = settings.get(EulerType.GAMMA);
    if (!(gamma > 1)) {
      throw settings.error(
          EulerType.GAMMA, "gamma is " + gamma + ", and must be above 1. Air has 1.4.");
    }
    double courant = settings.get(EulerType.COURANT);
    if (courant > 1) {
      throw settings.error(
          EulerType.COURANT,
          "courant is " + courant + ", and the scheme is unstable above 1. Use 0.5 for shocks.");
    }
    List<End> ends = new ArrayList<>(List.of(End.WALL, End.WALL));
    List<Expression> drives = new ArrayList<>(Collections.nCopies(2, Expression.constant(0)));
    settings
        .find(EulerType.BOUNDARIES)
        .orElse(Collections.emptySortedMap())
        .forEach(
            (name, block) -> {
              int side = grid.side(name, block::error).ordinal();
              ends.set(side, End.valueOf(block.get(EulerType.END).toUpperCase(Locale.ROOT)));
              drives.set(side, block.get(EulerType.DISPLACEMENT));
              if (ends.get(side) != End.WALL && block.has(EulerType.DISPLACEMENT)) {
                throw block.error(
                    EulerType.DISPLACEMENT,
                    "only a wall can move. Remove the displacement, or set type = wall.");
              }
            });
    if (Collections.frequency(ends, End.PERIODIC) == 1) {
      throw settings.error(
          EulerType.BOUNDARIES, "only one end is periodic. Make both periodic, or neither.");
    }
    return new Column(settings, grid, new IdealGas(gamma), List.copyOf(ends), List.copyOf(drives));
  }

  Duct duct() {
    return new Duct(gas, grid.cells(0), ends.get(0), ends.get(1));
  }

  Scheme scheme() {
    return new Scheme(
        Scheme.Order.valueOf(settings.get(EulerType.SCHEME).toUpperCase(Locale.ROOT)),
        settings.get(EulerType.UPWINDING),
        settings.get(EulerType.MASS_SWEEPS));
  }

  double area() {
    return settings.get(EulerType.AREA);
  }

  int node(Side end) {
    return end == Side.LEFT ? 0 : grid.cells(0);
  }

  /** The length of an element, given the displacements of the ends. */
  double spacing(double[] displacements) {
    return grid.spacing(0) + (displacements[1] - displacements[0]) / grid.cells(0);
  }

  /** The given displacements of the ends, in a new array. */
  double[] driven(double time) {
    double[] displacements = new double[2];
    for (Side end : grid.sides()) {
      displacements[end.ordinal()] =
          drives.get(end.ordinal()).at(grid.position(0, node(end)), 0, 0, time);
    }
    return displacements;
  }

  /** The force along x on a piston that has this pressure in front, and the ambient one behind. */
  double force(Side end, double pressure, double time) {
    double ambient =
        settings.get(EulerType.AMBIENT_PRESSURE).at(grid.position(0, node(end)), 0, 0, time);
    return end.outward() * area() * (pressure - ambient);
  }

  /**
   * Each node gets the mean of the two halves of its cell, so a jump at a node keeps its place, and
   * the totals are exact.
   */
  double[] initialStates() {
    int cells = grid.cells(0);
    boolean periodic = ends.get(0) == End.PERIODIC;
    double[] states = new double[(cells + 1) * IdealGas.SIZE];
    for (int node = 0; node <= cells; node++) {
      double[] before = sample(node > 0 ? node - 0.25 : periodic ? cells - 0.25 : 0.25);
      double[] after = sample(node < cells ? node + 0.25 : periodic ? 0.25 : cells - 0.25);
      for (int k = 0; k < IdealGas.SIZE; k++) {
        states[node * IdealGas.SIZE + k] = (before[k] + after[k]) / 2;
      }
    }
    return states;
  }

  private double[] sample(double index) {
    double x = grid.position(0, index);
    Settings initial = settings.get(EulerType.INITIAL);
    double[] values = {
      positive(initial, EulerType.DENSITY, x),
      initial.get(EulerType.VELOCITY).at(x, 0, 0, 0),
      positive(initial, EulerType.PRESSURE, x)
    };
    double[] state = gas.state(values[0], values[1], values[2]);
    if (!gas.admits(state, 0)) {
      throw initial.error(
          String.format(
              Locale.ROOT,
              "the initial density, velocity and pressure are %s at x = %.6g. Give a finite"
                  + " velocity, at which the pressure is not lost in round-off.",
              Arrays.toString(values),
              x));
    }
    return state;
  }

  private static double positive(Settings initial, Key<Expression> key, double x) {
    double value = initial.get(key).at(x, 0, 0, 0);
    if (!(value > 0 && Double.isFinite(value))) {
      throw initial.error(
          key,
          String.format(
              Locale.ROOT,
              "the initial %s is %.6g at x = %.6g. Give an absolute value, finite and above 0.",
              key.name(),
              value,
              x));
    }
    return value;
  }
}
