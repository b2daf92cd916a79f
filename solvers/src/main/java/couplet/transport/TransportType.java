package couplet.transport;

import couplet.participant.Key;
import couplet.participant.Participant;
import couplet.participant.ParticipantType;
import couplet.participant.Settings;
import couplet.participant.Setup;
import java.util.List;
import java.util.Optional;

/** The participant type {@code transport}. */
public final class TransportType implements ParticipantType {
  @Override
  public String name() {
    return "transport";
  }

  @Override
  public List<Key<?>> keys() {
    return TransportKeys.ALL;
  }

  @Override
  public Optional<Boolean> axisymmetric(Settings settings) {
    return Optional.of(false);
  }

  @Override
  public Participant create(Setup setup) {
    return new TransportParticipant(setup);
  }
}
