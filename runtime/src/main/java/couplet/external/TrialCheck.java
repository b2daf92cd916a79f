package couplet.external;

import couplet.participant.Defaults;
import couplet.participant.Setup;
import couplet.participant.Step;
import couplet.proto.v1.FromProgram;
import java.util.function.Supplier;

/**
 * Finds a program whose trials change its state. Where a run goes over a stretch of time again, one
 * trial is asked for twice: after 0, 1, 2, 4, 8, ... steps of its size, which a resume does not
 * change.
 */
final class TrialCheck {

  /** Two solves may differ by their accuracy, or by that of a solver which ignores it. */
  private static final double MARGIN = 10;

  private static final double LEAST_DIFFERENCE = 1e-5;

  private final Setup setup;

  private double lastStart = Double.NEGATIVE_INFINITY;
  private double repeatedStart = Double.NaN;

  TrialCheck(Setup setup) {
    this.setup = setup;
  }

  /** The answer to a trial, which may be asked for twice. */
  FromProgram solve(Step step, double accuracy, Supplier<FromProgram> ask) {
    boolean first = step.start() <= lastStart && step.start() != repeatedStart;
    lastStart = step.start();
    if (first) {
      repeatedStart = step.start();
    }
    FromProgram reply = ask.get();
    if (!first
        || Long.bitCount(Math.round(step.start() / step.size())) > 1
        || Defaults.first(setup.settings())) {
      return reply;
    }
    FromProgram again = ask.get();
    Readings.ofOutputs(again)
        .differenceFrom(Readings.ofOutputs(reply), Math.max(MARGIN * accuracy, LEAST_DIFFERENCE))
        .ifPresent(difference -> warn(step, difference));
    return again;
  }

  private void warn(Step step, String difference) {
    setup
        .settings()
        .warn(
            "trial-changes-state",
            "participant \""
                + setup.name()
                + "\" answers the same trial differently: the second time, "
                + difference
                + " at t = "
                + step.end()
                + ". So the trials that the run discards leave their mark on the results.",
            "Have the program compute each trial from its committed state alone. In Python, keep all that changes in the state, and none of it in attributes.");
  }
}
