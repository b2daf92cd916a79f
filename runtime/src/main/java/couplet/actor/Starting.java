package couplet.actor;

import couplet.checkpoint.Compatibility;
import couplet.proto.v1.Checkpoint;
import couplet.proto.v1.Connect;
import couplet.proto.v1.Description;
import couplet.proto.v1.Observation;
import couplet.proto.v1.Open;
import couplet.proto.v1.Premises;
import couplet.proto.v1.RecordState;
import couplet.proto.v1.ToInterface;
import couplet.proto.v1.ToRecorder;
import couplet.proto.v1.ToSupervisor;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;

/**
 * Has the participants connected and initialised, and then restored if the run is resumed or
 * recovering. No result file is touched before that.
 */
final class Starting {
  private final Crew crew;
  private final Stepping stepping;
  private final SortedMap<String, Description> descriptions;
  private final Premises premises;

  Starting(
      Crew crew,
      Stepping stepping,
      SortedMap<String, Description> descriptions,
      Premises premises) {
    this.crew = crew;
    this.stepping = stepping;
    this.descriptions = descriptions;
    this.premises = premises;
  }

  /** From a checkpoint, or else from the initial state. */
  Phase begin(Optional<Checkpoint> from) {
    from.ifPresent(
        checkpoint -> Compatibility.checkParticipants(checkpoint.getPremises(), premises));
    Connect.Builder connect = Connect.newBuilder();
    descriptions.forEach(
        (name, description) ->
            connect.addMembers(
                Connect.Member.newBuilder()
                    .setDescription(description)
                    .setAddress(crew.address(name))
                    .setRemote(crew.isRemote(name))));
    crew.tellInterface(ToInterface.newBuilder().setConnect(connect));
    return Gathering.fromInterface(
        ToSupervisor::hasConnected,
        connected ->
            from.map(this::restore)
                .orElseGet(
                    () ->
                        Observing.observe(
                            crew, !premises.getSteady() && stepping.writesFields(), this::start)));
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
        premises,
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
    Open.Builder open = Open.newBuilder().addAllObservations(state);
    descriptions.forEach(
        (name, description) ->
            open.addSizes(
                Open.Size.newBuilder()
                    .setParticipant(name)
                    .setUnknowns(description.getUnknowns())));
    crew.tellRecorder(ToRecorder.newBuilder().setOpen(open));
  }
}
