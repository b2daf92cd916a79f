package couplet.coupling;

import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;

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
    return Objects.requireNonNull(state.get(key), () -> "the saved state has no entry " + key);
  }
}
