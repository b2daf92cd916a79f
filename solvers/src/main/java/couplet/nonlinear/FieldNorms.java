package couplet.nonlinear;

import couplet.linalg.Vectors;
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
  private final int[] bounds;
  private double[] natural;
  private double[] estimatedAt;

  FieldNorms(NonlinearSystem system) {
    this.system = system;
    bounds = system.fields();
    natural = new double[bounds.length / 2];
    estimatedAt = natural;
  }

  /** The Euclidean norm of each field. */
  double[] of(double[] vector) {
    double[] norms = new double[bounds.length / 2];
    for (int field = 0; field < norms.length; field++) {
      norms[field] =
          Math.sqrt(Vectors.dot(vector, vector, bounds[2 * field], bounds[2 * field + 1]));
    }
    return norms;
  }

  /** Estimates the natural scales at these unknowns, unless the last estimate still holds. */
  void calibrate(double[] unknowns) {
    double[] sizes = of(unknowns);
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

  /** The inner product in which each field has its scale as unit. */
  double dot(double[] left, double[] right, double[] scales) {
    double total = 0;
    for (int field = 0; field < scales.length; field++) {
      double sum = Vectors.dot(left, right, bounds[2 * field], bounds[2 * field + 1]);
      total += scales[field] == 0 ? 0 : sum / scales[field] / scales[field];
    }
    return total;
  }
}
