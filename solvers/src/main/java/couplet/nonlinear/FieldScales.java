package couplet.nonlinear;

import couplet.linalg.Vectors;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Supplier;

/**
 * The size against which each field's correction is judged, so that no verdict depends on the
 * units.
 *
 * <p>A field is measured against its own size. That fails for a field whose solution is zero, such
 * as the pressure of a shear flow, so each field also has a natural scale: its response to errors
 * of relative size one in the terms of the equations. Round-off is machine precision times that.
 *
 * <p>Every array here holds a number for each field, unless it is said to be a vector.
 */
public final class FieldScales {
  private static final double ROUND_OFF = 8 * Math.ulp(1.0);

  /** The natural scales are estimated again once a field has grown or shrunk by this factor. */
  private static final double DRIFT = 8;

  /** The same for the step size. */
  private static final double STEP_DRIFT = 3;

  private double[] natural = new double[0];
  private double[] estimatedAt = natural;
  private double stepSize;

  /**
   * Notes the size of the step to come. Inertia makes the natural scales grow as it shrinks, and
   * those of a far shorter step would pass any correction.
   */
  public void begin(double size) {
    if (size > STEP_DRIFT * stepSize || stepSize > STEP_DRIFT * size) {
      stepSize = size;
      forget();
    }
  }

  /** Has the natural scales estimated again. */
  public void forget() {
    natural = new double[0];
  }

  /**
   * The scales for a move between unknowns with these norms.
   *
   * @param response estimates the natural scales at the end of the move
   */
  public double[] of(
      double[] before, double[] after, double accuracy, Supplier<double[]> response) {
    if (natural.length != after.length) {
      natural = new double[after.length];
      estimatedAt = natural;
    }
    if (Vectors.finite(after) && drifted(after)) {
      double[] estimate = response.get();
      // An infinite scale would pass every correction, and would never seem to drift.
      if (Vectors.finite(estimate)) {
        natural = estimate;
        estimatedAt = after;
      }
    }
    double[] scales = new double[after.length];
    Arrays.setAll(
        scales,
        field ->
            Math.max(Math.max(before[field], after[field]), ROUND_OFF * natural[field] / accuracy));
    return scales;
  }

  private boolean drifted(double[] sizes) {
    boolean drifted = false;
    for (int field = 0; field < sizes.length; field++) {
      double noise = 1e3 * ROUND_OFF * natural[field];
      double now = Math.max(sizes[field], noise);
      double then = Math.max(estimatedAt[field], noise);
      drifted |= now > DRIFT * then || then > DRIFT * now;
    }
    return drifted;
  }

  /** The natural scales that {@link #of} used last. */
  double[] natural() {
    return natural;
  }

  /** Turns a vector of sizes into errors, by signs that are the same on every call. */
  public static void scatterSigns(double[] vector) {
    SplittableRandom signs = new SplittableRandom(1);
    for (int i = 0; i < vector.length; i++) {
      vector[i] *= signs.nextBoolean() ? 1 : -1;
    }
  }

  /** The largest ratio of a field's norm to its scale; NaN if there is one among the norms. */
  public static double relative(double[] norms, double[] scales) {
    double largest = 0;
    for (int field = 0; field < norms.length; field++) {
      largest =
          Math.max(largest, scales[field] == 0 ? 0 * norms[field] : norms[field] / scales[field]);
    }
    return largest;
  }
}
