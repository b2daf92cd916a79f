package couplet.coupling.exchange;

import couplet.participant.InputException;
import couplet.participant.PortRequest;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Who sends what to whom. */
public final class ExchangeGraph {
  private final List<Exchange> exchanges;

  private final Map<String, List<Exchange>> bySender;
  private final Map<String, List<Exchange>> byReceiver;

  /** For each participant, the members of its loop. */
  private final Map<String, List<String>> loops;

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
    bySender =
        this.exchanges.stream()
            .collect(Collectors.groupingBy(exchange -> exchange.from().participant()));
    byReceiver =
        this.exchanges.stream()
            .collect(Collectors.groupingBy(exchange -> exchange.to().participant()));
    loops =
        Loops.find(
            participants, name -> receivers(name).iterator(), name -> senders(name).iterator());
  }

  private Stream<String> receivers(String sender) {
    return from(sender).stream().map(exchange -> exchange.to().participant());
  }

  private Stream<String> senders(String receiver) {
    return into(receiver).stream().map(exchange -> exchange.from().participant());
  }

  /** All participants, sorted. */
  Set<String> names() {
    return loops.keySet();
  }

  /** The exchanges that a participant sends. */
  public List<Exchange> from(String sender) {
    return bySender.getOrDefault(sender, List.of());
  }

  /** The exchanges that a participant receives. */
  public List<Exchange> into(String receiver) {
    return byReceiver.getOrDefault(receiver, List.of());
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
    into(participant).forEach(exchange -> requests.add(exchange.to().request()));
    from(participant).forEach(exchange -> requests.add(exchange.from().request()));
    return List.copyOf(requests);
  }

  /** Whether any participant's data come back to it. */
  public boolean hasLoop() {
    return exchanges.stream().anyMatch(this::onLoop);
  }

  /** Whether the receiver's data come back to the sender. */
  public boolean onLoop(Exchange exchange) {
    return loop(exchange.to().participant())
        .get(0)
        .equals(loop(exchange.from().participant()).get(0));
  }

  /** The order of solves, unless the scenario gives one. */
  public List<String> defaultOrder() {
    return DefaultOrder.of(this);
  }

  /** The sorted members of a participant's loop; itself alone if it lies on none. */
  List<String> loop(String participant) {
    return Objects.requireNonNull(loops.get(participant));
  }

  /** The groups between which nothing passes in either direction, each sorted, by first member. */
  public List<List<String>> groups() {
    Function<String, Iterator<String>> neighbours =
        name -> Stream.concat(senders(name), receivers(name)).toList().iterator();
    List<List<String>> groups = new ArrayList<>();
    Loops.find(names(), neighbours, neighbours)
        .forEach(
            (name, group) -> {
              if (name.equals(group.get(0))) {
                groups.add(group);
              }
            });
    return groups;
  }
}
