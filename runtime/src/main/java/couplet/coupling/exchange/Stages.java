package couplet.coupling.exchange;

import java.util.List;
import java.util.stream.IntStream;

/**
 * An order of solves.
 *
 * @param groups one after another; the participants within one solve at the same time
 */
public record Stages(List<List<String>> groups) {
  /** One participant after another. */
  public static Stages serial(List<String> order) {
    return new Stages(order.stream().map(List::of).toList());
  }

  /** Those of a loop at the same time. */
  public static Stages parallel(ExchangeGraph graph) {
    return ParallelStages.of(graph);
  }

  /** Whether the receiver solves before the sender has answered, and so needs a guess. */
  public boolean lags(Exchange exchange) {
    return indexOf(exchange.to().participant()) <= indexOf(exchange.from().participant());
  }

  /** The stage in which a participant solves. */
  public int indexOf(String participant) {
    return IntStream.range(0, groups.size())
        .filter(stage -> groups.get(stage).contains(participant))
        .findFirst()
        .orElseThrow();
  }

  /** The stages from one up to another, which is left out. */
  public Stages range(int from, int to) {
    return new Stages(groups.subList(from, to));
  }
}
