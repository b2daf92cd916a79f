package couplet.solid;

import couplet.fem.Domain;
import couplet.participant.Key;
import couplet.participant.Participant;
import couplet.participant.ParticipantType;
import couplet.participant.Settings;
import couplet.participant.Setup;
import java.util.List;
import java.util.Optional;

/** The participant type {@code solid}. */
public final class SolidType implements ParticipantType {
  @Override
  public String name() {
    return "solid";
  }

  @Override
  public List<Key<?>> keys() {
    return SolidKeys.ALL;
  }

  @Override
  public Optional<Boolean> axisymmetric(Settings settings) {
    return Optional.of(settings.get(Domain.AXISYMMETRIC));
  }

  @Override
  public Participant create(Setup setup) {
    return new SolidParticipant(setup);
  }
}
