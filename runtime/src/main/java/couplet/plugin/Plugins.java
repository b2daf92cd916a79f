package couplet.plugin;

import couplet.participant.InputException;
import couplet.participant.Participant;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * Joins what Couplet brings with what a user's jars add. A user's own hides a built-in one of the
 * same name, so that a later release may add names without breaking anyone.
 */
public final class Plugins {
  private Plugins() {}

  /**
   * By name: the built-in ones in their order, and then those that {@link ServiceLoader} finds.
   *
   * @throws InputException if two of the user's have the same name
   */
  public static <T> Map<String, T> find(
      Class<T> service, List<T> builtIn, Function<T, String> name) {
    List<T> found = ServiceLoader.load(service).stream().map(ServiceLoader.Provider::get).toList();
    return join(builtIn, found, name);
  }

  static <T> Map<String, T> join(List<T> builtIn, List<T> found, Function<T, String> name) {
    Map<String, T> all = new LinkedHashMap<>();
    builtIn.forEach(one -> all.put(name.apply(one), one));
    Map<String, T> added = new TreeMap<>();
    for (T one : found.stream().sorted(Comparator.comparing(name)).toList()) {
      T earlier = (isOurs(one) ? all : added).put(name.apply(one), one);
      if (earlier != null) {
        throw new InputException(
            earlier.getClass().getName()
                + " and "
                + one.getClass().getName()
                + " are both named \""
                + name.apply(one)
                + "\". Rename one, or take it off the class path.");
      }
    }
    all.putAll(added);
    return all;
  }

  /** The built-in participant types come through the service loader too, from the solvers' jar. */
  private static boolean isOurs(Object provider) {
    return provider.getClass().getName().startsWith("couplet.")
        && Objects.equals(
            provider.getClass().getProtectionDomain().getCodeSource(),
            Participant.class.getProtectionDomain().getCodeSource());
  }
}
