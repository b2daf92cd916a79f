package couplet.actor;

import couplet.participant.InputException;
import couplet.participant.Mistakes;
import couplet.proto.v1.Build;
import couplet.proto.v1.Description;
import couplet.proto.v1.Failure;
import couplet.proto.v1.ToParticipant;
import couplet.proto.v1.ToSupervisor;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * Waits until every participant is built. Mistakes are collected, so that the report does not
 * depend on who was faster.
 */
final class Building implements Phase {
  private final Crew crew;
  private final Function<SortedMap<String, Description>, Phase> then;
  private final SortedMap<String, Description> descriptions = new TreeMap<>();
  private final SortedMap<String, String> mistakes = new TreeMap<>();

  private Building(Crew crew, Function<SortedMap<String, Description>, Phase> then) {
    this.crew = crew;
    this.then = then;
  }

  static Phase begin(
      Crew crew, boolean digests, Function<SortedMap<String, Description>, Phase> then) {
    crew.tellParticipants(
        ToParticipant.newBuilder().setBuild(Build.newBuilder().setDigest(digests)));
    return new Building(crew, then);
  }

  @Override
  public Phase on(ToSupervisor reply) {
    if (reply.hasDescription()) {
      descriptions.put(reply.getDescription().getParticipant(), reply.getDescription());
    }
    return next();
  }

  @Override
  public Phase onFailure(Failure failure, Crew crew) {
    if (failure.getKind() != Failure.Kind.KIND_INPUT) {
      return crew.fail(failure);
    }
    mistakes.put(failure.getParticipant(), failure.getMessage());
    return next();
  }

  private Phase next() {
    if (descriptions.size() + mistakes.size() < crew.names().size()
        || !crew.names().stream()
            .allMatch(name -> descriptions.containsKey(name) || mistakes.containsKey(name))) {
      return this;
    }
    if (mistakes.isEmpty()) {
      return then.apply(descriptions);
    }
    Mistakes all = new Mistakes();
    mistakes.values().forEach(mistake -> all.add(new InputException(mistake)));
    return crew.fail(
        Failures.of(Failure.Kind.KIND_INPUT, String.valueOf(all.error().getMessage())));
  }
}
