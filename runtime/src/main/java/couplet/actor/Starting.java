package couplet.actor;

import couplet.proto.v1.Build;
import couplet.proto.v1.Connect;
import couplet.proto.v1.Description;
import couplet.proto.v1.Failure;
import couplet.proto.v1.Observation;
import couplet.proto.v1.Open;
import couplet.proto.v1.RecordState;
import couplet.proto.v1.ToInterface;
import couplet.proto.v1.ToParticipant;
import couplet.proto.v1.ToRecorder;
import couplet.proto.v1.ToSupervisor;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Has the participants built, then connected and initialised. No result file is touched before
 * that.
 */
final class Starting implements Phase {
  private final Crew crew;
  private final Stepping stepping;
  private final boolean steady;
  private final SortedMap<String, Description> descriptions = new TreeMap<>();
  private final SortedMap<String, Failure> mistakes = new TreeMap<>();

  private Starting(Crew crew, Stepping stepping, boolean steady) {
    this.crew = crew;
    this.stepping = stepping;
    this.steady = steady;
  }

  static Phase begin(Crew crew, Stepping stepping, boolean steady) {
    crew.tellParticipants(ToParticipant.newBuilder().setBuild(Build.getDefaultInstance()));
    return new Starting(crew, stepping, steady);
  }

  @Override
  public Phase on(ToSupervisor reply) {
    if (reply.hasDescription()) {
      descriptions.put(reply.getDescription().getParticipant(), reply.getDescription());
      return connectIfBuilt();
    }
    if (reply.hasConnected()) {
      return Observing.observe(crew, !steady && stepping.writesFields(), this::open);
    }
    return this;
  }

  /** Mistakes are collected, so that the one that is reported does not depend on who was faster. */
  @Override
  public Phase onFailure(Failure failure, Crew crew) {
    if (failure.getKind() != Failure.Kind.KIND_INPUT || built()) {
      return crew.fail(failure);
    }
    mistakes.put(failure.getParticipant(), failure);
    return connectIfBuilt();
  }

  private boolean built() {
    return crew.names().stream()
        .allMatch(name -> descriptions.containsKey(name) || mistakes.containsKey(name));
  }

  private Phase connectIfBuilt() {
    if (!built()) {
      return this;
    }
    if (!mistakes.isEmpty()) {
      return crew.fail(mistakes.values().iterator().next());
    }
    Connect.Builder connect = Connect.newBuilder();
    descriptions.forEach(
        (name, description) ->
            connect.addMembers(
                Connect.Member.newBuilder()
                    .setDescription(description)
                    .setAddress(crew.address(name))));
    crew.tellInterface(ToInterface.newBuilder().setConnect(connect));
    return this;
  }

  private Phase open(List<Observation> initial) {
    Open.Builder open = Open.newBuilder().addAllObservations(initial);
    descriptions.forEach(
        (name, description) ->
            open.addSizes(
                Open.Size.newBuilder()
                    .setParticipant(name)
                    .setUnknowns(description.getUnknowns())));
    crew.tellRecorder(ToRecorder.newBuilder().setOpen(open));
    if (!steady) {
      crew.record(RecordState.newBuilder().addAllObservations(initial));
    }
    return stepping.next(initial);
  }
}
