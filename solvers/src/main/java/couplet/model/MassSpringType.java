package couplet.model;

import couplet.participant.Expression;
import couplet.participant.Key;
import couplet.participant.Participant;
import couplet.participant.ParticipantType;
import couplet.participant.Settings;
import couplet.participant.Setup;
import java.util.List;

/** The participant type {@code mass-spring}. */
public final class MassSpringType implements ParticipantType {
  static final Key<Double> MASS = Key.positive("mass").unit("kg").doc("The mass.").required();
  static final Key<Double> STIFFNESS =
      Key.nonNegative("stiffness").unit("N/m").doc("Of the spring to the ground.").required();
  static final Key<Double> DAMPING =
      Key.nonNegative("damping").unit("N s/m").doc("Of the damper to the ground.").orElse(0.0);
  static final Key<Double> COUPLING_STIFFNESS =
      Key.nonNegative("coupling-stiffness")
          .unit("N/m")
          .doc("Of the spring whose far end follows the input displacement.")
          .orElse(0.0);
  static final Key<Expression> FORCE =
      Key.expression("force")
          .unit("N")
          .doc("A force over time, besides that of the input.")
          .orElse(Expression.constant(0));
  static final Key<Double> DISPLACEMENT =
      Key.number("displacement").unit("m").doc("The displacement.").orElse(0.0);
  static final Key<Double> VELOCITY =
      Key.number("velocity").unit("m/s").doc("The velocity.").orElse(0.0);
  static final Key<Settings> INITIAL =
      Key.group("initial", List.of(DISPLACEMENT, VELOCITY))
          .doc("The state at time zero. Rest by default.");

  @Override
  public String name() {
    return "mass-spring";
  }

  @Override
  public List<Key<?>> keys() {
    return Lumped.keys(MASS, STIFFNESS, DAMPING, COUPLING_STIFFNESS, FORCE, INITIAL);
  }

  @Override
  public Participant create(Setup setup) {
    return new MassSpring(setup);
  }
}
