package couplet.solid;

import couplet.fem.Entries;
import couplet.fem.NodalSpace;
import couplet.fem.Supports;
import couplet.fem.VectorData;
import couplet.linalg.Vectors;
import couplet.participant.Settings;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The solid's committed state.
 *
 * @param lag how long before its time the acceleration holds; see {@link AlphaWeights}
 */
record SolidState(
    double time, double lag, double[] displacement, double[] velocity, double[] acceleration) {
  static SolidState initial(Settings initial, NodalSpace space) {
    double[] displacement =
        VectorData.read(initial, Supports.DISPLACEMENT, space.dimension()).interpolate(space);
    double[] velocity =
        VectorData.read(initial, SolidKeys.VELOCITY, space.dimension()).interpolate(space);
    if (!Vectors.finite(displacement) || !Vectors.finite(velocity)) {
      throw initial.error("the initial fields are NaN or infinite somewhere in the mesh.");
    }
    return new SolidState(0, 0, displacement, velocity, new double[velocity.length]);
  }

  static SolidState restore(Map<String, double[]> state) {
    double[] clock = Entries.of(state, "clock");
    return new SolidState(
        clock[0],
        clock[1],
        Entries.of(state, "displacement"),
        Entries.of(state, "velocity"),
        Entries.of(state, "acceleration"));
  }

  SortedMap<String, double[]> save() {
    return new TreeMap<>(
        Map.of(
            "clock",
            new double[] {time, lag},
            "displacement",
            displacement,
            "velocity",
            velocity,
            "acceleration",
            acceleration));
  }

  boolean atStart() {
    return time == 0;
  }
}
