package couplet.acoustics.westervelt;

import couplet.fem.Refusals;
import couplet.participant.Key;
import couplet.participant.Participant;
import couplet.participant.ParticipantType;
import couplet.participant.Settings;
import couplet.participant.Setup;
import java.util.List;
import java.util.Optional;

/** The participant type {@code westervelt}. */
public final class WesterveltType implements ParticipantType {
  @Override
  public String name() {
    return "westervelt";
  }

  @Override
  public List<Key<?>> keys() {
    return WesterveltKeys.ALL;
  }

  @Override
  public Optional<Boolean> axisymmetric(Settings settings) {
    return Optional.of(false);
  }

  @Override
  public Participant create(Setup setup) {
    Refusals.requireTime(setup);
    return new WesterveltParticipant(setup);
  }
}
