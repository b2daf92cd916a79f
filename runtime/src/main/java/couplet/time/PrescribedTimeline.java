package couplet.time;

import couplet.participant.Step;
import couplet.state.SavedState;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.DoubleUnaryOperator;

/**
 * Steps whose size is a given function of the time at which they start.
 *
 * <p>With retries, a step that fails is halved. Its parts double again as they succeed, and end
 * where the whole step would have, so the later times stay as they were.
 */
final class PrescribedTimeline implements Timeline {
  private static final String HALVINGS = "halved-step/halvings";
  private static final String DONE = "halved-step/parts-done";

  private final Clock clock;
  private final DoubleUnaryOperator size;
  private final int retries;

  // The whole step in hand is cut into 2^halvings parts, of which so many are done.
  private Step whole = Step.STEADY;
  private int halvings;
  private int done;

  /** The further halvings of the part in hand. */
  private int failures;

  PrescribedTimeline(double end, OutputTimes outputs, DoubleUnaryOperator size, int retries) {
    this.clock = new Clock(0, end, outputs);
    this.size = size;
    this.retries = retries;
  }

  @Override
  public boolean finished() {
    return clock.finished();
  }

  @Override
  public Step propose(double limit) {
    if (done == 0) {
      whole = clock.propose(Math.min(limit, size.applyAsDouble(clock.now())));
    }
    return halvings + failures == 0
        ? whole
        : Clock.substep(whole, done << failures, 1 << (halvings + failures));
  }

  @Override
  public Optional<String> shrink(Step step, int rejections) {
    if (halvings + failures >= retries) {
      return Optional.of(
          retries == 0
              ? "With time.max-retries = 5 it would be tried again in smaller steps."
              : "It is the smallest step that time.max-retries = " + retries + " allows.");
    }
    failures++;
    return Optional.empty();
  }

  @Override
  public void accept(Step step) {
    halvings += failures;
    done = (done << failures) + 1;
    if (failures == 0 && halvings > 0 && done % 2 == 0) {
      halvings--;
      done /= 2;
    }
    failures = 0;
    if (done == 1 << halvings) {
      clock.advance(whole);
      done = 0;
    }
  }

  @Override
  public SortedMap<String, double[]> save() {
    SortedMap<String, double[]> state = clock.save();
    if (halvings > 0) {
      SavedState.put(state, HALVINGS, halvings);
      SavedState.put(state, DONE, done);
      SavedState.put(state, "halved-step/start", whole.start());
      SavedState.put(state, "halved-step/end", whole.end());
      SavedState.put(state, "halved-step/size", whole.size());
    }
    return state;
  }

  /** What a saved state has done of a halved step. Its clock still stands at that step's start. */
  static Optional<Step> partsDone(Map<String, double[]> state) {
    int done = count(state, DONE);
    if (done == 0) {
      return Optional.empty();
    }
    Step whole = whole(state);
    return Optional.of(
        Step.between(
            whole.start(), Clock.substep(whole, done - 1, 1 << count(state, HALVINGS)).end()));
  }

  @Override
  public void restore(Map<String, double[]> state) {
    clock.restore(state);
    halvings = count(state, HALVINGS);
    done = count(state, DONE);
    whole = halvings == 0 ? Step.STEADY : whole(state);
    failures = 0;
  }

  private static int count(Map<String, double[]> state, String key) {
    return state.containsKey(key) ? (int) SavedState.number(state, key) : 0;
  }

  private static Step whole(Map<String, double[]> state) {
    return new Step(
        SavedState.number(state, "halved-step/start"),
        SavedState.number(state, "halved-step/end"),
        SavedState.number(state, "halved-step/size"));
  }
}
