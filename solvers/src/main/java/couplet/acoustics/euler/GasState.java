package couplet.acoustics.euler;

import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The gas at one time. Nobody changes its arrays, so a bookmark is a reference.
 *
 * @param time when it holds
 * @param states density, momentum and energy, node by node
 * @param displacements of the left and the right end
 * @param velocities of the ends, as means over the step before
 */
record GasState(double time, double[] states, double[] displacements, double[] velocities) {
  static GasState restore(Map<String, double[]> saved) {
    return new GasState(
        entry(saved, "time")[0],
        entry(saved, "states"),
        entry(saved, "displacements"),
        entry(saved, "velocities"));
  }

  private static double[] entry(Map<String, double[]> saved, String name) {
    return Objects.requireNonNull(saved.get(name), name);
  }

  SortedMap<String, double[]> save() {
    SortedMap<String, double[]> saved = new TreeMap<>();
    saved.put("time", new double[] {time});
    saved.put("states", states);
    saved.put("displacements", displacements);
    saved.put("velocities", velocities);
    return saved;
  }
}
