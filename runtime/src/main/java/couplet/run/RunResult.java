package couplet.run;

import couplet.participant.Warning;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;

/**
 * How a run ended, and what it measured up to then.
 *
 * @param status how it ended
 * @param message why, for the user; empty if it was completed
 * @param steps the accepted steps
 * @param unknowns of all participants together
 * @param solverCalls of each participant up to the last accepted step: its solves, or in a
 *     monolithic run the evaluations of its residual
 * @param probes the columns of {@code probes.csv} in their order, {@code time} first
 * @param comparisons with each reference value of the scenario; none unless it was completed
 * @param wallSeconds from reading the scenario to writing the last result; after a resume, with the
 *     time up to the checkpoint
 * @param recoveries how often it went back to a checkpoint after losing a participant, also before
 *     a resume
 * @param warnings all that puts the results in doubt, also from before a resume
 */
public record RunResult(
    Status status,
    String message,
    List<StepRecord> steps,
    int unknowns,
    SortedMap<String, Long> solverCalls,
    Map<String, double[]> probes,
    List<Comparison> comparisons,
    double wallSeconds,
    int recoveries,
    List<Warning> warnings) {
  /** A result without warnings. */
  public RunResult(
      Status status,
      String message,
      List<StepRecord> steps,
      int unknowns,
      SortedMap<String, Long> solverCalls,
      Map<String, double[]> probes,
      List<Comparison> comparisons,
      double wallSeconds,
      int recoveries) {
    this(
        status,
        message,
        steps,
        unknowns,
        solverCalls,
        probes,
        comparisons,
        wallSeconds,
        recoveries,
        List.of());
  }

  /** How a run ended. In {@code summary.json}, a lost run counts as failed. */
  public enum Status {
    /** It reached its end. */
    COMPLETED,
    /** A step did not converge, or failed for another numerical reason. */
    FAILED,
    /** A participant threw an unexpected exception, hung or died, and no recovery helped. */
    LOST,
    /** The thread that ran it was interrupted. */
    INTERRUPTED
  }

  /** The history of one column of {@code probes.csv}, such as {@code time} or {@code tip.x}. */
  public double[] probe(String column) {
    double[] history = probes.get(column);
    if (history == null) {
      throw new IllegalArgumentException(
          "no probe column \"" + column + "\" among " + probes.keySet());
    }
    return history.clone();
  }

  /** The newest value in one column of {@code probes.csv}. */
  public double last(String column) {
    double[] history = probe(column);
    if (history.length == 0) {
      throw new IllegalStateException("the run recorded no values: " + message);
    }
    return history[history.length - 1];
  }

  /** The solver calls of all participants together. */
  public long totalSolverCalls() {
    return solverCalls.values().stream().mapToLong(Long::longValue).sum();
  }

  /** The coupling iterations per accepted step; zero without steps. */
  public double meanIterations() {
    return steps.stream().mapToInt(StepRecord::iterations).average().orElse(0);
  }

  /** The GMRES iterations per Newton iteration; zero unless the linear solver is Krylov. */
  public double meanLinearIterations() {
    double linear = steps.stream().mapToDouble(StepRecord::linearIterations).sum();
    return linear == 0 ? 0 : linear / steps.stream().mapToDouble(StepRecord::iterations).sum();
  }
}
