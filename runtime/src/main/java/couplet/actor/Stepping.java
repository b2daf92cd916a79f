package couplet.actor;

import couplet.coupling.scheme.Move;
import couplet.participant.ErrorEstimate;
import couplet.proto.v1.Checkpoint;
import couplet.proto.v1.Failure;
import couplet.proto.v1.Observation;
import couplet.proto.v1.RecordFields;
import couplet.proto.v1.RecordState;
import couplet.proto.v1.Review;
import couplet.proto.v1.ToInterface;
import couplet.proto.v1.ToRecorder;
import couplet.proto.v1.ToSupervisor;
import couplet.time.StepLoop;
import couplet.wire.StepCodec;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * What the supervisor does between attempts: commit, record, and open the next one or end the run.
 */
final class Stepping {
  /** Marks the fields of a trial that ended the run, after the name of their participant. */
  private static final String FAILED = "-failed";

  private final Crew crew;
  private final StepLoop loop;
  private final StepSolver solver;
  private final Checkpointing checkpoints;
  private long stepStarted;
  private double limit;

  Stepping(Crew crew, StepLoop loop, StepSolver solver, Checkpointing checkpoints) {
    this.checkpoints = checkpoints;
    this.crew = crew;
    this.loop = loop;
    this.solver = solver;
  }

  boolean writesFields() {
    return loop.writesFields();
  }

  /** Goes back to the step of a checkpoint. */
  void restore(Checkpoint checkpoint) {
    Restoring.take("the clock", crew.stamp(), checkpoint.getClockList(), loop::restore);
  }

  /** Goes on from a state that has just been sent to the recorder. */
  Phase recorded(List<Observation> state) {
    return checkpoints.ifDue(() -> next(state));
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
    limit = state.stream().mapToDouble(Observation::getStepLimit).min().orElseThrow();
    return attempt();
  }

  private Phase attempt() {
    StepLoop.Attempt attempt = loop.attempt(limit);
    crew.enter(attempt);
    return solver.solve(
        attempt.step(), outcome -> judge(attempt, outcome), reason -> reject(attempt, reason));
  }

  private Phase judge(StepLoop.Attempt attempt, StepSolver.Outcome outcome) {
    if (!loop.wantsEstimates()) {
      return accept(attempt, outcome);
    }
    return Observing.review(
        crew,
        Review.newBuilder().setEstimates(true),
        trials -> {
          SortedMap<String, List<ErrorEstimate>> estimates = new TreeMap<>();
          trials.forEach(
              trial ->
                  estimates.put(
                      trial.getParticipant(),
                      trial.getEstimatesList().stream().map(StepCodec::decode).toList()));
          return loop.judge(attempt, estimates)
              .map(reason -> reject(attempt, new Move.Reject(reason, false)))
              .orElseGet(() -> accept(attempt, outcome));
        });
  }

  private Phase accept(StepLoop.Attempt attempt, StepSolver.Outcome outcome) {
    boolean frame = loop.accept(attempt);
    if (outcome.forInterface().isEmpty()) {
      return commit(attempt, outcome, frame, this::recorded);
    }
    crew.tellInterface(
        ToInterface.newBuilder()
            .setAccept(outcome.forInterface().get().toBuilder().setLast(loop.finished())));
    return Gathering.fromInterface(
        ToSupervisor::hasAccepted,
        reply -> {
          String instability = reply.getAccepted().getInstability();
          return commit(
              attempt,
              outcome,
              frame,
              instability.isEmpty()
                  ? this::recorded
                  : state ->
                      giveUpWithFields(attempt.describe() + " ends the run. " + instability));
        });
  }

  private Phase commit(
      StepLoop.Attempt attempt,
      StepSolver.Outcome outcome,
      boolean frame,
      Function<List<Observation>, Phase> then) {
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
          return then.apply(state);
        });
  }

  /** Has everyone repeat the step with a smaller size, or else ends the run. */
  private Phase reject(StepLoop.Attempt attempt, Move.Reject rejection) {
    Optional<String> limited = loop.reject(attempt);
    if (limited.isEmpty()) {
      return attempt();
    }
    // What keeps a step from being tried smaller is of no interest if that would not help.
    boolean futile = rejection.lasting() && attempt.rejections() == 0;
    String message =
        (attempt.describe() + " failed. " + rejection.reason()).strip()
            + "\n"
            + (futile ? "" : limited.get());
    if (!loop.writesFields()) {
      return giveUp(message);
    }
    return Observing.review(
        crew,
        Review.newBuilder().setSnapshot(true),
        trials -> {
          recordFields(
              attempt.number(),
              attempt.step().end(),
              trials.stream()
                  .map(
                      trial ->
                          trial.toBuilder().setParticipant(trial.getParticipant() + FAILED).build())
                  .toList());
          String explained =
              trials.stream().anyMatch(Observation::hasSnapshot)
                  ? message.strip() + "\nThe last trial is in fields/*" + FAILED + ".pvd."
                  : message;
          return giveUpWithFields(explained);
        });
  }

  private Phase giveUpWithFields(String message) {
    if (!loop.fieldsUnwritten()) {
      return giveUp(message);
    }
    return Observing.observe(
        crew,
        true,
        state -> {
          recordFields(loop.accepted(), loop.now(), state);
          return giveUp(message);
        });
  }

  /** Ends the run at its last accepted step, whose committed states are intact. */
  private Phase giveUp(String message) {
    return checkpoints.last(
        () -> crew.fail(Failures.of(Failure.Kind.KIND_NUMERICAL, message.strip())));
  }

  private void recordFields(int step, double time, List<Observation> fields) {
    crew.tellRecorder(
        ToRecorder.newBuilder()
            .setFields(
                RecordFields.newBuilder().setStep(step).setTime(time).addAllObservations(fields)));
  }
}
