package couplet.acoustics.bubbles;

import couplet.fem.Entries;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The bubbles at one time, by node. Nobody changes the arrays of a finished state.
 *
 * @param changes v, in m^3
 * @param rates v', in m^3/s
 * @param pressures all that drives them, in Pa
 * @param iterations the most that any bubble took in the step that led here
 */
record CloudState(double[] changes, double[] rates, double[] pressures, int iterations) {
  static CloudState atRest(int nodes) {
    return new CloudState(new double[nodes], new double[nodes], new double[nodes], 0);
  }

  CloudState under(double[] newPressures) {
    return new CloudState(changes, rates, newPressures, 0);
  }

  SortedMap<String, double[]> save() {
    SortedMap<String, double[]> saved = new TreeMap<>();
    saved.put("volume-change", changes);
    saved.put("volume-rate", rates);
    saved.put("pressure", pressures);
    saved.put("iterations", new double[] {iterations});
    return saved;
  }

  static CloudState restore(Map<String, double[]> saved, int nodes) {
    return new CloudState(
        Entries.sized(saved, "volume-change", nodes),
        Entries.sized(saved, "volume-rate", nodes),
        Entries.sized(saved, "pressure", nodes),
        (int) Entries.number(saved, "iterations"));
  }
}
