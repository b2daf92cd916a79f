package couplet.model;

import couplet.participant.Key;
import couplet.participant.Participant;
import couplet.participant.ParticipantType;
import couplet.participant.Setup;
import java.util.List;

/** The participant type {@code tube-shell}, and its keys. */
public final class TubeShellType implements ParticipantType {
  static final Key<Double> DENSITY =
      Key.positive("density").unit("kg/m^3").doc("Of the wall.").required();
  static final Key<Double> POISSONS_RATIO =
      Key.within("poissons-ratio", 0, 0.5).doc("Of the wall.").required();

  @Override
  public String name() {
    return "tube-shell";
  }

  @Override
  public List<Key<?>> keys() {
    return TubeAxis.keys(
        TubeRingsType.THICKNESS, TubeRingsType.YOUNGS_MODULUS, POISSONS_RATIO, DENSITY);
  }

  @Override
  public Participant create(Setup setup) {
    return new TubeShell(setup);
  }
}
