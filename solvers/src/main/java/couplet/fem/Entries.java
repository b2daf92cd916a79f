package couplet.fem;

import java.util.Map;
import java.util.TreeSet;

/**
 * Look-ups in the maps that the runtime passes, where an entry that is missing or of another size
 * is a broken invariant.
 */
public final class Entries {
  private Entries() {}

  /** The entry of a name. */
  public static <T> T of(Map<String, T> map, String name) {
    T value = map.get(name);
    if (value == null) {
      throw new IllegalArgumentException(
          "no entry \"" + name + "\" among " + new TreeSet<>(map.keySet()));
    }
    return value;
  }

  /** The entry of a saved state, which must hold so many values. */
  public static double[] sized(Map<String, double[]> state, String name, int length) {
    double[] values = of(state, name);
    if (values.length != length) {
      throw new IllegalArgumentException(
          "entry \"" + name + "\" has " + values.length + " values, not " + length);
    }
    return values;
  }

  /** The entry of a saved state that is one number. */
  public static double number(Map<String, double[]> state, String name) {
    return sized(state, name, 1)[0];
  }
}
