package couplet.acoustics.bubbles;

import couplet.acoustics.UniformGrid;
import couplet.participant.Expression;
import couplet.participant.Key;
import couplet.participant.Participant;
import couplet.participant.ParticipantType;
import couplet.participant.Settings;
import couplet.participant.Setup;
import java.util.List;

/** The participant type {@code bubbles}. */
public final class BubblesType implements ParticipantType {
  static final Key<Settings> GRID =
      Key.group(UniformGrid.KEY.name(), UniformGrid.KEY.children())
          .doc("A uniform grid in 1D or 2D, for a cloud. Without it there is one bubble.");
  static final Key<Expression> RADIUS =
      Key.expression("radius").unit("m").doc("A bubble's radius at rest, over space.").required();
  static final Key<Expression> NUMBER_DENSITY =
      Key.expression("number-density")
          .unit("1/m^3")
          .doc("The bubbles in a unit of volume, over space. Needed to act on a liquid.");
  static final Key<Expression> PRESSURE =
      Key.expression("pressure")
          .unit("Pa")
          .doc("An acoustic pressure, besides that of the input.")
          .orElse(Expression.constant(0));

  private static final Key<Double> DENSITY =
      Key.positive("density").unit("kg/m^3").doc("The density at rest.").required();
  private static final Key<Double> VISCOSITY =
      Key.nonNegative("kinematic-viscosity").unit("m^2/s").doc("It damps the bubbles.").required();
  private static final Key<Double> SOUND_SPEED =
      Key.positive("sound-speed").unit("m/s").doc("The speed of sound at rest.").required();
  private static final Key<Double> ADIABATIC_INDEX =
      Key.within("adiabatic-index", 1, 2).doc("The ratio of the specific heats.").orElse(1.4);
  private static final Key<Settings> LIQUID =
      Key.group("liquid", List.of(DENSITY, VISCOSITY))
          .doc("The liquid around the bubbles.")
          .required();
  private static final Key<Settings> GAS =
      Key.group("gas", List.of(DENSITY, SOUND_SPEED, ADIABATIC_INDEX))
          .doc("The gas in the bubbles.")
          .required();

  static final Key<Boolean> LINEAR =
      Key.flag("linear").doc("Whether the quadratic terms are left out.").orElse(false);
  private static final Key<String> METHOD =
      Key.choice("method", "direct", "linear-iteration")
          .doc("Whether the equation is marched as it is, or by linear sweeps over each step.")
          .orElse("direct");
  private static final Key<String> INTEGRATOR =
      Key.choice("integrator", "rk4", "forward-euler")
          .doc("The method of the inner steps.")
          .orElse("rk4");
  static final Key<Double> INNER_STEP =
      Key.positive("inner-step")
          .unit("s")
          .doc(
              "The largest of the equal parts in which a step is marched. By default 0.1 / w for rk4"
                  + " and 0.01 d / w for forward-euler, with the resonance w and the damping d.");
  private static final Key<Double> TOLERANCE =
      Key.positive("tolerance")
          .doc("The change in a sweep, over the volume at rest, that ends the linear iteration.")
          .orElse(1e-10);
  private static final Key<Integer> MAX_SWEEPS =
      Key.count("max-sweeps", 1).doc("The most sweeps of the linear iteration.").orElse(100);

  @Override
  public String name() {
    return "bubbles";
  }

  @Override
  public List<Key<?>> keys() {
    return List.of(
        GRID,
        RADIUS,
        NUMBER_DENSITY,
        LIQUID,
        GAS,
        PRESSURE,
        LINEAR,
        METHOD,
        INTEGRATOR,
        INNER_STEP,
        TOLERANCE,
        MAX_SWEEPS);
  }

  @Override
  public Participant create(Setup setup) {
    if (setup.steady()) {
      throw setup
          .settings()
          .error("participant \"" + setup.name() + "\" has bubbles, which need a run in time.");
    }
    return new Bubbles(setup);
  }

  static Bubble.Media media(Settings settings) {
    Settings liquid = settings.get(LIQUID);
    Settings gas = settings.get(GAS);
    return new Bubble.Media(
        liquid.get(DENSITY),
        liquid.get(VISCOSITY),
        gas.get(DENSITY),
        gas.get(SOUND_SPEED),
        gas.get(ADIABATIC_INDEX));
  }

  static Method method(Settings settings) {
    return settings.get(METHOD).equals("direct")
        ? new Method.Direct()
        : new Method.LinearIteration(settings.get(TOLERANCE), settings.get(MAX_SWEEPS));
  }

  static Integrator integrator(Settings settings) {
    if (settings.get(INTEGRATOR).equals("rk4")) {
      return Integrator.RK4;
    }
    if (media(settings).kinematicViscosity() == 0) {
      throw settings.error(
          INTEGRATOR,
          "forward-euler is unstable at any step where kinematic-viscosity is 0. Use rk4.");
    }
    return Integrator.FORWARD_EULER;
  }
}
