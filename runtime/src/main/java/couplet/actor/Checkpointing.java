package couplet.actor;

import couplet.checkpoint.CheckpointPlan;
import couplet.proto.v1.Checkpoint;
import couplet.proto.v1.ParticipantState;
import couplet.proto.v1.Premises;
import couplet.proto.v1.Reset;
import couplet.proto.v1.Save;
import couplet.proto.v1.ToInterface;
import couplet.proto.v1.ToNewton;
import couplet.proto.v1.ToParticipant;
import couplet.proto.v1.ToSupervisor;
import couplet.time.StepLoop;
import couplet.wire.StateCodec;
import java.util.List;
import java.util.function.Supplier;

/**
 * Gathers everyone's committed state for the recorder, and for a recovery. Saving drops cached
 * factors, which shows in the last digits; so the regular saves take place also in a run that
 * writes no files.
 */
final class Checkpointing {
  private final Crew crew;
  private final StepLoop loop;
  private final CheckpointPlan plan;
  private final boolean writes;
  private final Recovery recovery;
  private final Premises premises;

  Checkpointing(
      Crew crew,
      StepLoop loop,
      CheckpointPlan plan,
      boolean writes,
      Recovery recovery,
      Premises premises) {
    this.crew = crew;
    this.loop = loop;
    this.plan = plan;
    this.writes = writes;
    this.recovery = recovery;
    this.premises = premises;
  }

  /** Follows the recording of a state. */
  Phase ifDue(Supplier<Phase> then) {
    if (loop.finished()) {
      return last(then);
    }
    return plan.due(loop.accepted()) ? save(then) : then.get();
  }

  /** Saves the state with which the run ends. */
  Phase last(Supplier<Phase> then) {
    return writes ? save(then) : then.get();
  }

  private Phase save(Supplier<Phase> then) {
    Save save = Save.newBuilder().setSend(writes || recovery.enabled()).build();
    crew.tellNewton(ToNewton.newBuilder().setReset(Reset.getDefaultInstance()));
    crew.tellInterface(ToInterface.newBuilder().setSave(save));
    return Gathering.fromInterface(
        ToSupervisor::hasSaved,
        board -> {
          crew.tellParticipants(ToParticipant.newBuilder().setSave(save));
          return Gathering.fromParticipants(
              crew,
              ToSupervisor::hasSaved,
              reply -> reply.getSaved().getState().getParticipant(),
              replies -> {
                if (save.getSend()) {
                  keep(
                      board.getSaved().getState(),
                      replies.stream().map(reply -> reply.getSaved().getState()).toList());
                }
                return then.get();
              });
        });
  }

  private void keep(ParticipantState board, List<ParticipantState> participants) {
    Checkpoint checkpoint =
        Checkpoint.newBuilder()
            .setStep(loop.accepted())
            .setTime(loop.now())
            .addAllParticipants(participants)
            .addAllCoupling(board.getArraysList())
            .addAllClock(StateCodec.encode(loop.save()))
            .setPremises(premises)
            .build();
    crew.record(checkpoint);
    recovery.reached(checkpoint);
  }
}
