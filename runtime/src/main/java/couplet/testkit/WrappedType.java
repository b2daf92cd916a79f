package couplet.testkit;

import couplet.participant.Key;
import couplet.participant.Participant;
import couplet.participant.ParticipantType;
import couplet.participant.Settings;
import couplet.participant.Setup;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;

/**
 * A participant type with the name and keys of another, whose participants are wrapped. Given to
 * {@code Couplet.type}, it hides the original.
 *
 * @param type the original
 * @param wrapper takes each new participant, with what it was built from, to the one that runs
 */
public record WrappedType(ParticipantType type, BiFunction<Setup, Participant, Participant> wrapper)
    implements ParticipantType {
  @Override
  public String name() {
    return type.name();
  }

  @Override
  public List<Key<?>> keys() {
    return type.keys();
  }

  @Override
  public List<Supply> supplies(Settings settings) {
    return type.supplies(settings);
  }

  @Override
  public Optional<Boolean> axisymmetric(Settings settings) {
    return type.axisymmetric(settings);
  }

  @Override
  public Participant create(Setup setup) {
    Participant inner = type.create(setup);
    try {
      return wrapper.apply(setup, inner);
    } catch (RuntimeException | Error failure) {
      inner.close();
      throw failure;
    }
  }
}
