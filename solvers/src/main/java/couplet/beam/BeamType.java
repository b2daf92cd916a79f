package couplet.beam;

import couplet.fem.Domain;
import couplet.integrator.NewmarkStep;
import couplet.participant.Expression;
import couplet.participant.Key;
import couplet.participant.Participant;
import couplet.participant.ParticipantType;
import couplet.participant.Settings;
import couplet.participant.Setup;
import java.util.List;
import java.util.Optional;

/** The participant type {@code beam}, and its keys. */
public final class BeamType implements ParticipantType {
  static final Key<List<String>> BOUNDARY =
      Key.names("boundary")
          .required()
          .doc(
              "The straight boundary of a 2D mesh on which it lies. Each edge there is one element.");
  static final Key<Double> THICKNESS =
      Key.positive("thickness").unit("m").required().doc("The thickness of the wall.");
  static final Key<Double> YOUNGS_MODULUS =
      Key.positive("youngs-modulus")
          .unit("Pa")
          .required()
          .doc("For a wall in plane strain, give E / (1 - nu^2).");
  static final Key<Double> PRE_STRESS =
      Key.number("pre-stress")
          .unit("Pa")
          .orElse(0.0)
          .doc("The axial stress of the undeformed wall; tension is positive.");
  static final Key<Double> DENSITY =
      Key.nonNegative("density").unit("kg/m^3").orElse(0.0).doc("At 0 the wall has no inertia.");
  static final Key<String> INTEGRATOR =
      Key.choice("integrator", "generalised-alpha", "newmark")
          .orElse("generalised-alpha")
          .doc("The method in time, for a wall with inertia.");
  static final Key<Expression> PRESSURE =
      Key.expression("pressure")
          .unit("Pa")
          .orElse(Expression.constant(0))
          .doc("On the side that faces away from the mesh. It follows the wall as it deforms.");

  static final Key<String> FIRST =
      end("first", "The end with the lower x, or on an upright wall the lower y.");
  static final Key<String> LAST = end("last", "The other end.");
  static final Key<Settings> ENDS =
      Key.group("ends", List.of(FIRST, LAST)).doc("How the ends are held.");

  static final Key<double[]> AT =
      Key.numbers("at").unit("m").required().doc("The undeformed position of the control point.");
  static final Key<Expression> DISPLACEMENT =
      Key.expression("displacement")
          .unit("m")
          .required()
          .doc("Of that point, along the undeformed normal that points out of the mesh.");
  static final Key<Double> UNTIL =
      Key.nonNegative("until")
          .unit("s")
          .doc(
              "The time after which the point is let go, and the given pressure acts. By default it never is.");
  static final Key<Settings> CONTROL =
      Key.group("control", List.of(AT, DISPLACEMENT, UNTIL))
          .doc(
              "Prescribes the displacement of one point, and makes a uniform pressure the unknown that brings it about.");

  private static Key<String> end(String name, String doc) {
    return Key.choice(name, "pinned", "clamped", "free").orElse("pinned").doc(doc);
  }

  @Override
  public String name() {
    return "beam";
  }

  @Override
  public List<Key<?>> keys() {
    return List.of(
        Domain.REGION,
        BOUNDARY,
        THICKNESS,
        YOUNGS_MODULUS,
        PRE_STRESS,
        DENSITY,
        ENDS,
        PRESSURE,
        CONTROL,
        INTEGRATOR,
        NewmarkStep.SPECTRAL_RADIUS,
        NewmarkStep.BETA,
        NewmarkStep.GAMMA);
  }

  @Override
  public Optional<Boolean> axisymmetric(Settings settings) {
    return Optional.of(false);
  }

  @Override
  public Participant create(Setup setup) {
    return new BeamParticipant(setup);
  }
}
