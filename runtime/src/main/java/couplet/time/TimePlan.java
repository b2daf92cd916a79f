package couplet.time;

import couplet.participant.Expression;
import couplet.participant.Key;
import couplet.participant.Settings;
import java.util.List;
import java.util.function.Supplier;

/**
 * What a scenario says of time. It is immutable.
 *
 * @param steady whether the run has no time
 * @param end the time at which it ends; zero if it is steady
 * @param timeline builds the chooser of its steps
 */
public record TimePlan(boolean steady, double end, Supplier<Timeline> timeline) {
  private static final Key<Boolean> STEADY =
      Key.flag("steady").orElse(false).doc("Solve once, without time derivatives.");
  private static final Key<Expression> STEP =
      Key.expression("step")
          .unit("s")
          .doc("The step size: a number, or an expression in the time t at which the step starts.");
  private static final Key<Double> END =
      Key.positive("end").unit("s").doc("The time at which the run ends. It starts at 0.");

  /** The {@code time} block. */
  public static final Key<Settings> KEY =
      Key.group("time", List.of(STEADY, STEP, END)).doc("The steps of the run.");

  /** Reads the {@code time} block. */
  public static TimePlan read(Settings time) {
    if (time.get(STEADY)) {
      return new TimePlan(true, 0, SteadyTimeline::new);
    }
    if (!time.has(STEP) && !time.has(END)) {
      throw time.error(
          "the scenario does not say how time goes on. Give time.step and time.end, or time.steady = true.");
    }
    double end = time.get(END);
    Expression step = time.get(STEP);
    if (step.variesInSpace()) {
      throw time.error(STEP, "time.step uses x, y or z, but it may depend only on t.");
    }
    // A bad first step is refused before anything is built.
    checkedStep(time, step, end, 0);
    return new TimePlan(
        false, end, () -> new PrescribedTimeline(end, now -> checkedStep(time, step, end, now)));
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
