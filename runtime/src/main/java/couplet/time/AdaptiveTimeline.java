package couplet.time;

import couplet.participant.ErrorEstimate;
import couplet.participant.InputException;
import couplet.participant.Step;
import couplet.state.SavedState;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Steps chosen by the participants' estimates of their local error (Mayr, Wall and Gee, 2018). The
 * smallest proposal of any part wins.
 */
final class AdaptiveTimeline implements Timeline {
  /** A step that failed is repeated at this share of its size. */
  private static final double AFTER_FAILURE = 0.5;

  /**
   * A smaller increase is not made: steps of one size let the solvers keep their factors for
   * longer.
   */
  private static final double LEAST_GROWTH = 1.25;

  /** Estimates need a history, so the step does not grow before every participant has one. */
  private static final int STARTING_STEPS = 5;

  private static final int MOST_UNESTIMATED_STEPS = 20;

  private static final String NEXT_SIZE = "controller/step-size";

  private final StepControl control;
  private final Clock clock;
  private final ErrorScales scales;
  private final InheritedErrors inherited = new InheritedErrors();
  private double size;
  private int accepted;

  // The step in hand.
  private double repeatSize;
  private double factor = 1;
  private SortedMap<String, List<ErrorEstimate>> estimates = new TreeMap<>();

  AdaptiveTimeline(StepControl control, double end, OutputTimes outputs) {
    this.control = control;
    clock = new Clock(0, end, outputs);
    scales = new ErrorScales(end);
    size = control.firstStep();
  }

  @Override
  public boolean finished() {
    return clock.finished();
  }

  @Override
  public boolean wantsEstimates() {
    return true;
  }

  @Override
  public Step propose(double limit) {
    factor = AFTER_FAILURE;
    return clock.proposeWithoutSliver(
        Math.min(limit, repeatSize > 0 ? repeatSize : control.bounded(size)));
  }

  @Override
  public Optional<String> judge(Step step, SortedMap<String, List<ErrorEstimate>> reported) {
    estimates = reported;
    factor = Double.POSITIVE_INFINITY;
    double worst = 1;
    Optional<String> objection = Optional.empty();
    for (Map.Entry<String, List<ErrorEstimate>> entry : reported.entrySet()) {
      double tolerance = control.tolerance(entry.getKey());
      for (ErrorEstimate estimate : entry.getValue()) {
        String part = ErrorScales.part(entry.getKey(), estimate);
        double relative = scales.relative(part, estimate, step.end());

        double ratio =
            relative
                / inherited.tolerance(part, estimate.order(), step.size(), relative, tolerance);
        factor =
            Math.min(
                factor, control.safety() * StrictMath.pow(ratio, -1.0 / (estimate.order() + 1)));
        if (ratio > worst) {
          worst = ratio;
          objection =
              Optional.of(
                  String.format(
                      Locale.ROOT,
                      "Participant \"%s\" estimates the relative error of its %s at %.2e, and its tolerance is %.2e.",
                      entry.getKey(),
                      estimate.part(),
                      relative,
                      tolerance));
        }
      }
    }
    if (reported.values().stream().allMatch(List::isEmpty)) {
      factor = 1;
      if (scales.isEmpty() && accepted >= MOST_UNESTIMATED_STEPS) {
        throw new InputException(
            control.origin()
                + ": no participant estimates its time error, so time.adaptive.tolerance controls nothing. Remove it and give time.step.");
      }
    }
    factor = Math.max(control.maxShrink(), Math.min(control.maxGrowth(), factor));
    return objection;
  }

  @Override
  public Optional<String> shrink(Step step, int rejections) {
    if (step.size() <= control.minStep()) {
      return Optional.of(
          "It cannot be made smaller, since time.adaptive.min-step is " + control.minStep() + ".");
    }
    if (rejections >= control.retries()) {
      return Optional.of(
          "It has been repeated "
              + rejections
              + " times, which is all that time.max-retries allows.");
    }
    repeatSize = control.bounded(Math.min(factor, control.safety()) * step.size());
    return Optional.empty();
  }

  @Override
  public void accept(Step step) {
    clock.advance(step);
    scales.accept(estimates, step.end());
    accepted++;

    boolean mayGrow =
        repeatSize == 0
            && !inherited.settling()
            && accepted >= STARTING_STEPS
            && factor >= Math.min(LEAST_GROWTH, control.maxGrowth());
    boolean mustShrink = factor < Math.sqrt(control.safety());
    size =
        step.size()
            * (mayGrow ? factor + control.averaging() * (1 - factor) : mustShrink ? factor : 1);
    repeatSize = 0;
    inherited.accept();
  }

  @Override
  public SortedMap<String, double[]> save() {
    SortedMap<String, double[]> state = clock.save();
    SavedState.put(state, NEXT_SIZE, size);
    SavedState.put(state, "controller/steps", accepted);
    scales.save(state);
    inherited.save(state);
    return state;
  }

  /** A state from a run at a fixed step has no controller, which then starts afresh. */
  @Override
  public void restore(Map<String, double[]> state) {
    clock.restore(state);
    PrescribedTimeline.partsDone(state).ifPresent(clock::advance);
    boolean controlled = state.containsKey(NEXT_SIZE);
    size = controlled ? SavedState.number(state, NEXT_SIZE) : control.firstStep();
    accepted = controlled ? (int) SavedState.number(state, "controller/steps") : 0;
    repeatSize = 0;
    scales.restore(state);
    inherited.restore(state);
  }
}
