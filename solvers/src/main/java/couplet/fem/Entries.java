package couplet.fem;

import java.util.Map;
import java.util.TreeSet;

/** Look-ups in the maps that the runtime passes, where a missing entry is a broken invariant. */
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
}
