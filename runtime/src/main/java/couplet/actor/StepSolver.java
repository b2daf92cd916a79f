package couplet.actor;

import couplet.coupling.scheme.CouplingPlan;
import couplet.coupling.scheme.Move;
import couplet.coupling.scheme.Scheme;
import couplet.participant.Step;
import couplet.proto.v1.Accept;
import couplet.proto.v1.Advance;
import couplet.proto.v1.Advanced;
import couplet.proto.v1.ToNewton;
import couplet.proto.v1.ToSupervisor;
import couplet.wire.StepCodec;
import java.util.Optional;
import java.util.function.Function;

/** How the supervisor has one attempt at a step solved. */
@FunctionalInterface
interface StepSolver {
  /**
   * What a successful attempt took, and the residual that it left.
   *
   * @param forInterface what the interface is to be told if the attempt is accepted; empty if it
   *     has no part
   */
  record Outcome(
      int iterations, double residual, int linearIterations, Optional<Accept> forInterface) {}

  /** Starts an attempt, with what follows its success and, given the reason, its failure. */
  Phase solve(Step step, Function<Outcome, Phase> accepted, Function<Move.Reject, Phase> rejected);

  /**
   * Sweeps through the interface for a partitioned scheme; the Newton actor for the monolithic one.
   */
  static StepSolver of(CouplingPlan plan, Crew crew) {
    if (!plan.monolithic()) {
      Scheme scheme = plan.newScheme();
      return (step, accepted, rejected) ->
          new Sweeping(crew, scheme, step, accepted, rejected).begin();
    }
    return (step, accepted, rejected) -> {
      crew.tellNewton(
          ToNewton.newBuilder().setAdvance(Advance.newBuilder().setStep(StepCodec.encode(step))));
      return new Phase() {
        @Override
        public Phase on(ToSupervisor reply) {
          if (!reply.hasAdvanced()) {
            return this;
          }
          Advanced advanced = reply.getAdvanced();
          return advanced.hasFailure()
              ? rejected.apply(Failures.rejection(advanced.getFailure()))
              : accepted.apply(
                  new Outcome(
                      advanced.getIterations(),
                      advanced.getResidual(),
                      advanced.getLinearIterations(),
                      Optional.empty()));
        }
      };
    };
  }
}
