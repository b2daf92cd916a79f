package couplet.fluid;

import couplet.fem.Domain;
import couplet.participant.Key;
import couplet.participant.Participant;
import couplet.participant.ParticipantType;
import couplet.participant.Settings;
import couplet.participant.Setup;
import java.util.List;
import java.util.Optional;

/** The participant type {@code navier-stokes}. */
public final class FluidType implements ParticipantType {
  @Override
  public String name() {
    return "navier-stokes";
  }

  @Override
  public List<Key<?>> keys() {
    return FluidKeys.ALL;
  }

  @Override
  public Optional<Boolean> axisymmetric(Settings settings) {
    return Optional.of(settings.get(Domain.AXISYMMETRIC));
  }

  @Override
  public Participant create(Setup setup) {
    return new FluidParticipant(setup);
  }
}
