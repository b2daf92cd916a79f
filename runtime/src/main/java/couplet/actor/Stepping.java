package couplet.actor;

import couplet.proto.v1.Failure;
import couplet.proto.v1.Observation;
import couplet.proto.v1.RecordFields;
import couplet.proto.v1.RecordState;
import couplet.proto.v1.ToRecorder;
import couplet.time.StepLoop;
import couplet.wire.StepCodec;
import java.util.List;

/**
 * What the supervisor does between attempts: commit, record, and open the next one or end the run.
 */
final class Stepping {
  private final Crew crew;
  private final StepLoop loop;
  private final StepSolver solver;
  private long stepStarted;

  Stepping(Crew crew, StepLoop loop, StepSolver solver) {
    this.crew = crew;
    this.loop = loop;
    this.solver = solver;
  }

  boolean writesFields() {
    return loop.writesFields();
  }

  /** Goes on from a committed state. */
  Phase next(List<Observation> state) {
    if (loop.finished()) {
      return crew.complete();
    }
    if (crew.backlog().full()) {
      return receipt -> next(state);
    }
    stepStarted = System.nanoTime();
    return attempt(state.stream().mapToDouble(Observation::getStepLimit).min().orElseThrow());
  }

  private Phase attempt(double limit) {
    StepLoop.Attempt attempt = loop.attempt(limit);
    crew.enter(attempt);
    return solver.solve(
        attempt.step(), outcome -> accept(attempt, outcome), reason -> reject(attempt, reason));
  }

  private Phase accept(StepLoop.Attempt attempt, StepSolver.Outcome outcome) {
    boolean frame = loop.accept(attempt);
    return Observing.commit(
        crew,
        frame,
        state -> {
          crew.record(
              RecordState.newBuilder()
                  .setStep(StepCodec.encode(attempt.step()))
                  .setIterations(outcome.iterations())
                  .setLinearIterations(outcome.linearIterations())
                  .setRejections(attempt.rejections())
                  .setResidual(outcome.residual())
                  .setSeconds((System.nanoTime() - stepStarted) / 1e9)
                  .addAllObservations(state));
          return next(state);
        });
  }

  /** Ends the run, with the fields of the last accepted step to look at. */
  private Phase reject(StepLoop.Attempt attempt, String reason) {
    Failure failure =
        Failures.of(
            Failure.Kind.KIND_NUMERICAL, (attempt.describe() + " failed. " + reason).strip());
    if (!loop.fieldsUnwritten()) {
      return crew.fail(failure);
    }
    return Observing.observe(
        crew,
        true,
        state -> {
          crew.tellRecorder(
              ToRecorder.newBuilder()
                  .setFields(
                      RecordFields.newBuilder()
                          .setStep(loop.accepted())
                          .setTime(loop.now())
                          .addAllObservations(state)));
          return crew.fail(failure);
        });
  }
}
