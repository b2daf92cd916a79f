package couplet.acoustics.wave;

import couplet.acoustics.Given;
import couplet.acoustics.Side;
import couplet.acoustics.SoundKeys;
import couplet.acoustics.UniformGrid;
import couplet.participant.Expression;
import couplet.participant.Settings;
import java.util.List;
import java.util.Optional;

/** The fields at time zero. */
final class InitialState {
  private InitialState() {}

  /** From a velocity, the rate leaves out what driven and coupled sides will push in. */
  static Level read(Settings initial, Medium medium, SideTerms sides) {
    if (initial.has(SoundKeys.INITIAL_RATE) && initial.has(WaveKeys.INITIAL_VELOCITY)) {
      throw initial.error(
          "the initial state has both a pressure-rate and a velocity, but one follows from the other. Remove one.");
    }
    Level level = Level.ofSize(medium.grid.nodeCount());
    fill(level.pressure(), Given.of(initial, SoundKeys.INITIAL_PRESSURE), medium);
    sides.hold(0, level.pressure());
    if (initial.has(SoundKeys.INITIAL_RATE)) {
      fill(level.rate(), Given.of(initial, SoundKeys.INITIAL_RATE), medium);
      return level;
    }
    double[] absorption = sides.absorption();
    for (int node = 0; node < absorption.length; node++) {
      level.rate()[node] -= absorption[node] * level.pressure()[node];
    }
    if (initial.has(WaveKeys.INITIAL_VELOCITY)) {
      List<Optional<Expression>> velocity = initial.get(WaveKeys.INITIAL_VELOCITY);
      if (velocity.size() != medium.grid.dimension()
          || velocity.contains(Optional.<Expression>empty())) {
        throw initial.error(
            WaveKeys.INITIAL_VELOCITY,
            "the velocity needs one number or expression for each axis. Give a list of "
                + medium.grid.dimension()
                + ".");
      }
      for (int axis = 0; axis < velocity.size(); axis++) {
        Given component =
            new Given(
                initial,
                WaveKeys.INITIAL_VELOCITY,
                velocity.get(axis).orElseThrow(),
                Given.Range.ANY);
        compress(level.rate(), axis, component, medium, sides.sloped());
      }
    }
    return level;
  }

  private static void fill(double[] field, Given value, Medium medium) {
    for (int node = 0; node < field.length; node++) {
      field[node] = medium.volume[node] > 0 ? value.at(medium.grid, node, 0) : 0;
    }
  }

  /** Adds one axis's part of -density speed^2 div velocity. The open sides move with the medium. */
  private static void compress(
      double[] rate, int axis, Given velocity, Medium medium, List<Side> open) {
    UniformGrid grid = medium.grid;
    for (int node = 0; node < rate.length; node++) {
      if (medium.faceArea[axis][node] > 0) {
        double x = grid.position(0, grid.index(node, 0) + (axis == 0 ? 0.5 : 0));
        double y = grid.position(1, grid.index(node, 1) + (axis == 1 ? 0.5 : 0));
        double flow = medium.faceArea[axis][node] * velocity.at(x, y, 0);
        int next = node + medium.stride(axis);
        rate[node] -= medium.stiffness[node] * flow;
        rate[next] += medium.stiffness[next] * flow;
      }
    }
    for (Side side : open) {
      Medium.Skin skin = medium.skin(side);
      for (int k = 0; k < skin.nodes().length && side.axis() == axis; k++) {
        int node = skin.nodes()[k];
        rate[node] -=
            medium.stiffness[node] * side.outward() * skin.area()[k] * velocity.at(grid, node, 0);
      }
    }
  }
}
