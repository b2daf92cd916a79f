package couplet.acoustics.euler;

import couplet.fem.Refusals;
import couplet.participant.Key;
import couplet.participant.Participant;
import couplet.participant.ParticipantType;
import couplet.participant.Setup;
import java.util.List;

/** The participant type {@code euler-fct}. */
public final class EulerType implements ParticipantType {
  @Override
  public String name() {
    return "euler-fct";
  }

  @Override
  public List<Key<?>> keys() {
    return EulerKeys.ALL;
  }

  @Override
  public Participant create(Setup setup) {
    Refusals.requireTime(setup);
    return new EulerParticipant(setup);
  }
}
