package couplet.nonlinear;

import couplet.linalg.lu.SparseLu;
import java.util.Optional;

/** Equations r(x) = 0, as {@link Newton} sees them. No array is changed once it has been passed. */
public interface NonlinearSystem {
  /** The first guess for so small a share of a step is the present state. */
  double INSTANT = 1e-6;

  /** Where each field starts and ends in x, in pairs. Unknowns outside them are not judged. */
  int[] fields();

  /**
   * Evaluates r.
   *
   * @throws NewtonFailure if the unknowns are impossible
   */
  double[] residual(double[] unknowns);

  /**
   * The same with only a share of those loads that depend on the unknowns, such as a follower
   * pressure.
   */
  default double[] residual(double[] unknowns, double loadShare) {
    return residual(unknowns);
  }

  /**
   * Factors the Jacobian where r was last evaluated, and returns the cost of that in iterations.
   *
   * @param whole whether to keep even the weak parts, which cost much and usually matter little
   */
  double factor(boolean whole);

  /**
   * The unknowns as they are at the start of the step, if the first guess is extrapolated from
   * them.
   */
  default Optional<double[]> present() {
    return Optional.empty();
  }

  /** Whether a new Jacobian costs so little that it pays more than once in a solve. */
  default boolean renewsCheaply() {
    return false;
  }

  /** Hears that an attempt has failed. Inexact corrections may have been the cause. */
  default void attemptFailed() {}

  /** Whether the factored Jacobian lacks no part. */
  default boolean whole() {
    return true;
  }

  /** Whether r is linear and the factors are those of its matrix. */
  boolean exact();

  /** Applies the inverse of the factored Jacobian. */
  double[] solve(double[] residual);

  /** |J| |x| for the factored Jacobian: the size of the terms that cancel in each equation. */
  double[] termSizes(double[] unknowns);

  /**
   * What assembling and factoring cost, in iterations. It is counted from operations, since a
   * choice made by the clock would not repeat. An iteration streams the factors from memory and
   * evaluates a residual, which takes about as long as forty operations of the dense kernel for
   * each entry.
   */
  static double cost(SparseLu factors) {
    return 6 + factors.factorFlops() / (40.0 * Math.max(1, factors.factorEntries()));
  }
}
