package couplet.mapping;

import couplet.participant.InputException;
import java.util.List;
import java.util.ServiceLoader;
import java.util.SortedMap;
import java.util.TreeMap;

/** The mappings that a scenario can name: the built-in ones, and those on the class path. */
public final class Mappings {
  /** The mapping of an exchange that names none. */
  public static final Mapping DEFAULT = new MatchingMapping();

  private static final List<Mapping> BUILT_IN =
      List.of(
          DEFAULT,
          new NearestMapping(Gap.USUAL),
          new ProjectionMapping(Gap.USUAL),
          new RbfMapping(Gap.USUAL, RbfMapping.USUAL_NEIGHBOURS),
          new MortarMapping(Gap.USUAL, true));

  private Mappings() {}

  /**
   * All mappings, by name.
   *
   * @throws InputException if two have the same name
   */
  public static SortedMap<String, Mapping> all() {
    SortedMap<String, Mapping> all = new TreeMap<>();
    BUILT_IN.forEach(mapping -> all.put(mapping.name(), mapping));
    for (Mapping mapping : ServiceLoader.load(Mapping.class)) {
      if (all.putIfAbsent(mapping.name(), mapping) != null) {
        throw new InputException(
            mapping.getClass().getName()
                + " is named \""
                + mapping.name()
                + "\", as another mapping is. Rename it, or take it off the class path.");
      }
    }
    return all;
  }

  /** The names of all mappings, sorted. */
  public static List<String> names() {
    return List.copyOf(all().keySet());
  }
}
