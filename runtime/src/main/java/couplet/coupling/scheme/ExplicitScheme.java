package couplet.coupling.scheme;

import couplet.coupling.exchange.PortId;
import couplet.participant.Step;
import java.util.List;
import java.util.Optional;

/** Has everyone solve once, with predicted values for the lagged ports, and accepts the result. */
final class ExplicitScheme implements Scheme {
  /** A guess that is off by this share of its port's largest size has lost track of it. */
  private static final double ASTRAY = 0.5;

  private final CouplingPlan plan;
  private final Convergence convergence;
  private final Move sweep;
  private ResidualHistory history;

  /** The port, if any, whose guess went astray in the last step that was solved. */
  private Optional<PortId> astray = Optional.empty();

  ExplicitScheme(CouplingPlan plan) {
    this.plan = plan;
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
    astray =
        changes.stream()
            .filter(
                port ->
                    port.lagged()
                        && port.peak() > 0
                        && port.change() > ASTRAY * Math.max(port.value(), port.peak()))
            .map(PortChange::port)
            .findFirst();
    return new Move.Accept(false);
  }

  @Override
  public Move.Reject explain(Move.Reject failure) {
    return astray
        .map(
            port ->
                new Move.Reject(
                    failure.reason()
                        + "\nThe coupling may be the cause: in the step before, the guess of "
                        + port
                        + " was off by more than half its size. "
                        + plan.remedies().forInstability(false),
                    true))
        .orElse(failure);
  }

  @Override
  public ResidualHistory history() {
    return history;
  }
}
