package couplet.time;

import couplet.participant.Step;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.DoubleUnaryOperator;

/** Steps whose size is a given function of the time at which they start. */
final class PrescribedTimeline implements Timeline {
  private final Clock clock;
  private final DoubleUnaryOperator size;

  PrescribedTimeline(double end, DoubleUnaryOperator size) {
    this.clock = new Clock(0, end);
    this.size = size;
  }

  @Override
  public boolean finished() {
    return clock.finished();
  }

  @Override
  public Step propose(double limit) {
    return clock.propose(Math.min(limit, size.applyAsDouble(clock.now())));
  }

  @Override
  public void accept(Step step) {
    clock.advance(step);
  }

  @Override
  public SortedMap<String, double[]> save() {
    return clock.save();
  }

  @Override
  public void restore(Map<String, double[]> state) {
    clock.restore(state);
  }
}
