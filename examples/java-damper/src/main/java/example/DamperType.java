package example;

import couplet.participant.Key;
import couplet.participant.Participant;
import couplet.participant.ParticipantType;
import couplet.participant.Setup;
import java.util.List;

/** What {@code type = damper} means in a scenario. */
public final class DamperType implements ParticipantType {
  static final Key<Double> STIFFNESS =
      Key.positive("stiffness").unit("N/m").doc("The spring's stiffness.").required();
  static final Key<Double> DAMPING =
      Key.positive("damping").unit("N s/m").doc("The dashpot's force per speed.").required();

  @Override
  public String name() {
    return "damper";
  }

  @Override
  public List<Key<?>> keys() {
    return List.of(STIFFNESS, DAMPING);
  }

  @Override
  public Participant create(Setup setup) {
    return new Damper(setup);
  }
}
