package couplet.state;

import couplet.participant.Sample;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Puts the saved states of several objects into one, and takes them apart again. */
public final class SavedState {
  private SavedState() {}

  /** Adds a part's entries to a state, under a name. */
  public static void nest(Map<String, double[]> state, String name, Map<String, double[]> part) {
    part.forEach((key, values) -> state.put(name + "/" + key, values));
  }

  /** The entries that were added under a name. */
  public static SortedMap<String, double[]> part(Map<String, double[]> state, String name) {
    String prefix = name + "/";
    SortedMap<String, double[]> part = new TreeMap<>();
    state.forEach(
        (key, values) -> {
          if (key.startsWith(prefix)) {
            part.put(key.substring(prefix.length()), values);
          }
        });
    return part;
  }

  /** An entry that must be there. */
  public static double[] entry(Map<String, double[]> state, String key) {
    double[] values = state.get(key);
    if (values == null) {
      throw new IllegalArgumentException("the saved state has no entry " + key);
    }
    return values;
  }

  /** An entry that must hold so many values. */
  public static double[] entry(Map<String, double[]> state, String key, int size) {
    double[] values = entry(state, key);
    if (values.length != size) {
      throw new IllegalArgumentException(
          "the saved entry " + key + " has " + values.length + " values, not " + size);
    }
    return values;
  }

  /** Adds an entry of one number. */
  public static void put(Map<String, double[]> state, String key, double number) {
    state.put(key, new double[] {number});
  }

  /** An entry of one number. */
  public static double number(Map<String, double[]> state, String key) {
    return entry(state, key, 1)[0];
  }

  /** Adds the samples of a port, under a name. */
  public static void putSamples(Map<String, double[]> state, String name, List<Sample> samples) {
    state.put(name + "/times", samples.stream().mapToDouble(Sample::time).toArray());
    for (int k = 0; k < samples.size(); k++) {
      state.put(name + "/values-" + k, samples.get(k).values());
    }
  }

  /** Whether there are samples under a name. */
  public static boolean hasSamples(Map<String, double[]> state, String name) {
    return state.containsKey(name + "/times");
  }

  /** The samples under a name, each of which must hold so many values. */
  public static List<Sample> samples(Map<String, double[]> state, String name, int size) {
    double[] times = entry(state, name + "/times");
    return IntStream.range(0, times.length)
        .mapToObj(k -> new Sample(times[k], entry(state, name + "/values-" + k, size)))
        .toList();
  }
}
