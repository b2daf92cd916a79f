package couplet.time;

import couplet.participant.ErrorEstimate;
import couplet.participant.Step;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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

  /** Whether a solved step is to be judged before it is accepted. */
  default boolean wantsEstimates() {
    return false;
  }

  /**
   * Judges a solved step by each participant's estimates, and says what is wrong with it, if
   * anything.
   */
  default Optional<String> judge(Step step, SortedMap<String, List<ErrorEstimate>> estimates) {
    return Optional.empty();
  }

  /**
   * Makes the next proposal smaller than a step that failed or was judged too long, or says why it
   * cannot.
   *
   * @param rejections the tries before that one
   */
  Optional<String> shrink(Step step, int rejections);

  /** Moves to the end of a proposed step. */
  void accept(Step step);

  /** The state after the accepted steps. */
  SortedMap<String, double[]> save();

  /** Goes back to a saved state. */
  void restore(Map<String, double[]> state);
}
