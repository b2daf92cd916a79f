package couplet.run;

import static org.apiguardian.api.API.Status.INTERNAL;

import couplet.participant.Warning;
import org.apiguardian.api.API;

/**
 * Follows a run's progress. Calls come one at a time, in order, on threads of the run. An exception
 * that one throws ends the run.
 */
public interface RunListener {
  /** The participants are built and initialised, and the first step begins. */
  default void started(RunStart start) {}

  /**
   * Follows {@link #started} if the run goes on from a checkpoint after so many steps. It also
   * follows the notice of a recovery: the later steps are void, and will be reported again.
   */
  default void resumed(int step, double time) {}

  /**
   * Something that the user should know, such as a damaged checkpoint that was passed over, or a
   * lost participant.
   */
  default void noticed(String notice) {}

  /** Something that puts the results in doubt. Each warning comes once. */
  default void warned(Warning warning) {}

  /** A coupling iteration of a steady run has ended. A transient run reports only its steps. */
  default void iterated(int iteration, double residual) {}

  /** A step was accepted and its results are written. */
  default void stepped(StepRecord step) {}

  /**
   * Follows {@link #stepped}, with the solver calls of all participants so far.
   *
   * @hidden
   */
  @API(status = INTERNAL)
  default void counted(long solverCalls) {}
}
