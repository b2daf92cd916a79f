package couplet.actor;

import couplet.proto.v1.Commit;
import couplet.proto.v1.Observation;
import couplet.proto.v1.Observe;
import couplet.proto.v1.Review;
import couplet.proto.v1.ToParticipant;
import couplet.proto.v1.ToSupervisor;
import java.util.List;
import java.util.function.Function;

/** Asks every participant for an observation, and waits for them all. */
final class Observing {
  private Observing() {}

  /** Asks for the states as they are. */
  static Phase observe(Crew crew, boolean snapshot, Function<List<Observation>, Phase> then) {
    crew.tellParticipants(
        ToParticipant.newBuilder().setObserve(Observe.newBuilder().setSnapshot(snapshot)));
    return gather(crew, then);
  }

  /** Asks about the last trials. */
  static Phase review(Crew crew, Review.Builder review, Function<List<Observation>, Phase> then) {
    crew.tellParticipants(ToParticipant.newBuilder().setReview(review));
    return gather(crew, then);
  }

  /** Makes the last trials the states, and asks for them. */
  static Phase commit(Crew crew, boolean snapshot, Function<List<Observation>, Phase> then) {

    crew.tellParticipants(
        ToParticipant.newBuilder().setCommit(Commit.newBuilder().setSnapshot(snapshot)));
    return gather(crew, then);
  }

  private static Phase gather(Crew crew, Function<List<Observation>, Phase> then) {
    return Gathering.fromParticipants(
        crew,
        ToSupervisor::hasObservation,
        reply -> reply.getObservation().getParticipant(),
        replies -> then.apply(replies.stream().map(ToSupervisor::getObservation).toList()));
  }
}
