package couplet.acoustics.bubbles;

import couplet.fem.Refusals;
import couplet.participant.Key;
import couplet.participant.Participant;
import couplet.participant.ParticipantType;
import couplet.participant.Setup;
import java.util.List;

/** The participant type {@code bubbles}. */
public final class BubblesType implements ParticipantType {
  @Override
  public String name() {
    return "bubbles";
  }

  @Override
  public List<Key<?>> keys() {
    return BubblesKeys.ALL;
  }

  @Override
  public Participant create(Setup setup) {
    Refusals.requireTime(setup);
    return new BubblesParticipant(setup);
  }
}
