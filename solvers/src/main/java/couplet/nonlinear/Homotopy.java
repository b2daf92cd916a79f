package couplet.nonlinear;

import couplet.linalg.lu.SingularMatrixException;
import java.util.Optional;

/**
 * Reaches a root that is too far for Newton's method along the path r(x) = (1 - s) r(start), from s
 * = 0 to 1. From rest, that is load stepping.
 */
public final class Homotopy {
  private static final double FIRST_STRIDE = 0.25;
  private static final double MIN_STRIDE = 1.0 / 128;

  /** That of the roots on the way. */
  private static final double PATH_ACCURACY = 1e-3;

  /**
   * The equations along the path.
   *
   * @param <T> what is known of a root
   */
  @FunctionalInterface
  public interface Equations<T> {
    /**
     * Finds the root at s, from the last one that it found or else from the start.
     *
     * @throws NewtonFailure if that is too far
     */
    T rootAt(double s, double accuracy);
  }

  private Homotopy() {}

  /** The root at s = 1, unless the strides get too short or the corrections run out. */
  public static <T> Optional<T> follow(Equations<T> path, Corrections corrections) {
    double reached = 0;
    double stride = FIRST_STRIDE;
    while (corrections.anyLeft() && stride >= MIN_STRIDE) {
      double goal = Math.min(1, reached + stride);
      try {
        if (goal == 1) {
          return Optional.of(path.rootAt(1, corrections.accuracy()));
        }
        path.rootAt(goal, PATH_ACCURACY);
        reached = goal;
        stride *= 1.5;
      } catch (NewtonFailure | SingularMatrixException failure) {
        stride /= 4;
      }
    }
    return Optional.empty();
  }
}
