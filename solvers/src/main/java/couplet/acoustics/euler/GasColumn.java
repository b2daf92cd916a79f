package couplet.acoustics.euler;

import couplet.acoustics.Given;
import couplet.acoustics.Side;
import couplet.acoustics.SoundKeys;
import couplet.acoustics.UniformGrid;
import couplet.participant.InputException;
import couplet.participant.Settings;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;

/** A column of gas as its scenario describes it. Whatever comes in pairs has the left end first. */
final class GasColumn {
  /** The work arrays take about 500 bytes a node. */
  private static final int MAX_NODES = 1_000_001;

  private final UniformGrid grid;
  private final IdealGas gas;
  private final Duct duct;
  private final double area;
  private final Given ambient;

  /** The given displacements of the walls that are named. */
  private final Map<Side, Given> drives = new EnumMap<>(Side.class);

  GasColumn(Settings settings) {
    grid = UniformGrid.read(settings, MAX_NODES);
    if (grid.dimension() != 1 || grid.cells(0) < Duct.GHOSTS) {
      throw settings.error(
          UniformGrid.KEY,
          "euler-fct needs a line of 2 cells or more. Give one number each for from, to and cells.");
    }
    double gamma = settings.get(EulerKeys.ADIABATIC_INDEX);
    if (!(gamma > 1)) {
      throw settings.error(
          EulerKeys.ADIABATIC_INDEX,
          "adiabatic-index is " + gamma + ", and must be above 1. Air has 1.4.");
    }
    gas = new IdealGas(gamma);
    area = SoundKeys.area(settings, grid);
    ambient = Given.of(settings, EulerKeys.AMBIENT_PRESSURE);
    DuctEnd[] ends = {DuctEnd.WALL, DuctEnd.WALL};
    for (Map.Entry<String, Settings> entry : settings.get(EulerKeys.BOUNDARIES).entrySet()) {
      Settings block = entry.getValue();
      Side side = grid.side(entry.getKey(), block::error);
      ends[side.ordinal()] = DuctEnd.valueOf(block.get(EulerKeys.END).toUpperCase(Locale.ROOT));
      if (ends[side.ordinal()] == DuctEnd.WALL) {
        drives.put(side, Given.of(block, EulerKeys.DISPLACEMENT));
      } else if (block.has(EulerKeys.DISPLACEMENT)) {
        throw block.error(
            EulerKeys.DISPLACEMENT,
            "only a wall can move. Remove the displacement, or set type = wall.");
      }
    }
    if ((ends[0] == DuctEnd.PERIODIC) != (ends[1] == DuctEnd.PERIODIC)) {
      throw settings.error(
          EulerKeys.BOUNDARIES, "only one end is periodic. Make both periodic, or neither.");
    }
    duct = new Duct(gas, grid.cells(0), ends[0], ends[1]);
  }

  /** The nodes at rest. */
  UniformGrid grid() {
    return grid;
  }

  IdealGas gas() {
    return gas;
  }

  Duct duct() {
    return duct;
  }

  double area() {
    return area;
  }

  /** These ends, left first. They must be walls. */
  List<Side> walls(List<Side> ends, Function<String, InputException> error) {
    for (Side end : ends) {
      if ((end == Side.LEFT ? duct.left() : duct.right()) != DuctEnd.WALL) {
        throw error.apply(
            "there is no piston at the "
                + end.label()
                + " end, which is not a wall. Set boundaries."
                + end.label()
                + ".type = wall.");
      }
    }
    return ends.stream().sorted().toList();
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
    drives.forEach((end, drive) -> displacements[end.ordinal()] = drive.at(grid, node(end), time));
    return displacements;
  }

  /** The force along x on a piston that has this pressure in front, and the ambient one behind. */
  double force(Side end, double pressure, double time) {
    return end.outward() * area * (pressure - ambient.at(grid, node(end), time));
  }

  /**
   * Each node gets the mean of the two halves of its cell, so a jump at a node keeps its place, and
   * the totals are exact.
   */
  double[] initialStates(Settings initial) {
    List<Given> fields =
        List.of(
            Given.of(initial, EulerKeys.DENSITY, Given.Range.POSITIVE),
            Given.of(initial, EulerKeys.VELOCITY),
            Given.of(initial, EulerKeys.PRESSURE, Given.Range.POSITIVE));
    int cells = grid.cells(0);
    double[] states = new double[(cells + 1) * IdealGas.SIZE];
    for (int node = 0; node <= cells; node++) {
      double[] before = sample(initial, fields, node > 0 ? node - 0.25 : 0.25);
      double[] after = sample(initial, fields, node < cells ? node + 0.25 : cells - 0.25);
      for (int k = 0; k < IdealGas.SIZE; k++) {
        states[node * IdealGas.SIZE + k] = (before[k] + after[k]) / 2;
      }
    }
    return joined(states);
  }

  /** A copy of some states in which periodic ends, which are one node, share their mean. */
  double[] joined(double[] states) {
    double[] joined = states.clone();
    if (duct.left() == DuctEnd.PERIODIC) {
      int last = states.length - IdealGas.SIZE;
      for (int k = 0; k < IdealGas.SIZE; k++) {
        joined[k] = (states[k] + states[last + k]) / 2;
        joined[last + k] = joined[k];
      }
    }
    return joined;
  }

  private double[] sample(Settings initial, List<Given> fields, double index) {
    double x = grid.position(0, index);
    double[] values = fields.stream().mapToDouble(field -> field.at(x, 0, 0)).toArray();
    double[] state = gas.state(values[0], values[1], values[2]);
    if (!gas.admits(state, 0)) {
      throw initial.error(
          String.format(
              Locale.ROOT,
              "the initial density, velocity and pressure are %s at x = %.6g. Give a velocity at which the pressure is not lost in round-off.",
              Arrays.toString(values),
              x));
    }
    return state;
  }
}
