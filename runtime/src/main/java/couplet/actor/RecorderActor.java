package couplet.actor;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import couplet.participant.InputException;
import couplet.proto.v1.Failure;
import couplet.proto.v1.Observation;
import couplet.proto.v1.Open;
import couplet.proto.v1.RecordState;
import couplet.proto.v1.Recorded;
import couplet.proto.v1.StepData;
import couplet.proto.v1.ToRecorder;
import couplet.proto.v1.ToSupervisor;
import couplet.results.Recording;
import couplet.run.RunResult;
import couplet.run.StepRecord;
import couplet.wire.GridCodec;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;

/** Feeds a {@link Recording} on a thread of its own, and hands the caller the result. */
final class RecorderActor {
  private final Recording recording;
  private final CompletableFuture<RunResult> outcome;
  private final ActorRef<ToSupervisor> supervisor;
  private final Fence fence = new Fence();

  private RecorderActor(
      Recording recording,
      CompletableFuture<RunResult> outcome,
      ActorRef<ToSupervisor> supervisor) {
    this.recording = recording;
    this.outcome = outcome;
    this.supervisor = supervisor;
  }

  static Behavior<ToRecorder> create(
      Recording recording,
      CompletableFuture<RunResult> outcome,
      ActorRef<ToSupervisor> supervisor) {
    return Behaviors.setup(
        context ->
            Behaviors.receiveMessage(new RecorderActor(recording, outcome, supervisor)::receive));
  }

  private Behavior<ToRecorder> receive(ToRecorder message) {
    if (!outcome.isDone() && fence.admits(message.getStamp())) {
      try {
        serve(message);
      } catch (IOException failure) {
        abandon(
            new UncheckedIOException("Cannot write the results: " + failure.getMessage(), failure));
      } catch (Throwable thrown) {
        abandon(thrown);
      }
    }
    return Behaviors.same();
  }

  private void serve(ToRecorder message) throws IOException {
    switch (message.getBodyCase()) {
      case OPEN -> open(message.getOpen());
      case STATE -> state(message.getStamp().getStep(), message.getState());
      case ITERATION ->
          recording.iteration(
              message.getIteration().getIteration(), message.getIteration().getResidual());
      case FIELDS ->
          fields(
              message.getFields().getStep(),
              message.getFields().getTime(),
              message.getFields().getObservationsList());
      case CHECKPOINT -> {
        recording.checkpoint(message.getCheckpoint());
        acknowledge();
      }
      case REWIND -> recording.rewind(message.getRewind().getNotice());
      case CLOSE -> close(message.getClose().getFailure());
      case BODY_NOT_SET -> throw new IllegalArgumentException("a request without a body");
    }
  }

  private void open(Open open) throws IOException {
    SortedMap<String, Integer> sizes = new TreeMap<>();
    open.getSizesList().forEach(size -> sizes.put(size.getParticipant(), size.getUnknowns()));
    recording.open(sizes, readings(open.getObservationsList()));
  }

  private void state(int number, RecordState state) throws IOException {
    StepData step = state.getStep();
    recording.probes(step.getEnd(), readings(state.getObservationsList()));
    fields(number, step.getEnd(), state.getObservationsList());
    state
        .getObservationsList()
        .forEach(
            observation ->
                recording.effort(
                    observation.getParticipant(),
                    observation.getSolverCalls(),
                    observation.getSolveSeconds()));
    if (number > 0) {
      recording.balances(number, step.getEnd(), state.getObservationsList());
      recording.step(
          new StepRecord(
              number,
              step.getEnd(),
              step.getSize(),
              state.getIterations(),
              state.getRejections(),
              state.getResidual(),
              state.getSeconds(),
              state.getLinearIterations()));
    }
    acknowledge();
  }

  private void acknowledge() {
    supervisor.tell(
        ToSupervisor.newBuilder()
            .setStamp(fence.newest())
            .setRecorded(Recorded.getDefaultInstance())
            .build());
  }

  private void fields(int step, double time, List<Observation> observations) throws IOException {
    for (Observation observation : observations) {
      if (observation.hasSnapshot()) {
        recording.fields(
            observation.getParticipant(), step, time, GridCodec.decode(observation.getSnapshot()));
      }
    }
  }

  private void close(Failure failure) throws IOException {
    if (failure.getKind() == Failure.Kind.KIND_INPUT) {
      abandon(new InputException(failure.getMessage()));
      return;
    }
    if (failure.getKind() == Failure.Kind.KIND_OUT_OF_MEMORY) {
      abandon(new OutOfMemoryError(failure.getMessage()));
      return;
    }
    RunResult.Status status =
        switch (failure.getKind()) {
          case KIND_UNSPECIFIED -> RunResult.Status.COMPLETED;
          case KIND_NUMERICAL -> RunResult.Status.FAILED;
          case KIND_INTERRUPTED -> RunResult.Status.INTERRUPTED;
          default -> RunResult.Status.LOST;
        };
    outcome.complete(recording.close(status, failure.getMessage(), failure.getStackTrace()));
  }

  private void abandon(Throwable cause) {
    try {
      recording.abandon(String.valueOf(cause.getMessage()));
    } catch (IOException | RuntimeException alsoFailed) {
      cause.addSuppressed(alsoFailed);
    } finally {
      outcome.completeExceptionally(cause);
    }
  }

  private static SortedMap<String, double[]> readings(List<Observation> observations) {
    SortedMap<String, double[]> readings = new TreeMap<>();
    for (Observation observation : observations) {
      observation
          .getProbesList()
          .forEach(
              probe ->
                  readings.put(
                      probe.getProbe(),
                      probe.getValuesList().stream().mapToDouble(Double::doubleValue).toArray()));
    }
    return readings;
  }
}
