package couplet.coupling.scheme;

import couplet.coupling.exchange.Stages;
import couplet.participant.Step;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gathers the outputs' rates for the predictor, and then lets another scheme solve the step. */
final class RatesFirst implements Scheme {
  private final Scheme scheme;
  private final Move gather;
  private @Nullable Move held;

  RatesFirst(Scheme scheme, List<String> participants) {
    this.scheme = scheme;
    gather = new Move.Sweep(Move.Guess.GATHER_RATES, new Stages(List.of(participants)), 0);
  }

  @Override
  public Move begin(Step step) {
    held = scheme.begin(step);
    return gather;
  }

  @Override
  public Move next(List<PortChange> changes) {
    Move first = held;
    held = null;
    return first == null ? scheme.next(changes) : first;
  }

  @Override
  public Move.Reject explain(Move.Reject failure) {
    return scheme.explain(failure);
  }

  @Override
  public ResidualHistory history() {
    return scheme.history();
  }
}
