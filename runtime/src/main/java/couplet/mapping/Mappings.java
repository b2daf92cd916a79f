package couplet.mapping;

import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/** The mappings that a scenario can name. */
public final class Mappings {
  /** The mapping of an exchange that names none. */
  public static final Mapping DEFAULT = new MatchingMapping();

  private Mappings() {}

  /** All mappings, by name. */
  public static SortedMap<String, Mapping> all() {
    SortedMap<String, Mapping> all = new TreeMap<>();
    for (Mapping mapping : List.of(DEFAULT)) {
      all.put(mapping.name(), mapping);
    }
    return all;
  }
}
