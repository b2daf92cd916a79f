package couplet.time;

import couplet.participant.Step;
import java.util.Map;
import java.util.SortedMap;

/** Chooses the steps of a run. It knows nothing of how a step is solved. */
public interface Timeline {
  /** Whether the last step has been taken. */
  boolean finished();

  /**
   * The step to try next. Nothing changes until it is accepted.
   *
   * @param limit the largest step that all participants can take
   */
  Step propose(double limit);

  /** Moves to the end of a proposed step. */
  void accept(Step step);

  /** The state after the accepted steps. */
  SortedMap<String, double[]> save();

  /** Goes back to a saved state. */
  void restore(Map<String, double[]> state);
}
