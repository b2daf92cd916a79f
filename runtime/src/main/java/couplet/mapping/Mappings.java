package couplet.mapping;

import couplet.plugin.Plugins;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/** The mappings that a scenario can name: the built-in ones, and those on the class path. */
public final class Mappings {
  /** The mapping of an exchange that names none. */
  public static final Mapping DEFAULT = new MatchingMapping();

  private static final List<Mapping> BUILT_IN =
      List.of(
          DEFAULT,
          new NearestMapping(Gap.USUAL, false),
          new ProjectionMapping(Gap.USUAL),
          new RbfMapping(Gap.USUAL, RbfMapping.USUAL_NEIGHBOURS, false),
          new MortarMapping(Gap.USUAL, true, false));

  private Mappings() {}

  /** All mappings, by name. */
  public static SortedMap<String, Mapping> all() {
    return new TreeMap<>(Plugins.find(Mapping.class, BUILT_IN, Mapping::name));
  }

  /** The names of all mappings, sorted. */
  public static List<String> names() {
    return List.copyOf(all().keySet());
  }
}
