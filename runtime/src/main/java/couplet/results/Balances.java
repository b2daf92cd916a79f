package couplet.results;

import couplet.coupling.exchange.Exchange;
import couplet.coupling.exchange.ExchangeGraph;
import couplet.proto.v1.Observation;
import couplet.proto.v1.TotalData;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Sets what each conservative input has received beside what its senders gave. */
final class Balances {
  static final List<String> COLUMNS =
      List.of("step", "time", "exchange", "quantity", "sent", "received");

  private Balances() {}

  /** The rows of {@code balances.csv} for one step. */
  static List<List<Object>> rows(
      ExchangeGraph graph, int step, double time, List<Observation> state) {
    List<List<Object>> rows = new ArrayList<>();
    for (Observation receiver : state) {
      for (TotalData received : receiver.getTotalsList()) {
        List<Exchange> feeds =
            graph.exchanges().stream()
                .filter(
                    exchange ->
                        received.getInput()
                            && exchange.to().participant().equals(receiver.getParticipant())
                            && exchange.to().request().name().equals(received.getPort()))
                .toList();
        List<Double> sent =
            feeds.stream()
                .flatMap(feed -> sent(feed.from(), received.getQuantity(), state).stream())
                .toList();
        if (!feeds.isEmpty() && sent.size() == feeds.size()) {
          String quantity = feeds.get(0).to().request().field() + received.getQuantity();
          rows.add(
              List.of(
                  step,
                  time,
                  label(feeds),
                  quantity,
                  sent.stream().reduce(0.0, Double::sum),
                  received.getValue()));
        }
      }
    }
    return rows;
  }

  private static Optional<Double> sent(
      Exchange.End sender, String quantity, List<Observation> state) {
    return state.stream()
        .filter(observation -> observation.getParticipant().equals(sender.participant()))
        .flatMap(observation -> observation.getTotalsList().stream())
        .filter(
            total ->
                !total.getInput()
                    && total.getPort().equals(sender.request().name())
                    && total.getQuantity().equals(quantity))
        .map(TotalData::getValue)
        .findFirst();
  }

  /** As in "water to flag on wet". Names in a mesh may hold what would break a row. */
  private static String label(List<Exchange> feeds) {
    Exchange.End receiver = feeds.get(0).to();
    List<String> on = receiver.request().on();
    return feeds.stream()
            .map(feed -> feed.from().participant())
            .distinct()
            .collect(Collectors.joining(" and "))
        + " to "
        + receiver.participant()
        + (on.isEmpty()
            ? ""
            : " on " + String.join(" and ", on).replaceAll("[,;\"\\p{Cntrl}]", " "));
  }
}
