package couplet.coupling.exchange;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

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
    List<String> backwards = new ArrayList<>(names);
    Collections.reverse(backwards);
    Predicate<String> followsLoop =
        reached(names, name -> graph.from(name).stream().map(Exchange::to))::contains;
    Predicate<String> feedsLoop =
        reached(backwards, name -> graph.into(name).stream().map(Exchange::from))::contains;
    List<List<String>> groups = new ArrayList<>(layers(followsLoop.negate()));
    groups.addAll(layers(followsLoop.and(feedsLoop)));
    groups.addAll(layers(followsLoop.and(feedsLoop.negate())));
    return new Stages(groups);
  }

  /** The members of loops, and all to whom they lead, given an order that goes the same way. */
  private Set<String> reached(List<String> order, Function<String, Stream<Exchange.End>> next) {
    Set<String> reached = new TreeSet<>();
    for (String name : order) {
      if (reached.contains(name) || graph.loop(name).size() > 1) {
        next.apply(name).forEach(end -> reached.add(end.participant()));
      }
    }
    return reached;
  }

  private List<List<String>> layers(Predicate<String> included) {
    SortedMap<String, Integer> levels = new TreeMap<>();
    // For each participant, the first level after its loop.
    Map<String, Integer> after = new TreeMap<>();
    // The default order brings everyone upstream of a loop before any of its members.
    for (String name : names) {
      if (included.test(name) && !levels.containsKey(name)) {
        List<String> loop = graph.loop(name);
        int first =
            loop.stream()
                .flatMap(member -> graph.into(member).stream())
                .mapToInt(exchange -> after.getOrDefault(exchange.from().participant(), 0))
                .max()
                .orElse(0);
        int last =
            first + loop.stream().mapToInt(member -> lead(member, names.size())).max().orElse(0);
        for (String member : loop) {
          levels.put(member, last - lead(member, names.size()));
          after.put(member, last + 1);
        }
      }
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
    return graph.from(name).stream()
        .filter(exchange -> bound > 0 && exchange.supplied() && graph.onLoop(exchange))
        .mapToInt(exchange -> 1 + lead(exchange.to().participant(), bound - 1))
        .max()
        .orElse(0);
  }
}
