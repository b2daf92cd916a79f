package couplet.coupling.exchange;

import couplet.linalg.SparseMatrix;
import couplet.mapping.Fit;
import couplet.mapping.Mappings;
import couplet.mapping.WeightsCache;
import couplet.participant.Feedback;
import couplet.participant.InputException;
import couplet.participant.Mistakes;
import couplet.participant.Port;
import couplet.participant.PortRequest;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * An exchange between two ports that have been built.
 *
 * @param exchange what the scenario says
 * @param source the output port
 * @param target the input port
 * @param weights over points, from the source to the target
 */
public record Link(Exchange exchange, Port source, Port target, SparseMatrix weights) {
  /**
   * Links all exchanges, in their order, and then each participant's {@link Feedback}.
   *
   * @param ports of each participant, by its name
   * @throws InputException if two ports do not fit
   */
  public static List<Link> all(ExchangeGraph graph, Map<String, List<Port>> ports) {
    return all(graph.exchanges(), ports);
  }

  /** The same for some of a graph's exchanges. */
  public static List<Link> all(List<Exchange> exchanges, Map<String, List<Port>> ports) {
    List<Link> links = new ArrayList<>();
    Map<PortId, PortId> senders = new TreeMap<>();
    WeightsCache weights = new WeightsCache();
    Mistakes mistakes = new Mistakes();
    Set<String> misfits = new TreeSet<>();
    for (Exchange exchange : exchanges) {
      // The exchanges of one interface fail for one reason.
      String origin = exchange.from().request().origin();
      if (!misfits.contains(origin)
          && !mistakes.passes(
              () -> {
                Port target = find(exchange.to(), ports);
                PortId other = senders.put(exchange.to().id(), exchange.from().id());
                if (other != null && target.kind() == Port.Kind.CONSISTENT) {
                  throw exchange.error(
                      "the receiver is already fed by "
                          + other
                          + ". Only conservative data, such as forces, add up. Remove one of the exchanges.");
                }
                links.add(of(exchange, find(exchange.from(), ports), target, weights));
              })) {
        misfits.add(origin);
        misfits.add(exchange.to().request().origin());
      }
    }
    mistakes.throwIfAny();
    ports.forEach(
        (participant, own) -> {
          if (own.stream().anyMatch(port -> port.name().equals(Feedback.PORT))) {
            String origin = "participant \"" + participant + "\"";
            Exchange loop =
                new Exchange(
                    Exchange.End.output(participant, Feedback.PORT, List.of(), origin),
                    Exchange.End.input(participant, Feedback.PORT, List.of(), origin),
                    Mappings.DEFAULT,
                    true);
            links.add(
                new Link(
                    loop,
                    find(loop.from(), ports),
                    find(loop.to(), ports),
                    SparseMatrix.identity(1)));
          }
        });
    return links;
  }

  private static Link of(Exchange exchange, Port source, Port target, WeightsCache known) {
    if (source.kind() != target.kind() || source.components() != target.components()) {
      throw exchange.error(
          "the sender gives "
              + describe(source)
              + " but the receiver takes "
              + describe(target)
              + ". Join two fields of the same kind.");
    }
    SparseMatrix weights;
    try {
      weights =
          Fit.weights(
              exchange.mapping(),
              exchange.from().participant(),
              source,
              exchange.to().participant(),
              target,
              known);
    } catch (InputException misfit) {
      throw exchange.error(String.valueOf(misfit.getMessage()));
    }
    return new Link(exchange, source, target, weights);
  }

  private static String describe(Port port) {
    return port.kind().name().toLowerCase(Locale.ROOT)
        + " data with "
        + port.components()
        + (port.components() == 1 ? " component" : " components");
  }

  private static Port find(Exchange.End end, Map<String, List<Port>> ports) {
    PortRequest request = end.request();
    return ports.getOrDefault(end.participant(), List.of()).stream()
        .filter(
            port -> port.direction() == request.direction() && port.name().equals(request.name()))
        .findFirst()
        .orElseThrow(
            () ->
                request.error(
                    "participant \""
                        + end.participant()
                        + "\" has no "
                        + request.direction().name().toLowerCase(Locale.ROOT)
                        + " \""
                        + request.name()
                        + "\". Check the field and the boundary."));
  }
}
