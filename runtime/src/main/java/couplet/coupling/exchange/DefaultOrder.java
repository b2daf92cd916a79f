package couplet.coupling.exchange;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * Orders senders before receivers. A loop is kept together, behind all that can be solved once
 * ahead of it. It is entered at the participant that lacks the fewest inputs, where those that
 * prefer to lag count last; names settle a tie.
 */
final class DefaultOrder {
  private final ExchangeGraph graph;
  private final Map<String, Rank> waiting = new TreeMap<>();

  /** By a loop's first member: the inputs from outside that it still lacks. */
  private final Map<String, Integer> blocked = new TreeMap<>();

  private final NavigableSet<Rank> ready = new TreeSet<>(Rank.ORDER);

  private enum Urgency {
    LOOP_ENTERED,
    NO_LOOP,
    NEW_LOOP
  }

  /** Of the inputs that a participant lacks, the pressing ones do not prefer to lag. */
  private record Rank(Urgency urgency, int pressing, int lacking, String name) {
    static final Comparator<Rank> ORDER =
        Comparator.comparing(Rank::urgency)
            .thenComparingInt(Rank::pressing)
            .thenComparingInt(Rank::lacking)
            .thenComparing(Rank::name);
  }

  private DefaultOrder(ExchangeGraph graph) {
    this.graph = graph;
    for (String name : graph.names()) {
      List<Exchange> inner = graph.into(name).stream().filter(graph::onLoop).toList();
      int pressing = (int) inner.stream().filter(exchange -> !exchange.preferLag()).count();
      waiting.put(
          name,
          new Rank(
              inner.isEmpty() ? Urgency.NO_LOOP : Urgency.NEW_LOOP, pressing, inner.size(), name));
      blocked.merge(graph.loop(name).get(0), graph.into(name).size() - inner.size(), Integer::sum);
    }
    blocked.forEach(
        (first, inputs) -> {
          if (inputs == 0) {
            release(first);
          }
        });
  }

  static List<String> of(ExchangeGraph graph) {
    return new DefaultOrder(graph).order();
  }

  private List<String> order() {
    List<String> order = new ArrayList<>();
    while (!ready.isEmpty()) {
      Rank next = ready.first();
      ready.remove(next);
      waiting.remove(next.name());
      order.add(next.name());
      if (next.urgency() == Urgency.NEW_LOOP) {
        graph.loop(next.name()).forEach(member -> promote(member, 0, 0));
      }
      graph.from(next.name()).forEach(this::deliver);
    }
    return List.copyOf(order);
  }

  private void deliver(Exchange exchange) {
    String receiver = exchange.to().participant();
    if (graph.onLoop(exchange)) {
      promote(receiver, exchange.preferLag() ? 0 : 1, 1);
    } else if (blocked.merge(graph.loop(receiver).get(0), -1, Integer::sum) == 0) {
      release(receiver);
    }
  }

  private void release(String member) {
    graph.loop(member).forEach(name -> ready.add(Objects.requireNonNull(waiting.get(name))));
  }

  /** Ranks a member of the loop in hand anew, with so many inputs fewer to wait for. */
  private void promote(String name, int pressing, int lacking) {
    Rank old = waiting.get(name);
    if (old != null) {
      Rank rank =
          new Rank(Urgency.LOOP_ENTERED, old.pressing() - pressing, old.lacking() - lacking, name);
      ready.remove(old);
      ready.add(rank);
      waiting.put(name, rank);
    }
  }
}
