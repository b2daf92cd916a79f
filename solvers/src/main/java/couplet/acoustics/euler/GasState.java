package couplet.acoustics.euler;

import couplet.fem.Entries;
import java.util.Map;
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
  static GasState restore(Map<String, double[]> saved, int unknowns) {
    return new GasState(
        Entries.number(saved, "time"),
        Entries.sized(saved, "conserved", unknowns),
        Entries.sized(saved, "end-displacement", 2),
        Entries.sized(saved, "end-velocity", 2));
  }

  SortedMap<String, double[]> save() {
    SortedMap<String, double[]> saved = new TreeMap<>();
    saved.put("time", new double[] {time});
    saved.put("conserved", states);
    saved.put("end-displacement", displacements);
    saved.put("end-velocity", velocities);
    return saved;
  }
}
