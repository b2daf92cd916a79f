package couplet.acoustics.bubbles;

import couplet.acoustics.UniformGrid;
import couplet.participant.Expression;
import couplet.participant.Key;
import couplet.participant.Settings;
import java.util.List;

/** The scenario keys of bubbles. */
final class BubblesKeys {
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
          .doc(
              "Whether the equation is marched as it is, or as a linear one, again and again in each step.")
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
          .doc("The change in one iteration, over the volume at rest, that ends linear-iteration.")
          .orElse(1e-10);
  private static final Key<Integer> MAX_ITERATIONS =
      Key.count("max-iterations", 1)
          .doc("The most iterations of linear-iteration in a step.")
          .orElse(100);

  static final List<Key<?>> ALL =
      List.of(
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
          MAX_ITERATIONS);

  private BubblesKeys() {}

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

  static NonlinearMethod method(Settings settings) {
    return settings.get(METHOD).equals("direct")
        ? new NonlinearMethod.Direct()
        : new NonlinearMethod.LinearIteration(
            settings.get(TOLERANCE), settings.get(MAX_ITERATIONS));
  }

  static RungeKutta integrator(Settings settings) {
    if (settings.get(INTEGRATOR).equals("rk4")) {
      return RungeKutta.RK4;
    }
    if (media(settings).kinematicViscosity() == 0) {
      throw settings.error(
          INTEGRATOR,
          "forward-euler is unstable at any step where kinematic-viscosity is 0. Use rk4.");
    }
    return RungeKutta.FORWARD_EULER;
  }
}
