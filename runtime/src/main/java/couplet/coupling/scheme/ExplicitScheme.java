package couplet.coupling.scheme;

import couplet.participant.Step;
import java.util.List;

/** Has everyone solve once, with predicted values for the lagged ports, and accepts the result. */
final class ExplicitScheme implements Scheme {
  private final Convergence convergence;
  private final Move sweep;
  private ResidualHistory history;

  ExplicitScheme(CouplingPlan plan) {
    convergence = plan.convergence();
    sweep = new Move.Sweep(Move.Guess.PREDICT, plan.stages(), plan.accuracy());
    history = new ResidualHistory(convergence);
  }

  @Override
  public Move begin(Step step) {
    history = new ResidualHistory(convergence);
    return sweep;
  }

  @Override
  public Move next(List<PortChange> changes) {
    history.add(changes);
    return new Move.Accept();
  }

  @Override
  public ResidualHistory history() {
    return history;
  }
}
