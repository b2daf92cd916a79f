package couplet.integrator;

/**
 * How one step turns values into rates. All fields of a participant use the same one:
 *
 * <pre>rate = weight (value - last) + earlierWeight (earlier - last) + rateWeight lastRate</pre>
 *
 * @param stage where in the step value and rate hold, as a share of it
 * @param inertia the share of the rate at the end of the step in the rate at the stage
 * @param lag see {@link AlphaWeights}
 */
public record RateFormula(
    double stage,
    double weight,
    double earlierWeight,
    double rateWeight,
    double inertia,
    double lag) {
  public static final RateFormula STEADY = new RateFormula(1, 0, 0, 0, 1, 0);

  /**
   * Backward Euler. It starts both methods, since it needs no rate and projects any initial field.
   */
  static RateFormula backwardEuler(double size) {
    return new RateFormula(1, 1 / size, 0, 0, 1, size / 2);
  }

  /** Second order from the first step on, for a value whose initial rate is known. */
  public static RateFormula trapezoidal(double size) {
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

  /**
   * The error of a step after the first, from an exact start, for a solution whose third derivative
   * is one. That of generalised-alpha depends a little on the equation; this is for a linear one
   * without forcing.
   */
  double errorConstant(double size, double lastSize, double lastLag) {
    if (earlierWeight != 0) {
      return size * (size + lastSize) / (6 * weight);
    }
    double interpolation = stage * (1 - stage) * size * size / (stage * size + lastLag);
    return size * ((size / 2 + lastLag) * (lag + interpolation) / 2 - size * size / 24);
  }
}
