package couplet.time;

import couplet.participant.Key;
import couplet.participant.Settings;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What {@code time.adaptive} says; its keys describe the components.
 *
 * @param own the tolerances of the participants that have their own
 * @param retries the most repeats of one step
 * @param origin the file and line of the tolerance
 */
record StepControl(
    double tolerance,
    Map<String, Double> own,
    double firstStep,
    double minStep,
    double maxStep,
    double safety,
    double maxGrowth,
    double maxShrink,
    double averaging,
    int retries,
    String origin) {
  /**
   * No error can be estimated in the first step, which is of first order. So it is no longer than
   * this share of the run times the root of the tolerance, and its error falls with the tolerance
   * too.
   */
  private static final double FIRST_STEP_SHARE = 0.2;

  private static final int USUAL_RETRIES = 12;

  static final Key<Double> TOLERANCE =
      Key.between("tolerance", 0, 1)
          .doc(
              "The error that one step may make, relative to the size of each field. It turns error control on.");
  private static final Key<Double> MIN_STEP =
      Key.positive("min-step")
          .unit("s")
          .doc("A run that needs a smaller step fails. By default 1e-11 of time.end.");
  private static final Key<Double> MAX_STEP =
      Key.positive("max-step")
          .unit("s")
          .doc(
              "The largest step. By default a fiftieth of time.end, so that no event is stepped over.");
  private static final Key<Double> SAFETY =
      Key.between("safety", 0, 1)
          .orElse(0.85)
          .doc("The share of the largest allowed step that is taken.");
  private static final Key<Double> MAX_GROWTH =
      Key.within("max-growth", 1, 5)
          .orElse(2.0)
          .doc("The largest factor from one step to the next.");
  private static final Key<Double> MAX_SHRINK =
      Key.between("max-shrink", 0, 1)
          .orElse(0.2)
          .doc("The smallest factor from one try to the next.");
  private static final Key<Double> AVERAGING =
      Key.within("averaging", 0, 0.99)
          .orElse(0.3)
          .doc("The weight that the last step keeps when the step grows.");

  static final Key<Settings> KEY =
      Key.group(
              "adaptive",
              List.of(TOLERANCE, MIN_STEP, MAX_STEP, SAFETY, MAX_GROWTH, MAX_SHRINK, AVERAGING))
          .doc("Steps chosen by their estimated error.");

  static StepControl read(
      Settings adaptive,
      Map<String, Double> own,
      double end,
      Optional<Double> step,
      Optional<Integer> retries) {
    double tolerance = adaptive.get(TOLERANCE);
    double minStep =
        adaptive.find(MIN_STEP).orElse(Math.min(1e-11 * end, adaptive.find(MAX_STEP).orElse(end)));
    double maxStep = adaptive.find(MAX_STEP).orElse(Math.max(end / 50, minStep));
    if (minStep > maxStep) {
      throw adaptive.error(
          MIN_STEP,
          "time.adaptive.min-step is "
              + minStep
              + ", but it must not exceed max-step, which is "
              + maxStep
              + ".");
    }
    double cautious = FIRST_STEP_SHARE * end * Math.sqrt(tightest(tolerance, own));
    return new StepControl(
        tolerance,
        own,
        Math.min(step.orElse(cautious / 10), cautious),
        minStep,
        maxStep,
        adaptive.get(SAFETY),
        adaptive.get(MAX_GROWTH),
        adaptive.get(MAX_SHRINK),
        adaptive.get(AVERAGING),
        retries.orElse(USUAL_RETRIES),
        adaptive.origin(TOLERANCE));
  }

  /** The smallest of the common tolerance and the participants' own. */
  static double tightest(double tolerance, Map<String, Double> own) {
    return own.values().stream().reduce(tolerance, Math::min);
  }

  double tolerance(String participant) {
    return own.getOrDefault(participant, tolerance);
  }

  double bounded(double size) {
    return Math.max(minStep, Math.min(maxStep, size));
  }
}
