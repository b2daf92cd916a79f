package couplet.actor;

import akka.actor.typed.ActorRef;
import couplet.proto.v1.Checkpoint;
import couplet.proto.v1.Close;
import couplet.proto.v1.Failure;
import couplet.proto.v1.Observation;
import couplet.proto.v1.RecordState;
import couplet.proto.v1.Stamp;
import couplet.proto.v1.ToInterface;
import couplet.proto.v1.ToNewton;
import couplet.proto.v1.ToParticipant;
import couplet.proto.v1.ToRecorder;
import couplet.time.StepLoop;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;

/**
 * The supervisor's way to the other actors of one epoch. Each request gets a new stamp, which its
 * replies must bear.
 */
final class Crew {
  private final SortedMap<String, ActorRef<ToParticipant>> participants = new TreeMap<>();
  private final Set<String> remote = new TreeSet<>();
  private final ActorRef<ToInterface> interfaceActor;
  private final ActorRef<ToNewton> newton;
  private final ActorRef<ToRecorder> recorder;
  private final Function<ActorRef<ToParticipant>, String> addresses;
  private final Backlog backlog = new Backlog();
  private Stamp stamp;

  Crew(
      int epoch,
      ActorRef<ToInterface> interfaceActor,
      ActorRef<ToNewton> newton,
      ActorRef<ToRecorder> recorder,
      Function<ActorRef<ToParticipant>, String> addresses) {
    stamp = Stamp.newBuilder().setEpoch(epoch).build();
    this.interfaceActor = interfaceActor;
    this.newton = newton;
    this.recorder = recorder;
    this.addresses = addresses;
  }

  /** Adds a participant's actor, or the one that forwards to its node. */
  void enlist(String name, ActorRef<ToParticipant> actor, boolean forwards) {
    participants.put(name, actor);
    if (forwards) {
      remote.add(name);
    }
  }

  boolean isRemote(String participant) {
    return remote.contains(participant);
  }

  Set<String> names() {
    return participants.keySet();
  }

  String address(String participant) {
    return addresses.apply(Objects.requireNonNull(participants.get(participant)));
  }

  /** The stamp of the last request. */
  Stamp stamp() {
    return stamp;
  }

  Backlog backlog() {
    return backlog;
  }

  /** Stamps the requests from now on with an attempt at a step. */
  void enter(StepLoop.Attempt attempt) {
    stamp =
        stamp.toBuilder()
            .setStep(attempt.number())
            .setAttempt(attempt.rejections())
            .setIteration(0)
            .build();
  }

  void tellParticipants(ToParticipant.Builder request) {
    ToParticipant message = request.setStamp(next()).build();
    participants.values().forEach(participant -> participant.tell(message));
  }

  /** Sends each participant a request of its own, under one stamp. */
  void tellEach(Function<String, ToParticipant.Builder> requests) {
    Stamp shared = next();
    participants.forEach(
        (name, participant) -> participant.tell(requests.apply(name).setStamp(shared).build()));
  }

  void tellInterface(ToInterface.Builder request) {
    interfaceActor.tell(request.setStamp(next()).build());
  }

  void tellNewton(ToNewton.Builder request) {
    newton.tell(request.setStamp(next()).build());
  }

  void tellRecorder(ToRecorder.Builder request) {
    recorder.tell(request.setStamp(next()).build());
  }

  /** Has a state written, and counts it until it is. */
  void record(RecordState.Builder state) {
    tellRecorder(ToRecorder.newBuilder().setState(state));
    backlog.add(stamp, state.getObservationsList().stream().anyMatch(Observation::hasSnapshot));
  }

  /** Has a checkpoint written after all that has been recorded, and counts it until it is. */
  void record(Checkpoint checkpoint) {
    tellRecorder(ToRecorder.newBuilder().setCheckpoint(checkpoint));
    backlog.add(stamp, true);
  }

  /** Ends the run as completed. */
  Phase complete() {
    tellRecorder(ToRecorder.newBuilder().setClose(Close.getDefaultInstance()));
    return Phase.ENDED;
  }

  /** Ends the run without waiting for any participant. */
  Phase fail(Failure failure) {
    tellRecorder(ToRecorder.newBuilder().setClose(Close.newBuilder().setFailure(failure)));
    return Phase.ENDED;
  }

  private Stamp next() {
    stamp = stamp.toBuilder().setIteration(stamp.getIteration() + 1).build();
    return stamp;
  }
}
