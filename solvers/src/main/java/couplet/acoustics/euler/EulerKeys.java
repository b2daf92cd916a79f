package couplet.acoustics.euler;

import couplet.acoustics.SoundKeys;
import couplet.acoustics.UniformGrid;
import couplet.participant.Expression;
import couplet.participant.Key;
import couplet.participant.Settings;
import java.util.List;
import java.util.Locale;
import java.util.SortedMap;

/** The scenario keys of a gas in a duct. */
final class EulerKeys {
  static final Key<Double> ADIABATIC_INDEX =
      Key.number("adiabatic-index").doc("The ratio of the specific heats, above 1.").orElse(1.4);
  static final Key<Expression> AMBIENT_PRESSURE =
      Key.expression("ambient-pressure")
          .unit("Pa")
          .doc("The pressure behind a piston, which may depend on time and on its end's x.")
          .orElse(Expression.constant(0));

  static final Key<Expression> DENSITY =
      Key.expression("density").unit("kg/m^3").doc("The density.").required();
  static final Key<Expression> VELOCITY =
      Key.expression("velocity").unit("m/s").doc("The velocity.").orElse(Expression.constant(0));
  static final Key<Expression> PRESSURE =
      Key.expression("pressure").unit("Pa").doc("The absolute pressure.").required();
  static final Key<Settings> INITIAL =
      Key.group("initial", List.of(DENSITY, VELOCITY, PRESSURE))
          .doc("The gas at time zero, over the x of the undeformed grid.")
          .required();

  static final Key<String> END =
      Key.choice("type", "wall", "absorbing", "periodic")
          .doc(
              "A wall is at rest unless a displacement or an interface moves it. An absorbing end lets waves leave.")
          .orElse("wall");
  static final Key<Expression> DISPLACEMENT =
      Key.expression("displacement")
          .unit("m")
          .doc("A wall's displacement over time, besides that of the input.")
          .orElse(Expression.constant(0));
  static final Key<SortedMap<String, Settings>> BOUNDARIES =
      Key.named("boundaries", List.of(END, DISPLACEMENT))
          .doc("The ends, left and right. One that is not named is a wall.");

  private static final Key<String> METHOD =
      Key.choice("method", "fct", "high-order", "low-order")
          .doc("Taylor-Galerkin with its limiter, without it, or Rusanov's scheme alone.")
          .orElse("fct");
  private static final Key<Double> UPWINDING =
      Key.within("upwinding", 0, 1)
          .doc("The share of upwinding's viscosity that the high order gets. Use 0 for sound.")
          .orElse(0.25);
  private static final Key<Integer> MASS_ITERATIONS =
      Key.count("mass-iterations", 0)
          .doc("The number of corrections from the lumped to the consistent mass.")
          .orElse(3);
  static final Key<Double> SAFETY =
      SoundKeys.SAFETY.doc(SoundKeys.SAFETY.doc() + " It is the Courant number.").orElse(0.5);

  static final List<Key<?>> ALL =
      List.of(
          UniformGrid.KEY,
          ADIABATIC_INDEX,
          SoundKeys.AREA,
          AMBIENT_PRESSURE,
          INITIAL,
          BOUNDARIES,
          METHOD,
          UPWINDING,
          MASS_ITERATIONS,
          SAFETY);

  private EulerKeys() {}

  static FluxCorrection correction(Settings settings) {
    String method = settings.get(METHOD).toUpperCase(Locale.ROOT).replace('-', '_');
    return new FluxCorrection(
        FluxCorrection.Method.valueOf(method),
        settings.get(UPWINDING),
        settings.get(MASS_ITERATIONS));
  }
}
