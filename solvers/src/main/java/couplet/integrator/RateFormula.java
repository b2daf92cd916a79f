package couplet.integrator;

import couplet.participant.Key;
import couplet.participant.Settings;
import couplet.participant.Step;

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
  public static final Key<String> INTEGRATOR =
      Key.choice("integrator", "bdf2", "generalised-alpha")
          .doc("The method in time.")
          .orElse("bdf2");
  public static final Key<Double> SPECTRAL_RADIUS =
      Key.within("spectral-radius", 0, 1)
          .doc("The share of an unresolved mode that generalised-alpha keeps in a step.")
          .orElse(0.5);

  public static final RateFormula STEADY = new RateFormula(1, 0, 0, 0, 1, 0);

  /**
   * The formula of the integrator that the settings name.
   *
   * @param lastSize of the step before; zero at the start
   * @param lastLag the lag that it left
   */
  public static RateFormula of(Step step, Settings settings, double lastSize, double lastLag) {
    if (step.steady()) {
      return STEADY;
    }
    if (lastSize == 0) {
      return first(step.size());
    }
    return settings.get(INTEGRATOR).equals("bdf2")
        ? bdf2(step.size(), lastSize)
        : generalisedAlpha(step.size(), lastLag, settings.get(SPECTRAL_RADIUS));
  }

  /**
   * Backward Euler. It starts both methods, since it needs no rate and projects any initial field.
   */
  public static RateFormula first(double size) {
    return new RateFormula(1, 1 / size, 0, 0, 1, size / 2);
  }

  /** Second order from the first step on, for a value whose initial rate is known. */
  public static RateFormula trapezoidal(double size) {
    return new RateFormula(1, 2 / size, 0, -1, 1, 0);
  }

  public static RateFormula bdf2(double size, double lastSize) {
    double ratio = size / lastSize;
    return new RateFormula(
        1, (1 + 2 * ratio) / ((1 + ratio) * size), ratio * ratio / ((1 + ratio) * size), 0, 1, 0);
  }

  public static RateFormula generalisedAlpha(double size, double lastLag, double spectralRadius) {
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
  public double errorConstant(double size, double lastSize, double lastLag) {
    if (earlierWeight != 0) {
      return size * (size + lastSize) / (6 * weight);
    }
    double interpolation = stage * (1 - stage) * size * size / (stage * size + lastLag);
    return size * ((size / 2 + lastLag) * (lag + interpolation) / 2 - size * size / 24);
  }
}
