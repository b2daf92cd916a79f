package couplet.time;

import couplet.participant.Step;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;

/**
 * A steady solve at t = 0, and another at the end of each step of a path, on which t is a parameter
 * and no time.
 */
final class ContinuationTimeline implements Timeline {
  private final Timeline first = new SteadyTimeline();
  private final Timeline path;

  /** The last proposal, as the path made it. */
  private Step increment = Step.STEADY;

  ContinuationTimeline(Timeline path) {
    this.path = path;
  }

  @Override
  public boolean finished() {
    return path.finished();
  }

  @Override
  public Step propose(double limit) {
    if (!first.finished()) {
      return first.propose(limit);
    }
    // A participant's limit is one in time.
    increment = path.propose(Double.POSITIVE_INFINITY);
    return new Step(increment.start(), increment.end(), 0);
  }

  @Override
  public Optional<String> shrink(Step step, int rejections) {
    return current().shrink(increment, rejections);
  }

  @Override
  public void accept(Step step) {
    current().accept(increment);
  }

  private Timeline current() {
    return first.finished() ? path : first;
  }

  @Override
  public SortedMap<String, double[]> save() {
    SortedMap<String, double[]> state = path.save();
    state.putAll(first.save());
    return state;
  }

  /** A single steady solve has saved no path, which then starts from it. */
  @Override
  public void restore(Map<String, double[]> state) {
    first.restore(state);
    if (Clock.isIn(state)) {
      path.restore(state);
    }
  }
}
