package couplet.coupling.exchange;

import static org.assertj.core.api.Assertions.assertThat;

import couplet.mapping.Mappings;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class ParallelStagesTest {
  @Property(seed = "7", tries = 300)
  void everyoneSolvesOnceAndExactlyTheLoopsLagApartFromSupplies(@ForAll long seed) {
    Random random = new Random(seed);
    List<String> names = List.of("a", "b", "c", "d", "e", "f");
    List<Exchange> exchanges = new ArrayList<>();
    for (String from : names) {
      for (String to : names) {
        if (!to.equals(from) && random.nextInt(4) == 0) {
          exchanges.add(
              new Exchange(
                  Exchange.End.output(from, "out", List.of(), ""),
                  Exchange.End.input(to, "in", List.of(), ""),
                  Mappings.DEFAULT,
                  false,
                  from.equals("f")));
        }
      }
    }
    ExchangeGraph graph = new ExchangeGraph(names, exchanges);
    Stages stages = ParallelStages.of(graph);
    assertThat(stages.groups().stream().flatMap(List::stream))
        .containsExactlyInAnyOrderElementsOf(names);
    assertThat(exchanges)
        .allMatch(
            exchange -> stages.lags(exchange) == (graph.onLoop(exchange) && !exchange.supplied()));
  }
}
