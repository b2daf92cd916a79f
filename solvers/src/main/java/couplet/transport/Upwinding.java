package couplet.transport;

import couplet.fem.ScalarValues;
import couplet.linalg.Vectors;
import couplet.participant.Shape;
import java.util.Arrays;

/**
 * The time scale of streamline upwinding (Brooks and Hughes, 1982). With h the distance between
 * nodes along the flow, and Pe = |u| h / diffusivity:
 *
 * <pre>tau = h / (2 |u|) z(Pe)</pre>
 *
 * It does not depend on the step size, so neither does a steady state.
 */
final class Upwinding {
  /** A slower flow would underflow, and needs no upwinding. */
  private static final double LEAST_SPEED_SQUARED = 1e-200;

  private static final double[][] AXES = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};

  private final int degree;
  private final double diffusivity;
  private final UpwindWeight rule;
  private final double[] stretched = new double[3];
  private final double[] slope = new double[3];
  private final double[] byComponent = new double[3];

  Upwinding(int degree, double diffusivity, UpwindWeight rule) {
    this.rule = rule;
    this.degree = degree;
    this.diffusivity = diffusivity;
  }

  /** Gives tau for a velocity at a point, and prepares {@link #slope}. */
  double timeScale(ScalarValues values, double[] velocity) {
    double speedSquared = Vectors.dot(velocity, velocity);
    if (speedSquared < LEAST_SPEED_SQUARED) {
      prepareRest(values);
      return 0;
    }
    stretch(values, velocity);
    double crossingSquared = Vectors.dot(velocity, stretched);
    double crossing = Math.sqrt(crossingSquared);
    double peclet = speedSquared / (crossing * diffusivity);
    double weight = rule.value(peclet);
    double weightSlope = rule.slope(peclet);
    for (int j = 0; j < 3; j++) {
      double crossingShare = stretched[j] / crossingSquared;
      double pecletSlope = peclet * (2 * velocity[j] / speedSquared - crossingShare);
      slope[j] = (weightSlope * pecletSlope - weight * crossingShare) / (2 * crossing);
    }
    double tau = weight / (2 * crossing);
    Arrays.fill(byComponent, tau);
    return tau;
  }

  /**
   * As the flow stops, tau tends to z'(0) h^2 / (2 diffusivity), not to zero, with the h of the
   * direction that the flow had.
   */
  private void prepareRest(ScalarValues values) {
    Arrays.fill(slope, 0);
    for (int j = 0; j < values.shape().dimension(); j++) {
      stretch(values, AXES[j]);
      byComponent[j] = rule.slope(0) / (2 * diffusivity * stretched[j]);
    }
  }

  /**
   * The tau that multiplies a change of one component of the velocity. That is the last tau, but at
   * rest the limit along that axis.
   */
  double timeScaleOf(int axis) {
    return byComponent[axis];
  }

  /** The derivative of the last tau with respect to a component of the velocity. */
  double slope(int axis) {
    return slope[axis];
  }

  /**
   * Applies the metric in which neighbouring nodes are one apart, so that u . stretched = (|u| /
   * h)^2.
   */
  private void stretch(ScalarValues values, double[] velocity) {
    Shape shape = values.shape();
    Arrays.fill(stretched, 0);
    for (int row = 0; row < shape.dimension(); row++) {
      double rate = degree * degree * Vectors.dot(values.axisGradient(row), velocity);
      for (int column = 0; column < shape.dimension(); column++) {
        Vectors.add(stretched, shape.metric(row, column) * rate, values.axisGradient(column));
      }
    }
  }
}
