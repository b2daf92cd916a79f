package couplet.model;

import couplet.participant.Key;
import couplet.participant.Participant;
import couplet.participant.ParticipantType;
import couplet.participant.Setup;
import java.util.List;

/** The participant type {@code tube-rings}, and its keys. */
public final class TubeRingsType implements ParticipantType {
  static final Key<Double> THICKNESS =
      Key.positive("thickness").unit("m").doc("Of the wall.").required();
  static final Key<Double> YOUNGS_MODULUS =
      Key.positive("youngs-modulus").unit("Pa").doc("Of the wall.").required();

  @Override
  public String name() {
    return "tube-rings";
  }

  @Override
  public List<Key<?>> keys() {
    return TubeAxis.keys(THICKNESS, YOUNGS_MODULUS);
  }

  @Override
  public Participant create(Setup setup) {
    return new TubeRings(setup);
  }
}
