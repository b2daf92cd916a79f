package couplet.coupling.exchange;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;

/**
 * Groups participants so that those of a loop solve at the same time. Only a supplier stays ahead
 * of the one that it serves, so both get the same guess. Outside loops, senders solve before
 * receivers, each as early as it can.
 */
final class ParallelStages {
  private final ExchangeGraph graph;
  private final List<String> names;

  private ParallelStages(ExchangeGraph graph) {
    this.graph = graph;
    names = graph.defaultOrder();
  }

  static Stages of(ExchangeGraph graph) {
    return new ParallelStages(graph).stages();
  }

  /** Those before and after all loops get stages of their own, which are not repeated. */
  private Stages stages() {
    List<String> looping = names.stream().filter(name -> graph.reaches(name, name)).toList();
    Predicate<String> followsLoop =
        name -> looping.stream().anyMatch(other -> graph.reaches(other, name));
    Predicate<String> feedsLoop =
        name -> looping.stream().anyMatch(other -> graph.reaches(name, other));
    List<List<String>> groups = new ArrayList<>(layers(followsLoop.negate()));
    groups.addAll(layers(followsLoop.and(feedsLoop)));
    groups.addAll(layers(followsLoop.and(feedsLoop.negate())));
    return new Stages(groups);
  }

  private List<List<String>> layers(Predicate<String> included) {
    SortedMap<String, Integer> levels = new TreeMap<>();
    // The default order brings everyone upstream of a loop before any of its members.
    for (String name : names.stream().filter(included).toList()) {
      int first =
          levels.entrySet().stream()
              .filter(
                  other -> graph.reaches(other.getKey(), name) && !together(name, other.getKey()))
              .mapToInt(other -> other.getValue() + 1)
              .max()
              .orElse(0);
      int longestLead =
          names.stream()
              .filter(other -> together(name, other))
              .mapToInt(other -> lead(other, names.size()))
              .max()
              .orElse(0);
      levels.put(name, first + longestLead - lead(name, names.size()));
    }
    SortedMap<Integer, List<String>> layers = new TreeMap<>();
    levels.forEach(
        (name, level) -> layers.computeIfAbsent(level, key -> new ArrayList<>()).add(name));
    return layers.values().stream().map(List::copyOf).toList();
  }

  /**
   * The longest chain of supplies from a participant within its loop. The bound ends a ring of
   * them.
   */
  private int lead(String name, int bound) {
    return graph.exchanges().stream()
        .filter(
            exchange ->
                bound > 0
                    && exchange.supplied()
                    && graph.onLoop(exchange)
                    && exchange.from().participant().equals(name))
        .mapToInt(exchange -> 1 + lead(exchange.to().participant(), bound - 1))
        .max()
        .orElse(0);
  }

  private boolean together(String one, String other) {
    return graph.reaches(one, other) && graph.reaches(other, one);
  }
}
