package couplet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.protobuf.UnknownFieldSet;
import couplet.checkpoint.CheckpointFile;
import couplet.checkpoint.DurableFiles;
import couplet.participant.InputException;
import couplet.participant.NumericalException;
import couplet.proto.v1.Checkpoint;
import couplet.proto.v1.SavedArray;
import couplet.results.Versions;
import couplet.run.RunListener;
import couplet.run.RunResult;
import couplet.run.RunStart;
import couplet.run.StepRecord;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckpointsTest {
  /** Each step adds to the state, so one that is lost or repeated shows. */
  private static final Toy.Law GROWS =
      call -> call.out(call.state()[0] + 0.3 * call.in() + call.step().end());

  private static final Toy COPY = new Toy("copy", call -> call.out(call.input().newest()));

  private static RunResult whole;

  @TempDir Path out;
  private final List<String> notices = new ArrayList<>();
  private final List<Integer> resumedAt = new ArrayList<>();

  @BeforeAll
  static void runUndisturbed() {
    whole = Toy.loop(GROWS).set("checkpoint.every", 4).run();
  }

  private Couplet fresh(Toy.Law law) {
    return Toy.loop(law).set("checkpoint.every", 4).out(out);
  }

  private Couplet resume(Toy.Law law) {
    return Couplet.resume(out)
        .type(COPY)
        .type(new Toy("law", law))
        .listener(
            new RunListener() {
              @Override
              public void noticed(String notice) {
                notices.add(notice);
              }

              @Override
              public void resumed(int step, double time) {
                resumedAt.add(step);
              }
            });
  }

  private Path checkpoint(int step) {
    return out.resolve(String.format(Locale.ROOT, "checkpoints/step-%06d.ckpt", step));
  }

  private static void assertWhole(RunResult result) {
    assertThat(result.status()).as(result.message()).isEqualTo(RunResult.Status.COMPLETED);
    assertThat(result.probe("x")).containsExactly(whole.probe("x"));
    assertThat(result.solverCalls()).isEqualTo(whole.solverCalls());
    assertThat(result.meanIterations()).isEqualTo(whole.meanIterations());
  }

  /** The law, with something else that happens in the seventh step. */
  private static Toy.Law inStepSeven(Runnable event) {
    return call -> {
      if (call.step().end() == 0.7) {
        event.run();
      }
      return GROWS.solve(call);
    };
  }

  @Test
  void onlyTheNewestFewAreKept() {
    fresh(GROWS).set("checkpoint.keep", 2).run();
    assertThat(out.resolve("checkpoints").toFile().list())
        .filteredOn(name -> name.startsWith("step-"))
        .containsExactlyInAnyOrder("step-000008.ckpt", "step-000010.ckpt");
  }

  @Test
  void anyDamageToTheNewestFallsBackToTheOneBeforeWithANotice() throws IOException {
    fresh(GROWS).run();
    SplittableRandom random = new SplittableRandom(5);
    for (int trial = 0; trial < 40; trial++) {
      byte[] bytes = Files.readAllBytes(checkpoint(10));
      // Every other one is in the header.
      int place = random.nextInt(trial % 2 == 0 ? 16 : bytes.length);
      switch (trial % 3) {
        case 0 -> bytes[place] ^= (byte) (1 << random.nextInt(8));
        case 1 -> bytes = Arrays.copyOf(bytes, place);
        default -> bytes = Arrays.copyOf(bytes, bytes.length + 1 + place);
      }
      Files.write(checkpoint(10), bytes);
      notices.clear();
      assertWhole(resume(GROWS).run());
      assertThat(notices).singleElement().asString().contains("step-000010.ckpt", "passed over");
    }
    assertThat(resumedAt).hasSize(40).containsOnly(8);
  }

  @Test
  void aNewerFormatIsRefusedByItsVersion() throws IOException {
    fresh(GROWS).run();
    // Only the header is common to all formats.
    byte[] bytes = Arrays.copyOf(Files.readAllBytes(checkpoint(10)), 16);
    ByteBuffer header = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putInt(8, 2);
    CRC32C checksum = new CRC32C();
    checksum.update(bytes, 0, 12);
    header.putInt(12, (int) checksum.getValue());
    Files.write(checkpoint(10), bytes);
    assertThatThrownBy(resume(GROWS)::run)
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("step-000010.ckpt", "format version 2");
    assertThat(checkpoint(10)).hasBinaryContent(bytes);
  }

  @Test
  void aRunOfAnotherReleaseWithMoreFieldsIsResumed() throws Exception {
    fresh(GROWS).set("time.end", 0.8).run();
    assertThat(out.resolve("scenario.conf"))
        .content()
        .as("Stored runs are known by this line")
        .startsWith("# The resolved input of a Couplet run. It runs again from this folder.");
    UnknownFieldSet more =
        UnknownFieldSet.newBuilder()
            .addField(99, UnknownFieldSet.Field.newBuilder().addVarint(1).build())
            .build();
    Checkpoint.Builder stored = CheckpointFile.read(checkpoint(8)).toBuilder();
    assertThat(stored.getRelease()).isEqualTo(Versions.couplet());
    stored.setRelease("99.1").setUnknownFields(more).getResultsBuilder().setUnknownFields(more);
    stored.getPremisesBuilder().setUnknownFields(more).getCouplingBuilder().setUnknownFields(more);
    stored
        .getPremisesBuilder()
        .getParticipantsBuilder(0)
        .setUnknownFields(more)
        .getProbesBuilder(0)
        .setUnknownFields(more);
    CheckpointFile.write(checkpoint(8), stored.build());
    Files.writeString(out.resolve("summary.json"), "{ \"novel\": true }");

    assertWhole(resume(GROWS).set("time.end", 1).run());
    assertThat(resumedAt).containsExactly(8);
    assertThat(notices).isEmpty();
  }

  @Test
  void aStateThatTheClockOrTheCouplingCannotTakeIsRefused() throws Exception {
    fresh(GROWS).run();
    Checkpoint sound = CheckpointFile.read(checkpoint(10));
    CheckpointFile.write(checkpoint(10), sound.toBuilder().clearClock().build());
    assertThatThrownBy(resume(GROWS)::run)
        .isInstanceOf(InputException.class)
        .hasMessageContaining("the clock cannot take its saved state");

    Checkpoint.Builder hollow = sound.toBuilder();
    hollow.getCouplingBuilderList().forEach(SavedArray.Builder::clearValues);
    CheckpointFile.write(checkpoint(10), hollow.build());
    assertThatThrownBy(resume(GROWS)::run)
        .isInstanceOf(InputException.class)
        .hasMessageContaining("the coupling cannot take its saved state");
  }

  @Test
  void resultsWithoutACheckpointAreOnlyGivenUpWhenAsked() throws IOException {
    fresh(GROWS).set("checkpoint.keep", 1).run();
    Files.writeString(checkpoint(10), "?");
    assertThatThrownBy(resume(GROWS)::run)
        .isInstanceOf(InputException.class)
        .hasMessageContaining("--overwrite");
    assertWhole(resume(GROWS).overwrite(true).run());
  }

  @Test
  void aRunThatDiedBeforeItsFirstCheckpointStartsAgain() throws IOException {
    fresh(GROWS).set("checkpoint.keep", 1).run();
    Files.delete(checkpoint(10));
    for (String table : List.of("probes.csv", "steps.csv", "balances.csv")) {
      Files.writeString(out.resolve(table), "step,ti");
      Files.writeString(out.resolve("checkpoints/" + table + ".backup"), "");
    }
    for (File frame :
        Objects.requireNonNullElse(out.resolve("fields").toFile().listFiles(), new File[0])) {
      Files.delete(frame.toPath());
    }
    assertWhole(resume(GROWS).run());
    assertThat(notices).singleElement().asString().contains("from the beginning");
  }

  @Test
  void aFailedRunGoesOnFromItsLastAcceptedStepWithOtherSettings() {
    Toy.Law fussy =
        call -> {
          if (call.step().start() >= 0.6 && call.step().size() > 0.06) {
            throw new NumericalException("too far");
          }
          return GROWS.solve(call);
        };
    assertThat(fresh(fussy).run().status()).isEqualTo(RunResult.Status.FAILED);
    RunResult result = resume(fussy).set("time.step", 0.05).run();
    assertThat(resumedAt).containsExactly(6);
    assertThat(result.steps()).hasSize(14);
    // x = (x_old + t) / 0.7 in each step.
    double exact = 0;
    for (StepRecord step : result.steps()) {
      exact = (exact + step.time()) / 0.7;
    }
    assertThat(result.last("x")).isCloseTo(exact, withinPercentage(1e-3));
  }

  @Test
  void anInterruptInALongSolveGoesBackToTheLastRegularCheckpoint() {
    Thread caller = Thread.currentThread();
    CompletableFuture<Void> released = new CompletableFuture<>();
    RunResult result =
        fresh(
                inStepSeven(
                    () -> {
                      caller.interrupt();
                      released.join();
                    }))
            .run();
    assertThat(Thread.interrupted()).isTrue();
    assertThat(result.status()).isEqualTo(RunResult.Status.INTERRUPTED);
    assertWhole(resume(GROWS).run());
    assertThat(resumedAt).containsExactly(4);
    released.complete(null);
  }

  @Test
  void aParticipantThatNeverAnswersIsNamedAtItsDeadline() {
    CompletableFuture<Void> released = new CompletableFuture<>();
    RunResult result =
        fresh(inStepSeven(released::join))
            .set("participants.b.deadline", 1)
            .set("recovery.max-attempts", 1)
            .run();
    released.complete(null);
    assertThat(result.status()).isEqualTo(RunResult.Status.LOST);
    assertThat(result.message()).contains("Participant \"b\" has not answered", "step 7");
    assertWhole(resume(GROWS).run());
  }

  @Test
  void aFullHeapIsNoLostParticipantAndLeavesTheResults() {
    assertThatThrownBy(
            fresh(
                    inStepSeven(
                        () -> {
                          throw new OutOfMemoryError();
                        }))
                ::run)
        .isInstanceOf(OutOfMemoryError.class);
    assertThat(out.resolve("summary.json")).content().contains("\"failed\"", "\"steps\": 6");
    assertWhole(resume(GROWS).run());
  }

  @Test
  void aCheckpointThatCannotBeWrittenEndsTheRunAndLeavesTheOneBefore() {
    Path obstacle = Path.of(checkpoint(8) + ".tmp");
    assertThatThrownBy(fresh(inStepSeven(() -> obstacle.toFile().mkdirs()))::run)
        .isInstanceOf(UncheckedIOException.class)
        .hasMessageContaining("step-000008");
    assertWhole(resume(GROWS).run());
    assertThat(resumedAt).containsExactly(4);
  }

  @Test
  void aWriteThatFillsTheDiskLeavesTheOldFileAndNoOther() throws IOException {
    Path file = Files.writeString(out.resolve("summary.json"), "old");
    assertThatThrownBy(
            () ->
                DurableFiles.replace(
                    file,
                    stream -> {
                      stream.write(new byte[1 << 20]);
                      throw new IOException("No space left on device");
                    }))
        .hasMessageContainingAll("summary.json", "No space");
    assertThat(file).hasContent("old");
    assertThat(out.toFile().list()).hasSize(1);
  }

  @Test
  void aSecondRunInThisProcessIsKeptOut() {
    RunListener intruder =
        new RunListener() {
          @Override
          public void started(RunStart start) {
            assertThatThrownBy(fresh(GROWS).overwrite(true)::run)
                .hasMessageContaining("Another run");
            assertThatThrownBy(resume(GROWS)::run).hasMessageContaining("Another run");
          }
        };
    assertWhole(fresh(GROWS).listener(intruder).run());
  }
}
