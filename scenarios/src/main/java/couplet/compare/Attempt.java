package couplet.compare;

import couplet.Couplet;
import couplet.participant.InputException;
import couplet.run.RunListener;
import couplet.run.RunResult;
import couplet.run.RunStart;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/**
 * One run of a strategy, however it ended.
 *
 * @param status {@link Status#ACCURATE} for a completed run, until it is judged
 * @param reason why it did not complete; empty if it did
 * @param result present if it was completed
 */
record Attempt(Status status, String reason, Optional<RunResult> result) {
  /** Ends a run at a number of solver calls. */
  private static final class Budget implements RunListener {
    private final long limit;
    private int participants;

    Budget(long limit) {
      this.limit = limit;
    }

    @Override
    public void started(RunStart start) {
      participants = start.unknowns().size();
    }

    /** A steady run is counted only at its end, so its iterations stand in. */
    @Override
    public void iterated(int iteration, double residual) {
      counted((long) iteration * participants);
    }

    @Override
    public void counted(long solverCalls) {
      if (solverCalls > limit) {
        throw new CancellationException(
            "It needs more than " + limit + " solver calls, far more than the best.");
      }
    }
  }

  static Attempt run(Couplet scenario, long callLimit) throws InterruptedException {
    RunResult result;
    try {
      result = scenario.listener(new Budget(callLimit)).run();
    } catch (CancellationException overBudget) {
      return without(Status.STOPPED, overBudget.getMessage());
    } catch (InputException refusal) {
      return without(Status.REFUSED, refusal.getMessage());
    } catch (RuntimeException unexpected) {
      return without(Status.LOST, unexpected.toString());
    }
    return switch (result.status()) {
      case COMPLETED -> new Attempt(Status.ACCURATE, "", Optional.of(result));
      case FAILED -> without(Status.FAILED, result.message());
      case LOST -> without(Status.LOST, result.message());
      case INTERRUPTED -> throw new InterruptedException(result.message());
    };
  }

  /** A strategy's keys reach the scenario as overrides, but the user gave no --set. */
  private static Attempt without(Status status, @Nullable String reason) {
    return new Attempt(
        status, String.valueOf(reason).replaceFirst("^--set: ", ""), Optional.empty());
  }
}
