package couplet.coupling.predictor;

import couplet.participant.Key;
import couplet.participant.Settings;
import java.util.List;
import java.util.stream.Stream;

/** The keys of the {@code coupling} block that choose the predictor. */
public final class PredictorKeys {
  /** By degree. */
  private static final List<String> POLYNOMIALS =
      List.of("constant", "linear", "quadratic", "cubic", "quartic");

  private static final String VELOCITY = "velocity";

  /** The kind of predictor. */
  public static final Key<String> PREDICTOR =
      Key.choice(
              "predictor",
              Stream.concat(POLYNOMIALS.stream(), Stream.of(VELOCITY)).toArray(String[]::new))
          .doc(
              "How a step's first guess is extrapolated: by default quadratic in an implicit scheme, and linear in an explicit one.");

  /** The setting of the velocity predictor. */
  public static final Key<Double> VELOCITY_SHARE =
      Key.within("velocity-share", 0, 1)
          .orElse(1.0)
          .doc("The share of the step over which the velocity predictor follows the rate.");

  private PredictorKeys() {}

  /**
   * Reads the predictor. Where its guess is final, the default is a line: that is the least degree
   * of second order, and each further one about halves the gain of a loop that stays stable.
   *
   * @param explicit whether no iteration follows the guess
   */
  public static Predictor read(Settings coupling, boolean explicit) {
    String name = coupling.find(PREDICTOR).orElse(explicit ? "linear" : "quadratic");
    return name.equals(VELOCITY)
        ? new VelocityPredictor(coupling.get(VELOCITY_SHARE))
        : new PolynomialPredictor(POLYNOMIALS.indexOf(name));
  }
}
