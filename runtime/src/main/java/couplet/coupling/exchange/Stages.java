package couplet.coupling.exchange;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** An order of solves. */
public final class Stages {
  private final List<List<String>> groups;
  private final Map<String, Integer> indices = new HashMap<>();

  /** Takes groups that follow one another. The participants within one solve at the same time. */
  public Stages(List<List<String>> groups) {
    this.groups = groups;
    for (int stage = 0; stage < groups.size(); stage++) {
      for (String participant : groups.get(stage)) {
        indices.put(participant, stage);
      }
    }
  }

  /** One participant after another. */
  public static Stages serial(List<String> order) {
    return new Stages(order.stream().map(List::of).toList());
  }

  /** Those of a loop at the same time. */
  public static Stages parallel(ExchangeGraph graph) {
    return ParallelStages.of(graph);
  }

  /** The participants of each stage. */
  public List<List<String>> groups() {
    return groups;
  }

  /** Whether the receiver solves before the sender has answered, and so needs a guess. */
  public boolean lags(Exchange exchange) {
    return indexOf(exchange.to().participant()) <= indexOf(exchange.from().participant());
  }

  /** The stage in which a participant solves. */
  public int indexOf(String participant) {
    return Objects.requireNonNull(indices.get(participant));
  }

  /** The stages from one up to another, which is left out. */
  public Stages range(int from, int to) {
    return new Stages(groups.subList(from, to));
  }
}
