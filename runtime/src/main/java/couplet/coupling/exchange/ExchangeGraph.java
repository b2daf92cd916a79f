package couplet.coupling.exchange;

import couplet.participant.InputException;
import couplet.participant.PortRequest;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Who sends what to whom. */
public final class ExchangeGraph {
  private final List<Exchange> exchanges;

  /** For each participant, all those whom its data reach, directly or not. */
  private final SortedMap<String, Set<String>> downstream = new TreeMap<>();

  /**
   * Joins participants by exchanges, whose order means nothing.
   *
   * @throws InputException if an exchange is given twice or stays within one participant
   */
  public ExchangeGraph(Collection<String> participants, List<Exchange> exchanges) {
    this.exchanges =
        exchanges.stream()
            .sorted(
                Comparator.comparing((Exchange exchange) -> exchange.to().id())
                    .thenComparing(exchange -> exchange.from().id()))
            .toList();
    Set<List<PortId>> seen = new HashSet<>();
    for (Exchange exchange : this.exchanges) {
      if (exchange.from().participant().equals(exchange.to().participant())) {
        throw exchange.error("both sides are the same participant. Name two different ones.");
      }
      if (!seen.add(List.of(exchange.from().id(), exchange.to().id()))) {
        throw exchange.error("the same ports are already joined by another interface. Remove one.");
      }
    }
    for (String participant : participants) {
      Set<String> reached = new TreeSet<>();
      visit(participant, reached);
      downstream.put(participant, reached);
    }
  }

  private void visit(String sender, Set<String> reached) {
    for (Exchange exchange : exchanges) {
      if (exchange.from().participant().equals(sender)
          && reached.add(exchange.to().participant())) {
        visit(exchange.to().participant(), reached);
      }
    }
  }

  /** All exchanges, by receiver and then by sender. */
  public List<Exchange> exchanges() {
    return exchanges;
  }

  /** The ports that the exchanges ask of a participant: inputs, then outputs, each by name. */
  public List<PortRequest> requests(String participant) {
    Set<PortRequest> requests =
        new TreeSet<>(
            Comparator.comparing(PortRequest::direction).thenComparing(PortRequest::name));
    exchanges.stream()
        .flatMap(exchange -> Stream.of(exchange.from(), exchange.to()))
        .filter(end -> end.participant().equals(participant))
        .forEach(end -> requests.add(end.request()));
    return List.copyOf(requests);
  }

  /** Whether any participant's data come back to it. */
  public boolean hasLoop() {
    return exchanges.stream().anyMatch(this::onLoop);
  }

  /** Whether the receiver's data come back to the sender. */
  public boolean onLoop(Exchange exchange) {
    return reaches(exchange.to().participant(), exchange.from().participant());
  }

  /**
   * Senders before receivers. A loop is entered at the participant that lacks the fewest inputs,
   * where those that prefer to lag count last; names settle a tie.
   */
  public List<String> defaultOrder() {
    List<String> order = new ArrayList<>();
    Set<String> waiting = new TreeSet<>(downstream.keySet());
    while (!waiting.isEmpty()) {
      String next =
          waiting.stream()
              .filter(
                  candidate ->
                      waiting.stream()
                          .allMatch(
                              other -> !reaches(other, candidate) || reaches(candidate, other)))
              .min(
                  Comparator.comparingInt((String candidate) -> urgency(candidate, order))
                      .thenComparingLong(
                          candidate ->
                              lacking(candidate, waiting)
                                  .filter(exchange -> !exchange.preferLag())
                                  .count())
                      .thenComparingLong(candidate -> lacking(candidate, waiting).count())
                      .thenComparing(Comparator.naturalOrder()))
              .orElseThrow();
      order.add(next);
      waiting.remove(next);
    }
    return order;
  }

  /** Keeps a loop together, and all that can be solved once ahead of it. */
  private int urgency(String candidate, List<String> order) {
    if (!order.isEmpty() && reaches(candidate, order.get(order.size() - 1))) {
      return 0;
    }
    return reaches(candidate, candidate) ? 2 : 1;
  }

  private Stream<Exchange> lacking(String receiver, Set<String> waiting) {
    return exchanges.stream()
        .filter(
            exchange ->
                exchange.to().participant().equals(receiver)
                    && waiting.contains(exchange.from().participant()));
  }

  /** Whether one participant's data reach another, directly or not. */
  boolean reaches(String sender, String receiver) {
    return Objects.requireNonNull(downstream.get(sender)).contains(receiver);
  }
}
