package couplet.actor;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import couplet.participant.InputException;
import couplet.proto.v1.Failure;
import couplet.proto.v1.Recorded;
import couplet.proto.v1.ToRecorder;
import couplet.proto.v1.ToSupervisor;
import couplet.results.Recording;
import couplet.run.RunResult;
import java.io.IOException;
import java.io.UncheckedIOException;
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
      case OPEN -> recording.open(message.getOpen());
      case STATE -> {
        recording.state(message.getStamp().getStep(), message.getState());
        acknowledge();
      }
      case ITERATION ->
          recording.iteration(
              message.getIteration().getIteration(), message.getIteration().getResidual());
      case FIELDS ->
          recording.fields(
              message.getFields().getStep(),
              message.getFields().getTime(),
              message.getFields().getObservationsList());
      case CHECKPOINT -> {
        recording.checkpoint(message.getCheckpoint());
        acknowledge();
      }
      case REWIND -> recording.recovering(message.getRewind().getNotice());
      case CLOSE -> close(message.getClose().getFailure());
      case BODY_NOT_SET -> throw new IllegalArgumentException("a request without a body");
    }
  }

  private void acknowledge() {
    supervisor.tell(
        ToSupervisor.newBuilder()
            .setStamp(fence.newest())
            .setRecorded(Recorded.getDefaultInstance())
            .build());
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
}
