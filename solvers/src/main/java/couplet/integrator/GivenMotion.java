package couplet.integrator;

import couplet.linalg.SparseMatrix;
import couplet.linalg.Vectors;
import java.util.function.DoubleFunction;

/**
 * Conditions D u = g(t) on a displacement, and the true rates of g. Newmark's formulas would turn
 * each kink of g, and each start at another speed, into a velocity that rings.
 *
 * @param conditions D
 * @param lift takes a change of g to one of u, so that D times it is the identity
 * @param values gives g at a time
 * @param moving whether g depends on the time
 * @param until the time after which the conditions hold no longer
 */
public record GivenMotion(
    SparseMatrix conditions,
    SparseMatrix lift,
    DoubleFunction<double[]> values,
    boolean moving,
    double until) {

  /** The spacing of the values that give a rate, as a share of the step. */
  private static final double SPACING = 1.0 / 512;

  /** In seconds, below any time in which a body moves. */
  private static final double INSTANT = 1e-9;

  /** A change by this share of a value stands well clear of round-off. */
  private static final double CLEAR_CHANGE = 1e-5;

  /**
   * The rate at one end of a step, as seen from within it. It is the median of three second-order
   * differences that share no point, so that a jump spoils none of it.
   *
   * @param other the time of the step's other end
   */
  double[] rate(double time, double other) {
    double[] rate = new double[conditions.rows()];
    if (!moving) {
      return rate;
    }
    double spacing = SPACING * (other - time);
    double[][] estimates = new double[3][rate.length];
    for (int k = 0; k < 3; k++) {
      double[] near = values.apply(time + 3 * k * spacing);
      double[] middle = values.apply(time + (3 * k + 1) * spacing);
      double[] far = values.apply(time + (3 * k + 2) * spacing);
      for (int row = 0; row < rate.length; row++) {
        double first = middle[row] - near[row];
        double second = far[row] - middle[row] - first;
        estimates[k][row] = (first - (3 * k + 0.5) * second) / spacing;
      }
    }
    for (int row = 0; row < rate.length; row++) {
      double low = Math.min(estimates[0][row], estimates[1][row]);
      double high = Math.max(estimates[0][row], estimates[1][row]);
      rate[row] = Math.max(low, Math.min(high, estimates[2][row]));
    }
    return rate;
  }

  /** The rate at time zero before any step is known, over the shortest time that shows a change. */
  double[] firstRate() {
    double[] start = values.apply(0);
    double least = CLEAR_CHANGE * Vectors.norm(start);
    double span = INSTANT;
    while (moving && span < 1 && Vectors.norm(Vectors.minus(values.apply(span), start)) <= least) {
      span *= 2;
    }
    return rate(0, span / (32 * SPACING));
  }

  /** What must be added to a field for D times it to be these values. */
  double[] correction(double[] field, double[] target) {
    return Vectors.product(lift, Vectors.sum(target, -1, Vectors.product(conditions, field)));
  }

  /** The field with that correction. */
  double[] imposed(double[] field, double[] target) {
    return Vectors.sum(field, 1, correction(field, target));
  }
}
