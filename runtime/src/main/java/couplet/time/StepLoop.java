package couplet.time;

import couplet.participant.ErrorEstimate;
import couplet.participant.Step;
import couplet.state.SavedState;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/** Counts the steps of a run and the attempts at each. It knows nothing of how one is solved. */
public final class StepLoop {

  private final Timeline timeline;
  private final FrameSchedule frames;
  private int accepted;
  private int attempts;
  private double now;
  private boolean framed = true;

  /**
   * A try at a step.
   *
   * @param number of the step, counted from one
   * @param rejections the tries at it before this one
   * @param step the time that it covers
   */
  public record Attempt(int number, int rejections, Step step) {
    /** The step, for the user. */
    public String describe() {
      return step.equals(Step.STEADY)
          ? "The steady solve"
          : "Step " + number + " (t = " + step.start() + " to " + step.end() + ")";
    }
  }

  /** Creates the loop before its first step. */
  public StepLoop(Timeline timeline, FrameSchedule frames) {
    this.timeline = timeline;
    this.frames = frames;
  }

  /** Whether the last step has been accepted. */
  public boolean finished() {
    return timeline.finished();
  }

  /** Opens a try at the next step, no longer than the participants' limit. */
  public Attempt attempt(double limit) {
    return new Attempt(accepted + 1, attempts++, timeline.propose(limit));
  }

  /** Whether a solved try is to be judged before it is accepted. */
  public boolean wantsEstimates() {
    return timeline.wantsEstimates();
  }

  /**
   * Judges a solved try by each participant's estimates, and says what is wrong with it, if
   * anything.
   */
  public Optional<String> judge(Attempt attempt, SortedMap<String, List<ErrorEstimate>> estimates) {
    return timeline.judge(attempt.step(), estimates);
  }

  /** Rejects a try. The next one is smaller, unless this says why there can be none. */
  public Optional<String> reject(Attempt attempt) {
    return timeline.shrink(attempt.step(), attempt.rejections());
  }

  /** Accepts a try, and tells whether the fields are due after it. */
  public boolean accept(Attempt attempt) {
    timeline.accept(attempt.step());
    accepted = attempt.number();
    attempts = 0;
    now = attempt.step().end();
    framed = frames.due(accepted, attempt.step());
    return framed;
  }

  /** The number of accepted steps. */
  public int accepted() {
    return accepted;
  }

  /** The time of the committed state. */
  public double now() {
    return now;
  }

  /** Whether the run writes any fields. */
  public boolean writesFields() {
    return frames != FrameSchedule.NEVER;
  }

  /** Whether the run writes fields, but has not written those of the last accepted step. */
  public boolean fieldsUnwritten() {
    return writesFields() && !framed;
  }

  /** The state after the accepted steps. */
  public SortedMap<String, double[]> save() {
    SortedMap<String, double[]> state = new TreeMap<>(timeline.save());
    SavedState.put(state, "steps", accepted);
    SavedState.put(state, "time", now);
    SavedState.put(state, "fields-written", framed ? 1 : 0);
    return state;
  }

  /** Goes back to a saved state. */
  public void restore(Map<String, double[]> state) {
    timeline.restore(state);

    accepted = (int) SavedState.number(state, "steps");
    now = SavedState.number(state, "time");
    framed = SavedState.number(state, "fields-written") != 0;
    attempts = 0;
  }
}
