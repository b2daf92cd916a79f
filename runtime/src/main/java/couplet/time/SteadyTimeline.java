package couplet.time;

import couplet.participant.Step;
import couplet.state.SavedState;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/** The one step of a run without time. */
final class SteadyTimeline implements Timeline {
  private boolean finished;

  @Override
  public boolean finished() {
    return finished;
  }

  @Override
  public Step propose(double limit) {
    return Step.STEADY;
  }

  @Override
  public Optional<String> shrink(Step step, int rejections) {
    return Optional.of("");
  }

  @Override
  public void accept(Step step) {
    finished = true;
  }

  @Override
  public SortedMap<String, double[]> save() {
    return new TreeMap<>(Map.of("finished", new double[] {finished ? 1 : 0}));
  }

  @Override
  public void restore(Map<String, double[]> state) {
    finished = SavedState.number(state, "finished") != 0;
  }
}
