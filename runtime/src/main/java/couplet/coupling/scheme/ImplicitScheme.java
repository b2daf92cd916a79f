package couplet.coupling.scheme;

import couplet.coupling.exchange.Exchange;
import couplet.coupling.exchange.Stages;
import couplet.participant.Step;
import java.util.List;

/**
 * Repeats the stages between the first receiver and the last sender of a lagged exchange until the
 * ports stop changing. Stages before and after them solve once.
 */
final class ImplicitScheme implements Scheme {
  /**
   * Within this factor of the solves' accuracy, an iteration without progress may be due to their
   * noise.
   */
  private static final double NOISE_REACH = 1e4;

  private static final double FINEST_ACCURACY = 1e-14;

  private final CouplingPlan plan;
  private final Stages stages;
  private final int loopStart;
  private final int loopEnd;
  private ResidualHistory history;
  private NoiseFloor noise;
  private boolean converged;
  private double accuracy;
  private double leastResidual;

  ImplicitScheme(CouplingPlan plan) {
    this.plan = plan;
    stages = plan.stages();
    List<Exchange> lagged = plan.graph().exchanges().stream().filter(stages::lags).toList();
    int count = stages.groups().size();
    loopStart =
        lagged.stream()
            .mapToInt(exchange -> stages.indexOf(exchange.to().participant()))
            .min()
            .orElse(count);
    loopEnd =
        lagged.stream()
            .mapToInt(exchange -> stages.indexOf(exchange.from().participant()) + 1)
            .max()
            .orElse(count);
    history = new ResidualHistory(plan.convergence());
    noise = new NoiseFloor(plan);
  }

  @Override
  public Move begin(Step step) {
    history = new ResidualHistory(plan.convergence());
    noise = new NoiseFloor(plan);
    converged = false;
    accuracy = plan.accuracy();
    leastResidual = Double.POSITIVE_INFINITY;
    return sweep(Move.Guess.PREDICT, 0, loopEnd);
  }

  @Override
  public Move next(List<PortChange> changes) {
    if (converged) {
      return new Move.Accept();
    }
    history.add(noise.filter(changes));
    converged = history.converged();
    if (converged) {
      int count = stages.groups().size();
      return loopEnd == count ? new Move.Accept() : sweep(Move.Guess.KEEP, loopEnd, count);
    }
    if (history.count() >= plan.maxIterations()) {
      return new Move.Reject(history.diagnosis());
    }
    tightenIfStuck(history.last());
    return sweep(Move.Guess.ACCELERATE, loopStart, loopEnd);
  }

  @Override
  public ResidualHistory history() {
    return history;
  }

  private Move sweep(Move.Guess guess, int from, int to) {
    return new Move.Sweep(guess, stages.range(from, to), accuracy);
  }

  /** Added mass can magnify the error of one solve a thousandfold in the output of the next. */
  private void tightenIfStuck(double residual) {
    if (residual > leastResidual / 2 && leastResidual < NOISE_REACH * plan.accuracy()) {
      accuracy = Math.min(accuracy, Math.max(FINEST_ACCURACY, accuracy / 10));
    }
    leastResidual = Math.min(leastResidual, residual);
  }
}
