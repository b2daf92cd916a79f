package couplet.acoustics.euler;

import couplet.acoustics.UniformGrid;
import couplet.participant.Expression;
import couplet.participant.Key;
import couplet.participant.Participant;
import couplet.participant.ParticipantType;
import couplet.participant.Settings;
import couplet.participant.Setup;
import java.util.List;
import java.util.SortedMap;

/** The participant type {@code euler-fct}. */
public final class EulerType implements ParticipantType {
  static final Key<Double> GAMMA =
      Key.number("gamma").doc("The ratio of the specific heats, above 1.").orElse(1.4);
  static final Key<Double> AREA =
      Key.positive("area").unit("m^2").doc("The cross-section of the duct.").orElse(1.0);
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
      Key.choice("type", "wall", "open", "periodic")
          .doc("A wall is a piston if it is given a displacement. An open end lets waves leave.")
          .orElse("wall");
  static final Key<Expression> DISPLACEMENT =
      Key.expression("displacement")
          .unit("m")
          .doc("A wall's displacement over time, besides that of the input.")
          .orElse(Expression.constant(0));
  static final Key<SortedMap<String, Settings>> BOUNDARIES =
      Key.named("boundaries", List.of(END, DISPLACEMENT))
          .doc("The ends, left and right. One that is not named is a wall.");

  static final Key<String> SCHEME =
      Key.choice("scheme", "fct", "high", "low")
          .doc("Taylor-Galerkin with its limiter, without it, or Rusanov's scheme alone.")
          .orElse("fct");
  static final Key<Double> UPWINDING =
      Key.within("upwinding", 0, 1)
          .doc("The share of upwinding's viscosity that the high order gets. Use 0 for sound.")
          .orElse(0.25);
  static final Key<Integer> MASS_SWEEPS =
      Key.count("mass-sweeps", 0)
          .doc("The number of corrections from the lumped to the consistent mass.")
          .orElse(3);
  static final Key<Double> COURANT =
      Key.positive("courant")
          .doc("The Courant number, at most 1, to which a step is cut.")
          .orElse(0.5);

  @Override
  public String name() {
    return "euler-fct";
  }

  @Override
  public List<Key<?>> keys() {
    return List.of(
        UniformGrid.KEY,
        GAMMA,
        AREA,
        AMBIENT_PRESSURE,
        INITIAL,
        BOUNDARIES,
        SCHEME,
        UPWINDING,
        MASS_SWEEPS,
        COURANT);
  }

  @Override
  public Participant create(Setup setup) {
    return new Euler(setup, Column.read(setup));
  }
}
