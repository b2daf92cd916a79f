package couplet.actor;

import couplet.coupling.scheme.Move;
import couplet.coupling.scheme.Scheme;
import couplet.participant.Step;
import couplet.proto.v1.Accept;
import couplet.proto.v1.RecordIteration;
import couplet.proto.v1.Swept;
import couplet.proto.v1.ToInterface;
import couplet.proto.v1.ToRecorder;
import couplet.proto.v1.ToSupervisor;
import couplet.wire.StepCodec;
import java.util.Optional;
import java.util.function.Function;

/** Carries out a scheme's moves in one attempt at a step. */
final class Sweeping implements Phase {
  private final Crew crew;
  private final Scheme scheme;
  private final Step step;
  private final Function<StepSolver.Outcome, Phase> accepted;
  private final Function<Move.Reject, Phase> rejected;

  /** Prepares an attempt, with what follows its success and, given the reason, its failure. */
  Sweeping(
      Crew crew,
      Scheme scheme,
      Step step,
      Function<StepSolver.Outcome, Phase> accepted,
      Function<Move.Reject, Phase> rejected) {
    this.crew = crew;
    this.scheme = scheme;
    this.step = step;
    this.accepted = accepted;
    this.rejected = rejected;
  }

  Phase begin() {
    return carryOut(scheme.begin(step));
  }

  @Override
  public Phase on(ToSupervisor reply) {
    if (!reply.hasSwept()) {
      return this;
    }
    Swept swept = reply.getSwept();
    if (swept.hasFailure()) {
      return reject(scheme.explain(Failures.rejection(swept.getFailure())));
    }
    int before = scheme.history().count();
    Move move = scheme.next(swept.getChangesList().stream().map(StepCodec::decode).toList());
    if (step.equals(Step.STEADY) && scheme.history().count() > before) {
      crew.tellRecorder(
          ToRecorder.newBuilder()
              .setIteration(
                  RecordIteration.newBuilder()
                      .setIteration(scheme.history().count())
                      .setResidual(scheme.history().last())));
    }
    return carryOut(move);
  }

  private Phase carryOut(Move move) {
    if (move instanceof Move.Sweep sweep) {
      crew.tellInterface(ToInterface.newBuilder().setSweep(StepCodec.encode(sweep, step)));
      return this;
    }
    if (move instanceof Move.Reject reject) {
      return reject(reject);
    }
    if (move instanceof Move.Accept accept) {
      return accepted.apply(
          new StepSolver.Outcome(
              scheme.history().count(),
              scheme.history().last(),
              0,
              Optional.of(Accept.newBuilder().setAtNoise(accept.atNoise()).build())));
    }
    throw new IllegalStateException("unknown move " + move);
  }

  private Phase reject(Move.Reject reject) {
    return rejected.apply(
        new Move.Reject(reject.reason() + "\n" + scheme.history().describe(), reject.lasting()));
  }
}
