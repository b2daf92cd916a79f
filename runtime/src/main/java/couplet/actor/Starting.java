package couplet.actor;

import couplet.checkpoint.Compatibility;
import couplet.checkpoint.Recovery;
import couplet.participant.InputException;
import couplet.participant.Mistakes;
import couplet.proto.v1.Build;
import couplet.proto.v1.Checkpoint;
import couplet.proto.v1.Connect;
import couplet.proto.v1.Description;
import couplet.proto.v1.Failure;
import couplet.proto.v1.Observation;
import couplet.proto.v1.Open;
import couplet.proto.v1.Premises;
import couplet.proto.v1.RecordState;
import couplet.proto.v1.ToInterface;
import couplet.proto.v1.ToParticipant;
import couplet.proto.v1.ToRecorder;
import couplet.proto.v1.ToSupervisor;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Has the participants built, then connected and initialised, and then restored if the run is
 * resumed or recovering. No result file is touched before that.
 */
final class Starting implements Phase {
  private final Crew crew;
  private final Stepping stepping;
  private final Premises.Builder premises;
  private final Recovery recovery;
  private final SortedMap<String, Description> descriptions = new TreeMap<>();
  private final SortedMap<String, Failure> mistakes = new TreeMap<>();

  private Starting(Crew crew, Stepping stepping, Premises premises, Recovery recovery) {
    this.crew = crew;
    this.stepping = stepping;
    this.premises = premises.toBuilder();
    this.recovery = recovery;
  }

  static Phase begin(
      Crew crew, Stepping stepping, Premises premises, boolean writesFiles, Recovery recovery) {
    crew.tellParticipants(
        ToParticipant.newBuilder().setBuild(Build.newBuilder().setDigest(writesFiles)));
    return new Starting(crew, stepping, premises, recovery);
  }

  @Override
  public Phase on(ToSupervisor reply) {
    if (reply.hasDescription()) {
      descriptions.put(reply.getDescription().getParticipant(), reply.getDescription());
      return connectIfBuilt();
    }
    if (reply.hasConnected()) {
      return recovery
          .checkpoint()
          .map(this::restore)
          .orElseGet(
              () ->
                  Observing.observe(
                      crew, !premises.getSteady() && stepping.writesFields(), this::start));
    }
    return this;
  }

  /** Mistakes are collected, so that the report does not depend on who was faster. */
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
      Mistakes all = new Mistakes();
      mistakes.values().forEach(mistake -> all.add(new InputException(mistake.getMessage())));
      return crew.fail(
          mistakes.values().iterator().next().toBuilder()
              .setMessage(String.valueOf(all.error().getMessage()))
              .build());
    }
    completePremises();
    recovery.assume(premises.build());
    recovery
        .checkpoint()
        .ifPresent(
            checkpoint ->
                Compatibility.checkParticipants(checkpoint.getPremises(), premises.build()));
    Connect.Builder connect = Connect.newBuilder();
    descriptions.forEach(
        (name, description) ->
            connect.addMembers(
                Connect.Member.newBuilder()
                    .setDescription(description)
                    .setAddress(crew.address(name))
                    .setRemote(crew.isRemote(name))));
    crew.tellInterface(ToInterface.newBuilder().setConnect(connect));
    return this;
  }

  private void completePremises() {
    SortedMap<String, String> meshes = new TreeMap<>();
    SortedMap<String, String> ports = new TreeMap<>();
    descriptions.forEach(
        (name, description) -> {
          meshes.put(name, description.getMeshDigest());
          ports.put(
              name,
              description.getPortsList().stream()
                  .map(port -> port.getName() + (port.getInput() ? " in" : " out"))
                  .sorted()
                  .toList()
                  .toString());
        });
    premises.addAllMeshes(Compatibility.items(meshes)).addAllPorts(Compatibility.items(ports));
  }

  private Phase start(List<Observation> initial) {
    open(initial);
    if (!premises.getSteady()) {
      crew.record(RecordState.newBuilder().addAllObservations(initial));
    }
    return stepping.recorded(initial);
  }

  private Phase restore(Checkpoint checkpoint) {
    stepping.restore(checkpoint);
    return Restoring.begin(
        crew,
        checkpoint,
        premises.build(),
        () ->
            Observing.observe(
                crew,
                false,
                state -> {
                  open(state);
                  return stepping.next(state);
                }));
  }

  private void open(List<Observation> state) {
    Open.Builder open = Open.newBuilder().addAllObservations(state).setPremises(premises);
    descriptions.forEach(
        (name, description) ->
            open.addSizes(
                Open.Size.newBuilder()
                    .setParticipant(name)
                    .setUnknowns(description.getUnknowns())));
    crew.tellRecorder(ToRecorder.newBuilder().setOpen(open));
  }
}
