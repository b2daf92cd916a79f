package couplet.acoustics.wave;

import couplet.fem.Refusals;
import couplet.participant.Key;
import couplet.participant.Participant;
import couplet.participant.ParticipantType;
import couplet.participant.Settings;
import couplet.participant.Setup;
import java.util.List;
import java.util.Optional;

/** The participant type {@code wave}. */
public final class WaveType implements ParticipantType {
  @Override
  public String name() {
    return "wave";
  }

  @Override
  public List<Key<?>> keys() {
    return WaveKeys.ALL;
  }

  @Override
  public Optional<Boolean> axisymmetric(Settings settings) {
    return Optional.of(settings.get(WaveKeys.AXISYMMETRIC));
  }

  @Override
  public Participant create(Setup setup) {
    Refusals.requireTime(setup);
    return new WaveParticipant(setup);
  }
}
