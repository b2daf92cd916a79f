package couplet.coupling.scheme;

import couplet.coupling.exchange.Exchange;
import couplet.coupling.exchange.ExchangeGraph;
import couplet.coupling.exchange.PortId;
import couplet.participant.Key;
import couplet.participant.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SortedMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads {@code coupling.measures}. */
final class MeasureKeys {
  private static final Key<String> PARTICIPANT =
      Key.text("participant").required().doc("The sender.");
  private static final Key<String> FIELD =
      Key.text("field").required().doc("What its output carries.");
  private static final Key<List<String>> BOUNDARY =
      Key.names("boundary")
          .doc("Where the output lies. By default each output of this field is measured.");
  private static final Key<Double> ABSOLUTE =
      Key.positive("absolute").doc("The largest change, in the port's own unit.");
  private static final Key<Double> RELATIVE =
      Key.between("relative", 0, 1).doc("The largest change, relative to the new value.");
  private static final Key<Double> RELATIVE_TO_FIRST =
      Key.between("relative-to-first", 0, 1)
          .doc("The largest change, relative to the first in the step.");

  static final Key<String> REQUIRE =
      Key.choice("require", "all", "any")
          .orElse("all")
          .doc("Whether all of the measures must pass, or any one.");

  static final Key<SortedMap<String, Settings>> KEY =
      Key.named(
              "measures",
              List.of(PARTICIPANT, FIELD, BOUNDARY, ABSOLUTE, RELATIVE, RELATIVE_TO_FIRST, REQUIRE))
          .doc("Limits on the changes of single ports, which take the place of the tolerance.");

  private MeasureKeys() {}

  static Convergence read(Settings coupling, double tolerance, ExchangeGraph graph) {
    List<Convergence.Criterion> criteria = new ArrayList<>();
    coupling
        .get(KEY)
        .forEach(
            (name, block) ->
                criteria.add(
                    new Convergence.Criterion(
                        ports(name, block, graph), measures(name, block), combination(block))));
    return new Convergence(tolerance, List.copyOf(criteria), combination(coupling));
  }

  private static Combination combination(Settings block) {
    return Combination.valueOf(block.get(REQUIRE).toUpperCase(Locale.ROOT));
  }

  private static List<Measure> measures(String name, Settings block) {
    List<Measure> measures =
        Stream.of(
                block.find(ABSOLUTE).map(limit -> new Measure(Measure.Kind.ABSOLUTE, limit)),
                block.find(RELATIVE).map(limit -> new Measure(Measure.Kind.RELATIVE, limit)),
                block
                    .find(RELATIVE_TO_FIRST)
                    .map(limit -> new Measure(Measure.Kind.RELATIVE_TO_FIRST, limit)))
            .flatMap(Optional::stream)
            .toList();
    if (measures.isEmpty()) {
      throw block.error(
          "coupling.measures."
              + name
              + " sets no limit. Give absolute, relative or relative-to-first.");
    }
    return measures;
  }

  private static List<PortId> ports(String name, Settings block, ExchangeGraph graph) {
    String participant = block.get(PARTICIPANT);
    String field = block.get(FIELD);
    PortId named =
        Exchange.End.output(
                participant, field, block.find(BOUNDARY).orElse(List.of()), block.origin())
            .id();
    List<Exchange.End> outputs =
        graph.exchanges().stream().filter(graph::onLoop).map(Exchange::from).toList();
    List<PortId> ports =
        outputs.stream()
            .filter(
                end ->
                    block.has(BOUNDARY)
                        ? end.id().equals(named)
                        : end.participant().equals(participant)
                            && end.request().field().equals(field))
            .map(Exchange.End::id)
            .distinct()
            .toList();
    if (ports.isEmpty()) {
      String choices =
          outputs.stream()
              .map(end -> end.id().toString())
              .distinct()
              .sorted()
              .collect(Collectors.joining(", "));
      throw block.error(
          "coupling.measures."
              + name
              + " names "
              + named
              + ", but only an output on a loop of exchanges can be measured. "
              + (outputs.isEmpty()
                  ? "There is no loop: remove the measure."
                  : "Name one of: " + choices + "."));
    }
    return ports;
  }
}
