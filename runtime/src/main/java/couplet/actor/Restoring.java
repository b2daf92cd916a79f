package couplet.actor;

import couplet.checkpoint.Compatibility;
import couplet.participant.InputException;
import couplet.proto.v1.Checkpoint;
import couplet.proto.v1.Premises;
import couplet.proto.v1.RestoreInterface;
import couplet.proto.v1.RestoreParticipant;
import couplet.proto.v1.SavedArray;
import couplet.proto.v1.Stamp;
import couplet.proto.v1.ToInterface;
import couplet.proto.v1.ToParticipant;
import couplet.proto.v1.ToSupervisor;
import couplet.wire.StateCodec;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Takes the participants, and then the interface, back to a checkpoint. */
final class Restoring {
  private Restoring() {}

  /**
   * Hands someone a saved state, at a request of this stamp.
   *
   * @throws InputException if the run is being resumed and the state does not fit
   */
  static void take(
      String who,
      Stamp stamp,
      List<SavedArray> state,
      Consumer<SortedMap<String, double[]>> restore) {
    try {
      restore.accept(StateCodec.decode(state));
    } catch (RuntimeException misfit) {
      if (stamp.getEpoch() > 0) {
        // No setting changes in a recovery, so this is no mistake of the user's.
        throw misfit;
      }
      if (misfit instanceof InputException) {
        throw new InputException("The run cannot be resumed.\n" + misfit.getMessage(), misfit);
      }
      throw new InputException(
          "The run cannot be resumed: "
              + who
              + " cannot take its saved state ("
              + misfit.getMessage()
              + "). Undo the changes to its settings, or start a new run with \"couplet run\".",
          misfit);
    }
  }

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
