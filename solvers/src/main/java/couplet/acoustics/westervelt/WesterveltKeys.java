package couplet.acoustics.westervelt;

import couplet.acoustics.SoundKeys;
import couplet.acoustics.UniformGrid;
import couplet.participant.Key;
import couplet.participant.Settings;
import java.util.List;

/** The scenario keys of the Westervelt equation. */
final class WesterveltKeys {
  private static final Key<Double> SOUND_SPEED =
      Key.positive("sound-speed").unit("m/s").doc("The speed of weak sound.").required();
  private static final Key<Double> DENSITY =
      Key.positive("density").unit("kg/m^3").doc("The density at rest.").required();
  private static final Key<Double> NONLINEARITY =
      Key.nonNegative("nonlinearity")
          .doc("Beta: 1 + B / 2A in a liquid, (adiabatic index + 1) / 2 in a gas.")
          .required();
  private static final Key<Double> DAMPING =
      Key.nonNegative("damping")
          .unit("1/(s Pa^g)")
          .doc("The factor of -abs(p)^g dp/dt in the equation.")
          .orElse(0.0);
  private static final Key<Double> DAMPING_EXPONENT =
      Key.nonNegative("damping-exponent").doc("The power g in that term.").orElse(0.0);
  private static final Key<Double> DIFFUSIVITY =
      Key.nonNegative("diffusivity")
          .unit("m^2/s")
          .doc("The diffusivity of sound, whose loss grows with the square of the frequency.")
          .orElse(0.0);

  private static final Key<String> DIFFERENCES =
      Key.choice("differences", "second-order", "compact-fourth-order")
          .doc("The method in space.")
          .orElse("second-order");
  private static final Key<String> INTEGRATOR =
      Key.choice("integrator", "explicit", "implicit")
          .doc("The method in time. Only the explicit one limits the step.")
          .orElse("explicit");
  private static final Key<String> LINEARISATION =
      Key.choice("linearisation", "second-order", "first-order")
          .doc("The order in time to which the square of dp/dt is linearised.")
          .orElse("second-order");
  static final Key<Double> SAFETY = SoundKeys.SAFETY.orElse(0.9);
  static final Key<Settings> INITIAL =
      Key.group("initial", List.of(SoundKeys.INITIAL_PRESSURE, SoundKeys.INITIAL_RATE))
          .doc("The state at time zero. Rest by default.");

  static final List<Key<?>> ALL =
      List.of(
          UniformGrid.KEY,
          SoundKeys.AREA,
          SOUND_SPEED,
          DENSITY,
          NONLINEARITY,
          DAMPING,
          DAMPING_EXPONENT,
          DIFFUSIVITY,
          SoundKeys.SOURCE,
          DIFFERENCES,
          INTEGRATOR,
          LINEARISATION,
          SAFETY,
          INITIAL,
          SoundKeys.boundaries());

  private WesterveltKeys() {}

  static Fluid fluid(Settings settings) {
    double speed = settings.get(SOUND_SPEED);
    double density = settings.get(DENSITY);
    double modulus = density * speed * speed;
    if (modulus < Double.MIN_NORMAL || !Double.isFinite(modulus)) {
      throw settings.error(
          SOUND_SPEED,
          "the sound-speed and density give a bulk modulus of " + modulus + ". Check their units.");
    }
    return new Fluid(
        speed,
        density,
        settings.get(NONLINEARITY) / modulus,
        settings.get(DAMPING),
        settings.get(DAMPING_EXPONENT),
        settings.get(DIFFUSIVITY));
  }

  static Discretisation discretisation(Settings settings) {
    return new Discretisation(
        !settings.get(DIFFERENCES).equals("second-order"),
        settings.get(INTEGRATOR).equals("implicit"),
        settings.get(LINEARISATION).equals("first-order"));
  }
}
