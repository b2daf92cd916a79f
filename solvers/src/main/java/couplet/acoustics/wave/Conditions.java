package couplet.acoustics.wave;

import couplet.acoustics.Side;
import couplet.participant.Expression;
import couplet.participant.Key;
import couplet.participant.Settings;
import couplet.participant.Step;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The conditions that a scenario puts on the sides. */
final class Conditions {
  private final Medium medium;
  private final Set<Side> named = EnumSet.noneOf(Side.class);
  private final Set<Side> yielding = EnumSet.noneOf(Side.class);
  private final List<Medium.Wall> absorbing = new ArrayList<>();
  private final List<Drive> pressures = new ArrayList<>();
  private final List<Drive> slopes = new ArrayList<>();
  private final List<Drive> velocities = new ArrayList<>();
  private final List<Drive> incidents = new ArrayList<>();

  private record Drive(Side side, Medium.Wall wall, Given value) {}

  Conditions(Settings settings, Medium medium) {
    this.medium = medium;
    settings
        .get(WaveKeys.BOUNDARIES)
        .forEach((name, block) -> read(medium.grid.side(name, block::error), block));
  }

  private void read(Side side, Settings block) {
    List<String> given =
        Stream.<Key<?>>of(
                WaveKeys.CONDITION,
                WaveKeys.PRESSURE,
                WaveKeys.VELOCITY,
                WaveKeys.NORMAL_DERIVATIVE)
            .filter(block::has)
            .map(Key::name)
            .toList();
    if (given.size() != 1) {
      throw block.error(
          "side \""
              + side.label()
              + "\" has "
              + (given.isEmpty() ? "no condition" : String.join(" and ", given))
              + ". Give exactly one of: type, pressure, velocity, normal-derivative.");
    }
    String type = block.find(WaveKeys.CONDITION).orElse("driven");
    if (medium.isAxis(side) && !type.equals("rigid")) {
      throw block.error(
          "side \"bottom\" is the axis of revolution, which takes no condition. Remove it.");
    }
    if (block.has(WaveKeys.INCIDENT) && !type.equals("absorbing")) {
      throw block.error(
          WaveKeys.INCIDENT,
          "a wave can be incident on an absorbing side only. Set type = absorbing.");
    }
    named.add(side);
    if (!type.equals("rigid")) {
      yielding.add(side);
    }
    if (type.equals("absorbing")) {
      absorbing.add(medium.wall(side));
    } else if (type.equals("free")) {
      pressures.add(
          new Drive(
              side,
              medium.wall(side),
              Given.finite(block, WaveKeys.CONDITION, Expression.constant(0))));
    }
    add(pressures, side, block, WaveKeys.PRESSURE);
    add(slopes, side, block, WaveKeys.NORMAL_DERIVATIVE);
    add(velocities, side, block, WaveKeys.VELOCITY);
    add(incidents, side, block, WaveKeys.INCIDENT);
  }

  private void add(List<Drive> drives, Side side, Settings block, Key<Expression> key) {
    if (block.has(key)) {
      drives.add(new Drive(side, medium.wall(side), Given.finite(block, key)));
    }
  }

  boolean covers(Side side) {
    return named.contains(side);
  }

  /** The sides with a given normal derivative, which says nothing of their velocity. */
  List<Side> sloped() {
    return slopes.stream().map(Drive::side).toList();
  }

  /** Whether a side has a condition other than rigid. */
  boolean yields(Side side) {
    return yielding.contains(side);
  }

  /** By node, in 1/s. An absorbing side gives way at p / impedance, which damps its nodes. */
  double[] absorption() {
    double[] rates = new double[medium.grid.nodeCount()];
    for (Medium.Wall wall : absorbing) {
      for (int k = 0; k < wall.nodes().length; k++) {
        rates[wall.nodes()[k]] += wall.admittance()[k] * medium.stiffness[wall.nodes()[k]];
      }
    }
    return rates;
  }

  /** Adds the volume flow that the driven sides push in. */
  void addInflow(double time, Inflow inflow) {
    for (Drive drive : velocities) {
      addInflow(drive, drive.wall().area(), 1, time, inflow);
    }
    for (Drive drive : incidents) {
      addInflow(drive, drive.wall().admittance(), 2, time, inflow);
    }
  }

  private void addInflow(Drive drive, double[] weights, double factor, double time, Inflow inflow) {
    int[] nodes = drive.wall().nodes();
    for (int k = 0; k < nodes.length; k++) {
      inflow.add(
          drive.side(), k, factor * weights[k] * drive.value().at(medium.grid, nodes[k], time));
    }
  }

  /** Applies the given normal derivatives. */
  void push(Step step, Leap leap, Level to) {
    for (Drive drive : slopes) {
      int[] nodes = drive.wall().nodes();
      for (int k = 0; k < nodes.length; k++) {
        double flux =
            drive.wall().lightness()[k] * drive.value().at(medium.grid, nodes[k], step.start());
        to.kick(nodes[k], leap.span() * medium.stiffness[nodes[k]] * flux, leap);
      }
    }
  }

  /** Sets the given pressures at time zero. */
  void hold(double[] pressure) {
    for (Drive drive : pressures) {
      for (int node : drive.wall().nodes()) {
        pressure[node] = medium.volume[node] > 0 ? drive.value().at(medium.grid, node, 0) : 0;
      }
    }
  }

  /** Sets them at the end of a step. */
  void hold(Step step, Level from, Level to) {
    for (Drive drive : pressures) {
      for (int node : drive.wall().nodes()) {
        to.pressure()[node] =
            medium.volume[node] > 0 ? drive.value().at(medium.grid, node, step.end()) : 0;
        to.rate()[node] = (to.pressure()[node] - from.pressure()[node]) / step.size();
      }
    }
  }
}
