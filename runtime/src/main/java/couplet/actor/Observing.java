package couplet.actor;

import couplet.proto.v1.Accept;
import couplet.proto.v1.Commit;
import couplet.proto.v1.Observation;
import couplet.proto.v1.Observe;
import couplet.proto.v1.Review;
import couplet.proto.v1.ToInterface;
import couplet.proto.v1.ToParticipant;
import couplet.proto.v1.ToSupervisor;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;

/** Waits for every participant's committed state. */
final class Observing implements Phase {
  private final Crew crew;
  private final Function<List<Observation>, Phase> then;
  private final SortedMap<String, Observation> observations = new TreeMap<>();

  private Observing(Crew crew, Function<List<Observation>, Phase> then) {
    this.crew = crew;
    this.then = then;
  }

  /** Asks for the states as they are. */
  static Phase observe(Crew crew, boolean snapshot, Function<List<Observation>, Phase> then) {
    crew.tellParticipants(
        ToParticipant.newBuilder().setObserve(Observe.newBuilder().setSnapshot(snapshot)));
    return new Observing(crew, then);
  }

  /** Asks about the last trials. */
  static Phase review(Crew crew, Review.Builder review, Function<List<Observation>, Phase> then) {
    crew.tellParticipants(ToParticipant.newBuilder().setReview(review));
    return new Observing(crew, then);
  }

  /** Makes the last trials the states, and asks for them. */
  static Phase commit(Crew crew, boolean snapshot, Function<List<Observation>, Phase> then) {
    crew.tellInterface(ToInterface.newBuilder().setAccept(Accept.getDefaultInstance()));
    crew.tellParticipants(
        ToParticipant.newBuilder().setCommit(Commit.newBuilder().setSnapshot(snapshot)));
    return new Observing(crew, then);
  }

  @Override
  public Phase on(ToSupervisor reply) {
    if (reply.hasObservation()) {
      observations.putIfAbsent(reply.getObservation().getParticipant(), reply.getObservation());
    }
    return observations.keySet().containsAll(crew.names())
        ? then.apply(List.copyOf(observations.values()))
        : this;
  }
}
