package couplet.nonlinear;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Measures corrections field by field, so that no verdict depends on the units.
 *
 * <p>A field is measured against its own size. That fails for a field whose solution is zero, such
 * as the pressure of a shear flow, so each field also has a natural scale: its response to errors
 * of relative size one in the terms of the equations. Round-off is machine precision times that.
 */
final class FieldNorms {
  private static final double ROUND_OFF = 8 * Math.ulp(1.0);

  /** The natural scales are estimated again once a field has grown or shrunk by this factor. */
  private static final double DRIFT = 8;

  private final NonlinearSystem system;
  private final Stretches stretches;
  private double[] natural;
  private double[] estimatedAt;

  FieldNorms(NonlinearSystem system, Stretches stretches) {
    this.system = system;
    this.stretches = stretches;
    natural = new double[stretches.fields()];
    estimatedAt = natural;
  }

  /** The Euclidean norm of each field. */
  double[] of(double[] vector) {
    double[] norms = stretches.dots(List.of(vector), vector)[0];
    Arrays.setAll(norms, field -> Math.sqrt(norms[field]));
    return norms;
  }

  /**
   * Estimates the natural scales at unknowns with these norms, unless the last estimate still
   * holds.
   */
  private void calibrate(double[] unknowns, double[] sizes) {
    boolean drifted = false;
    for (int field = 0; field < sizes.length; field++) {
      double noise = 1e3 * ROUND_OFF * natural[field];
      double now = Math.max(sizes[field], noise);
      double then = Math.max(estimatedAt[field], noise);
      drifted |= now > DRIFT * then || then > DRIFT * now;
    }
    if (drifted) {
      double[] errors = system.termSizes(unknowns);
      SplittableRandom signs = new SplittableRandom(1);
      for (int i = 0; i < errors.length; i++) {
        errors[i] *= signs.nextBoolean() ? 1 : -1;
      }
      natural = of(system.solve(errors));
      estimatedAt = sizes;
    }
  }

  /** For each field, the size against which a correction from one point to another is judged. */
  double[] scales(double[] from, double[] to, double accuracy) {
    double[] scales = of(from);
    double[] after = of(to);
    calibrate(to, after);
    for (int field = 0; field < scales.length; field++) {
      scales[field] =
          Math.max(Math.max(scales[field], after[field]), ROUND_OFF * natural[field] / accuracy);
    }
    return scales;
  }

  /** The natural scale of each field. */
  double[] naturalScales() {
    return natural;
  }

  /** The largest ratio of a field's norm to its scale; NaN if there is one in the vector. */
  double relative(double[] vector, double[] scales) {
    double[] norms = of(vector);
    double largest = 0;
    for (int field = 0; field < norms.length; field++) {
      largest =
          Math.max(largest, scales[field] == 0 ? 0 * norms[field] : norms[field] / scales[field]);
    }
    return largest;
  }
}
