package couplet.fluid;

import couplet.fem.AlphaWeights;

/**
 * How one step turns values into rates. Velocity, wall and mesh all use the same one:
 *
 * <pre>rate = weight (value - last) + earlierWeight (earlier - last) + rateWeight lastRate</pre>
 *
 * @param stage where in the step value and rate hold, as a share of it
 * @param inertia the share of the rate at the end of the step in the rate at the stage
 * @param lag see {@link AlphaWeights}
 */
record RateFormula(
    double stage,
    double weight,
    double earlierWeight,
    double rateWeight,
    double inertia,
    double lag) {
  static final RateFormula STEADY = new RateFormula(1, 0, 0, 0, 1, 0);

  /**
   * Backward Euler. It starts both methods, since it needs no rate and projects any initial field.
   */
  static RateFormula first(double size) {
    return new RateFormula(1, 1 / size, 0, 0, 1, size / 2);
  }

  /** Second order from the first step on, for a value whose initial rate is known. */
  static RateFormula trapezoidal(double size) {
    return new RateFormula(1, 2 / size, 0, -1, 1, 0);
  }

  static RateFormula bdf2(double size, double lastSize) {
    double ratio = size / lastSize;
    return new RateFormula(
        1, (1 + 2 * ratio) / ((1 + ratio) * size), ratio * ratio / ((1 + ratio) * size), 0, 1, 0);
  }

  static RateFormula generalisedAlpha(double size, double lastLag, double spectralRadius) {
    AlphaWeights weights =
        AlphaWeights.of(
            1 / (1 + spectralRadius),
            (1 - spectralRadius) / (2 * (1 + spectralRadius)),
            size,
            lastLag);
    double share = weights.inertia() / weights.gamma();
    return new RateFormula(
        weights.stage(),
        share / (weights.stage() * size),
        0,
        1 - share,
        weights.inertia(),
        weights.lag());
  }
}
