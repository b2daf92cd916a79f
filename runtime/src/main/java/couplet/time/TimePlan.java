package couplet.time;

import couplet.participant.Expression;
import couplet.participant.Key;
import couplet.participant.Limit;
import couplet.participant.Settings;
import couplet.participant.TableCorners;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * What a scenario says of time. It is immutable.
 *
 * @param steady whether the run has no time derivatives
 * @param end the time at which it ends; zero for a single steady solve
 * @param tolerance the tightest of any participant, if steps are chosen by their error
 * @param timeline builds the chooser of its steps
 */
public record TimePlan(
    boolean steady, double end, Optional<Double> tolerance, Supplier<Timeline> timeline) {
  private static final Key<Boolean> STEADY =
      Key.flag("steady").orElse(false).doc("Solve once, without time derivatives.");
  private static final Key<Boolean> CONTINUATION =
      Key.flag("continuation")
          .orElse(false)
          .doc(
              "Solve without time derivatives at t = 0 and after every step, each time from the last solution. Then t is a parameter, on which any load may depend.");
  private static final Key<Expression> STEP =
      Key.expression("step")
          .unit("s")
          .doc(
              "The step size: a number, or an expression in the time t at which the step starts. Under error control, only the first step.");
  private static final Key<Double> END =
      Key.positive("end").unit("s").doc("The time at which the run ends. It starts at 0.");

  /** More halvings would not fit the count of parts. */
  private static final int MOST_RETRIES = 30;

  private static final int CONTINUATION_RETRIES = 5;

  private static final Key<Integer> RETRIES =
      Key.count("max-retries", 0)
          .doc(
              "How often a step that fails is tried again, smaller: by default never at a fixed step, 5 times in a continuation, and 12 times under error control.");

  /** The {@code time} block. */
  public static final Key<Settings> KEY =
      Key.group("time", List.of(STEADY, CONTINUATION, STEP, END, RETRIES, StepControl.KEY))
          .doc("The steps of the run.");

  /** Reads the {@code time} block, given the tolerances of the participants that have their own. */
  public static TimePlan read(Settings time, OutputTimes outputs, Map<String, Double> tolerances) {
    if (time.get(STEADY)) {
      return new TimePlan(true, 0, Optional.empty(), SteadyTimeline::new);
    }
    if (!time.has(STEP) && !time.has(END)) {
      throw time.error(
          "the scenario does not say how time goes on. Give time.step and time.end, or time.steady = true.");
    }
    double end = time.get(END);
    if (time.find(RETRIES).orElse(0) > MOST_RETRIES) {
      throw time.error(
          RETRIES,
          "time.max-retries is "
              + time.get(RETRIES)
              + ", but it must be at most "
              + MOST_RETRIES
              + ".");
    }
    if (time.find(STEP).filter(Expression::variesInSpace).isPresent()) {
      throw time.error(STEP, "time.step uses x, y or z, but it may depend only on t.");
    }
    // A bad first step is refused before anything is built.
    Optional<Double> first = time.find(STEP).map(step -> checkedStep(time, step, end, 0));
    Settings adaptive = time.get(StepControl.KEY);
    boolean continuation = time.get(CONTINUATION);
    if (adaptive.has(StepControl.TOLERANCE)) {
      if (continuation) {
        throw adaptive.error(
            StepControl.TOLERANCE,
            "a continuation has no time error for time.adaptive.tolerance to control. Remove it and give time.step.");
      }
      StepControl control = StepControl.read(adaptive, tolerances, end, first, time.find(RETRIES));
      return new TimePlan(
          false,
          end,
          Optional.of(StepControl.tightest(control.tolerance(), tolerances)),
          () -> new AdaptiveTimeline(control, end, outputs.and(TableCorners.of(time))));
    }
    Expression step = time.get(STEP);
    if (!step.variesInTime()) {
      Limit.STEPS.check(
          end / first.orElseThrow(),
          time.origin(STEP) + ": time.step is " + first.orElseThrow() + " and time.end is " + end);
    }
    int retries = time.find(RETRIES).orElse(continuation ? CONTINUATION_RETRIES : 0);
    Supplier<Timeline> steps =
        () ->
            new PrescribedTimeline(end, outputs, now -> checkedStep(time, step, end, now), retries);
    return new TimePlan(
        continuation,
        end,
        Optional.empty(),
        continuation ? () -> new ContinuationTimeline(steps.get()) : steps);
  }

  /** How many steps a checked {@code time} block gives, if they are all of one size. */
  public static Optional<Double> fixedSteps(Settings time) {
    return time.get(STEADY) || time.get(StepControl.KEY).has(StepControl.TOLERANCE)
        ? Optional.empty()
        : time.find(STEP)
            .filter(step -> !step.variesInTime())
            .map(step -> time.get(END) / step.at(0, 0, 0, 0));
  }

  private static double checkedStep(Settings time, Expression step, double end, double now) {
    double size = step.at(0, 0, 0, now);
    if (!(Double.isFinite(size) && size > Math.ulp(end))) {
      String when = step.variesInTime() ? " at t = " + now : "";
      throw time.error(
          STEP,
          "time.step is "
              + size
              + when
              + ", but it must be above 0, and above the round-off of time.end.");
    }
    return size;
  }
}
