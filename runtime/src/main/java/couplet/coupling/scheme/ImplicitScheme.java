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
  private MotionRule motion;
  private ResamplingFloor resampling = new ResamplingFloor();
  private MotionRule.Verdict verdict = MotionRule.Verdict.UNRESOLVED;
  private Step step = Step.STEADY;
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
    motion = new MotionRule(plan.convergence());
  }

  @Override
  public Move begin(Step next) {
    step = next;
    history = new ResidualHistory(plan.convergence());
    noise = new NoiseFloor(plan);
    motion = new MotionRule(plan.convergence());
    resampling = new ResamplingFloor();
    verdict = MotionRule.Verdict.UNRESOLVED;
    accuracy = plan.accuracy();
    leastResidual = Double.POSITIVE_INFINITY;
    return sweep(Move.Guess.PREDICT, 0, loopEnd);
  }

  @Override
  public Move next(List<PortChange> changes) {
    if (verdict != MotionRule.Verdict.UNRESOLVED) {
      return accept();
    }
    history.add(noise.filter(changes));
    boolean last = history.count() >= plan.maxIterations();
    if (history.converged()) {
      verdict = motion.judge(changes, last);
    }
    if (verdict == MotionRule.Verdict.UNRESOLVED && resampling.reached(changes)) {
      verdict = MotionRule.Verdict.AT_NOISE;
    }
    if (verdict != MotionRule.Verdict.UNRESOLVED) {
      int count = stages.groups().size();
      return loopEnd == count ? accept() : sweep(Move.Guess.KEEP, loopEnd, count);
    }
    if (last) {
      return new Diagnosis(history, plan, step).rejection();
    }
    tightenIfStuck(history.last());
    return sweep(Move.Guess.ACCELERATE, loopStart, loopEnd);
  }

  @Override
  public ResidualHistory history() {
    return history;
  }

  private Move accept() {
    return new Move.Accept(verdict == MotionRule.Verdict.AT_NOISE);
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
