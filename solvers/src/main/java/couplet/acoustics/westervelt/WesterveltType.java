package couplet.acoustics.westervelt;

import couplet.acoustics.UniformGrid;
import couplet.participant.Expression;
import couplet.participant.Key;
import couplet.participant.Participant;
import couplet.participant.ParticipantType;
import couplet.participant.Settings;
import couplet.participant.Setup;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;

/** The participant type {@code westervelt}. */
public final class WesterveltType implements ParticipantType {
  private static final Expression ZERO = Expression.constant(0);

  static final Key<Double> AREA =
      Key.positive("area").unit("m^2").doc("The cross-section of a 1D grid.").orElse(1.0);
  static final Key<Double> SPEED =
      Key.positive("speed").unit("m/s").doc("The speed of weak sound.").required();
  static final Key<Double> DENSITY =
      Key.positive("density").unit("kg/m^3").doc("The density at rest.").required();
  static final Key<Double> NONLINEARITY =
      Key.nonNegative("nonlinearity")
          .doc("Beta: 1 + B / 2A in a liquid, (gamma + 1) / 2 in a gas.")
          .required();
  static final Key<Double> DAMPING =
      Key.nonNegative("damping")
          .unit("1/(s Pa^g)")
          .doc("The factor of -abs(p)^g dp/dt in the equation.")
          .orElse(0.0);
  static final Key<Double> DAMPING_EXPONENT =
      Key.nonNegative("damping-exponent").doc("The power g in that term.").orElse(0.0);
  static final Key<Double> DIFFUSIVITY =
      Key.nonNegative("diffusivity")
          .unit("m^2/s")
          .doc("The diffusivity of sound, whose loss grows with the square of the frequency.")
          .orElse(0.0);
  static final Key<Expression> SOURCE =
      Key.expression("source")
          .unit("Pa/s^2")
          .doc("A distributed source, added to the right side of the equation.")
          .orElse(ZERO);
  static final Key<String> DIFFERENCES =
      Key.choice("differences", "second-order", "compact-fourth-order")
          .doc("The method in space.")
          .orElse("second-order");
  static final Key<String> INTEGRATOR =
      Key.choice("integrator", "explicit", "implicit")
          .doc("The method in time. Only the explicit one limits the step.")
          .orElse("explicit");
  static final Key<String> UPDATE =
      Key.choice("update", "second-order", "printed")
          .doc("How the square of dp/dt is linearised. The paper's printed form has first order.")
          .orElse("second-order");
  static final Key<Double> SAFETY =
      Key.within("safety", 0.01, 1)
          .doc("The share of the stability limit to which a longer step is cut.")
          .orElse(0.9);

  static final Key<Expression> INITIAL_PRESSURE =
      Key.expression("pressure").unit("Pa").doc("The pressure.").orElse(ZERO);
  static final Key<Expression> INITIAL_RATE =
      Key.expression("rate")
          .unit("Pa/s")
          .doc(
              "The time derivative of the pressure. Without it, a side that moves at once strikes a fluid at rest.")
          .orElse(ZERO);
  static final Key<Settings> INITIAL =
      Key.group("initial", List.of(INITIAL_PRESSURE, INITIAL_RATE))
          .doc("The state at time zero. Rest by default.");

  static final Key<String> CONDITION =
      Key.choice("type", "rigid", "free", "absorbing")
          .doc("A side that is not driven. A free one has no pressure.");
  static final Key<Expression> PRESSURE =
      Key.expression("pressure").unit("Pa").doc("The pressure on the side.");
  static final Key<Expression> VELOCITY =
      Key.expression("velocity")
          .unit("m/s")
          .doc("The side's normal velocity, positive into the medium.");
  static final Key<Expression> NORMAL_DERIVATIVE =
      Key.expression("normal-derivative")
          .unit("Pa/m")
          .doc("The derivative of the pressure along the outward normal.");
  static final Key<SortedMap<String, Settings>> BOUNDARIES =
      Key.named("boundaries", List.of(CONDITION, PRESSURE, VELOCITY, NORMAL_DERIVATIVE))
          .doc(
              "One condition for each side, by its name. Other sides are rigid, unless an interface moves them.");

  @Override
  public String name() {
    return "westervelt";
  }

  @Override
  public List<Key<?>> keys() {
    return List.of(
        UniformGrid.KEY,
        AREA,
        SPEED,
        DENSITY,
        NONLINEARITY,
        DAMPING,
        DAMPING_EXPONENT,
        DIFFUSIVITY,
        SOURCE,
        DIFFERENCES,
        INTEGRATOR,
        UPDATE,
        SAFETY,
        INITIAL,
        BOUNDARIES);
  }

  @Override
  public Optional<Boolean> axisymmetric(Settings settings) {
    return Optional.of(false);
  }

  @Override
  public Participant create(Setup setup) {
    if (setup.steady()) {
      throw setup
          .settings()
          .error(
              "participant \""
                  + setup.name()
                  + "\" is a wave, which has no steady state. Run it in time.");
    }
    return new Westervelt(setup);
  }

  static Medium medium(Settings settings) {
    double speed = settings.get(SPEED);
    double density = settings.get(DENSITY);
    double modulus = density * speed * speed;
    if (modulus < Double.MIN_NORMAL || !Double.isFinite(modulus)) {
      throw settings.error(
          SPEED,
          "the speed and density give a bulk modulus of " + modulus + ". Check their units.");
    }
    return new Medium(
        speed,
        density,
        settings.get(NONLINEARITY) / modulus,
        settings.get(DAMPING),
        settings.get(DAMPING_EXPONENT),
        settings.get(DIFFUSIVITY));
  }

  static Method method(Settings settings) {
    return new Method(
        !settings.get(DIFFERENCES).equals("second-order"),
        settings.get(INTEGRATOR).equals("implicit"),
        settings.get(UPDATE).equals("printed"));
  }
}
