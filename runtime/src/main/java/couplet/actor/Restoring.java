package couplet.actor;

import couplet.checkpoint.Compatibility;
import couplet.proto.v1.Checkpoint;
import couplet.proto.v1.Premises;
import couplet.proto.v1.RestoreInterface;
import couplet.proto.v1.RestoreParticipant;
import couplet.proto.v1.ToInterface;
import couplet.proto.v1.ToParticipant;
import couplet.proto.v1.ToSupervisor;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Supplier;

/** Takes the participants, and then the interface, back to a checkpoint. */
final class Restoring {
  private Restoring() {}

  static Phase begin(Crew crew, Checkpoint checkpoint, Premises now, Supplier<Phase> then) {
    boolean sameCoupling = Compatibility.sameCoupling(checkpoint.getPremises(), now);
    // A monolithic run leaves no history of the ports, so a partitioned one starts it from the
    // outputs.
    boolean needsOutputs = !sameCoupling && checkpoint.getCouplingCount() == 0;
    Map<String, ToParticipant.Builder> requests = new TreeMap<>();
    checkpoint
        .getParticipantsList()
        .forEach(
            state -> {
              RestoreParticipant.Builder restore = RestoreParticipant.newBuilder().setState(state);
              if (needsOutputs) {
                restore.setOutputsAt(checkpoint.getTime());
              }
              requests.put(state.getParticipant(), ToParticipant.newBuilder().setRestore(restore));
            });
    crew.tellEach(name -> Objects.requireNonNull(requests.get(name)));
    return Gathering.fromParticipants(
        crew,
        ToSupervisor::hasRestored,
        reply -> reply.getRestored().getParticipant(),
        replies -> {
          RestoreInterface.Builder restore =
              RestoreInterface.newBuilder()
                  .addAllArrays(checkpoint.getCouplingList())
                  .setSameIteration(sameCoupling);
          replies.forEach(reply -> restore.addParticipants(reply.getRestored()));
          crew.tellInterface(ToInterface.newBuilder().setRestore(restore));
          return Gathering.fromInterface(ToSupervisor::hasRestored, reply -> then.get());
        });
  }
}
