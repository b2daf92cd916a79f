package couplet.monolithic;

import java.util.Arrays;

/**
 * The size against which each field's correction is judged: that of the field, but no less than
 * round-off allows. The rule is that of the direct solver's {@code FieldNorms}, with the
 * preconditioner in place of the inverse.
 */
final class FieldScales {
  private static final double ROUND_OFF = 8 * Math.ulp(1.0);

  /** The natural scales are estimated again once a field has grown or shrunk by this factor. */
  private static final double DRIFT = 8;

  /** Each field's response to errors of relative size one in the terms of the equations. */
  private double[] natural = new double[0];

  private double[] estimatedAt = natural;

  /**
   * The scales for a move from POINT to TRIAL.
   *
   * @param inverse must carry a change from any participant to any other
   */
  double[] of(SpreadVectors vectors, BlockPreconditioner inverse, double accuracy) {
    double[] sizes = vectors.measure(Slots.TRIAL);
    if (drifted(sizes)) {
      vectors.perturb(Slots.PROBE, Slots.TRIAL);
      inverse.apply(Slots.RESPONSE, Slots.PROBE);
      natural = vectors.measure(Slots.RESPONSE);
      estimatedAt = sizes;
    }
    double[] scales = vectors.measure(Slots.POINT);
    Arrays.setAll(
        scales,
        field ->
            Math.max(Math.max(scales[field], sizes[field]), ROUND_OFF * natural[field] / accuracy));
    return scales;
  }

  private boolean drifted(double[] sizes) {
    boolean drifted = natural.length != sizes.length;
    for (int field = 0; field < natural.length; field++) {
      double noise = 1e3 * ROUND_OFF * natural[field];
      double now = Math.max(sizes[field], noise);
      double then = Math.max(estimatedAt[field], noise);
      drifted |= !(now <= DRIFT * then && then <= DRIFT * now);
    }
    return drifted;
  }

  /** The largest ratio of a field's norm to its scale; NaN if there is one among the norms. */
  static double relative(double[] norms, double[] scales) {
    double largest = 0;
    for (int field = 0; field < norms.length; field++) {
      largest =
          Math.max(largest, scales[field] == 0 ? 0 * norms[field] : norms[field] / scales[field]);
    }
    return largest;
  }
}
