package couplet.coupling.switchboard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import couplet.coupling.exchange.Exchange;
import couplet.coupling.exchange.ExchangeGraph;
import couplet.coupling.exchange.Link;
import couplet.coupling.exchange.Stages;
import couplet.coupling.scheme.CouplingKeys;
import couplet.mapping.Mappings;
import couplet.participant.Grid;
import couplet.participant.Port;
import couplet.participant.Sample;
import couplet.participant.Settings;
import couplet.participant.Step;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class SwitchboardTest {
  private static Exchange exchange(String from, String to) {
    return new Exchange(
        Exchange.End.output(from, "out", List.of(), ""),
        Exchange.End.input(to, "in", List.of(), ""),
        Mappings.DEFAULT,
        false);
  }

  @Property(seed = "6", tries = 200)
  void defaultOrderLagsOnlyWithinLoopsWhateverTheOrderOfExchanges(@ForAll long seed) {
    Random random = new Random(seed);
    List<String> names = List.of("a", "b", "c", "d", "e", "f");
    List<Exchange> exchanges = new ArrayList<>();
    names.forEach(
        from ->
            names.stream()
                .filter(to -> !to.equals(from) && random.nextInt(4) == 0)
                .forEach(to -> exchanges.add(exchange(from, to))));
    ExchangeGraph graph = new ExchangeGraph(names, exchanges);
    assertThat(graph.defaultOrder()).containsExactlyInAnyOrderElementsOf(names);
    assertThat(exchanges.stream().filter(Stages.serial(graph.defaultOrder())::lags))
        .allMatch(graph::onLoop);
    Collections.shuffle(exchanges, random);
    assertThat(new ExchangeGraph(names, exchanges).defaultOrder()).isEqualTo(graph.defaultOrder());
  }

  /** Its search is deeper than the stack, and would take hours if it looked at all pairs. */
  @Test
  void aLongChainIsOrderedFromEndToEnd() {
    List<String> names = IntStream.range(0, 20_000).mapToObj(k -> "p" + k).toList();
    ExchangeGraph graph =
        new ExchangeGraph(
            names,
            IntStream.range(1, names.size())
                .mapToObj(k -> exchange(names.get(k - 1), names.get(k)))
                .toList());

    assertThat(graph.defaultOrder()).isEqualTo(names);
    assertThat(Stages.parallel(graph).groups()).isEqualTo(Stages.serial(names).groups());
  }

  @Test
  void restoredBoardMakesTheSameGuesses() {
    Switchboard first = board();
    first.start("a", output(0, 1));
    first.start("b", output(0, 1));
    for (int step = 0; step < 4; step++) {
      guesses(first, step);
    }
    Switchboard second = board();
    second.restore(first.save());
    assertThat(guesses(second, 4)).isEqualTo(guesses(first, 4));
  }

  @Test
  void stateOfALargerPortIsRefused() {
    Switchboard saved = board();
    saved.start("a", Map.of("out", List.of(new Sample(0, new double[2]))));
    saved.start("b", output(0, 1));
    assertThatThrownBy(() -> board().restore(saved.save())).hasMessageContaining("2 values, not 1");
  }

  private static Switchboard board() {
    ExchangeGraph graph =
        new ExchangeGraph(List.of("a", "b"), List.of(exchange("a", "b"), exchange("b", "a")));
    List<Port> ports =
        graph.requests("a").stream()
            .map(request -> Port.of(request, Port.Kind.CONSISTENT, 1, Grid.ofPoints(1, 0)))
            .toList();
    return new Switchboard(
        CouplingKeys.read(Settings.parse(""), graph, Optional.empty()),
        Link.all(graph, Map.of("a", ports, "b", ports)));
  }

  /** Three iterations of a step, with samples inside it. Gives each guess's time and value. */
  private static List<Double> guesses(Switchboard board, int step) {
    List<Double> guesses = new ArrayList<>();
    board.predict(Step.between(step, step + 1));
    for (int iteration = 0; iteration < 3; iteration++) {
      if (iteration > 0) {
        board.accelerate();
      }
      Sample guess = board.inputs("a").get("in").get(0);
      guesses.addAll(List.of(guess.time(), guess.values()[0]));
      board.receive("a", output(step + 1, 0));
      board.receive("b", output(step + 0.5, Math.cos(guess.values()[0] + step)));
    }
    board.commit(false, false);
    return guesses;
  }

  private static Map<String, List<Sample>> output(double time, double value) {
    return Map.of("out", List.of(new Sample(time, new double[] {value})));
  }
}
