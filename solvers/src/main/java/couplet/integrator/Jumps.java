package couplet.integrator;

import couplet.participant.Step;
import java.util.function.DoubleFunction;

/** Finds jumps in the values that a scenario gives over time. */
public final class Jumps {
  /**
   * A start is impulsive if the initial field misses its conditions by this share of its change in
   * the first step.
   */
  public static final double IMPULSIVE = 0.05;

  /** The share of a change that one half of its interval must hold, in each of so many halvings. */
  private static final double CONCENTRATED = 0.8;

  private static final int HALVINGS = 3;
  private static final double ROUND_OFF = 1e-10;

  private Jumps() {}

  /** Whether most of their change over a step comes at once, as far as the step can tell. */
  public static boolean within(Step step, DoubleFunction<double[]> values) {
    double from = step.start();
    double to = step.end();
    double[] before = values.apply(from);
    double[] after = values.apply(to);
    if (!(distance(before, after) > ROUND_OFF * distance(before, new double[before.length]))) {
      return false;
    }
    for (int halving = 0; halving < HALVINGS; halving++) {
      double middle = (from + to) / 2;
      double[] between = values.apply(middle);
      double early = distance(before, between);
      double late = distance(between, after);
      if (Math.max(early, late) < CONCENTRATED * (early + late)) {
        return false;
      }
      if (early > late) {
        to = middle;
        after = between;
      } else {
        from = middle;
        before = between;
      }
    }
    return true;
  }

  /** The largest difference between the entries of the first array and those of the second. */
  public static double distance(double[] one, double[] other) {
    double largest = 0;
    for (int i = 0; i < one.length; i++) {
      largest = Math.max(largest, Math.abs(one[i] - other[i]));
    }
    return largest;
  }
}
