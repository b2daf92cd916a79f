package couplet.model;

import couplet.participant.Key;
import couplet.participant.Participant;
import couplet.participant.ParticipantType;
import couplet.participant.Setup;
import java.util.List;

/** The participant type {@code tube-wall}, and its keys. */
public final class TubeWallType implements ParticipantType {
  static final Key<Double> THICKNESS =
      Key.positive("thickness").unit("m").doc("Of the wall.").required();
  static final Key<Double> YOUNGS_MODULUS =
      Key.positive("youngs-modulus").unit("Pa").doc("Of the wall.").required();

  @Override
  public String name() {
    return "tube-wall";
  }

  @Override
  public List<Key<?>> keys() {
    return List.of(
        TubeAxis.LENGTH,
        TubeAxis.DIAMETER,
        TubeAxis.CELLS,
        TubeAxis.POINTS,
        THICKNESS,
        YOUNGS_MODULUS);
  }

  @Override
  public Participant create(Setup setup) {
    return new TubeWall(setup);
  }
}
