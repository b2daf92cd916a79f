package couplet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import couplet.run.RunListener;
import couplet.run.RunResult;
import couplet.run.RunStart;
import couplet.testkit.Fault;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(60)
class RecoveryTest {
  static final Toy COPY = new Toy("copy", call -> call.out(call.input().newest()));

  /** Each step adds to the state, so one that is lost or repeated shows. */
  static final Toy GROWS =
      new Toy(
          "law",
          call ->
              call.out(
                  1
                      + call.state()[0]
                      + 0.3 * Math.sqrt(1 + Math.abs(call.in()))
                      + call.step().end()));

  @TempDir Path root;

  /** Ten steps, with checkpoints after steps 0, 4 and 8, and in a folder also after the last. */
  static Couplet loop(Tripwires wires) {
    return Toy.loop(COPY, GROWS)
        .type(wires.in(COPY))
        .type(wires.in(GROWS))
        .set("checkpoint.every", 4)
        .set("output.fields-every", 3);
  }

  static void assertSame(RunResult result, RunResult whole) {
    assertThat(result.status()).as(result.message()).isEqualTo(RunResult.Status.COMPLETED);
    assertThat(result)
        .usingRecursiveComparison()
        .ignoringFields("wallSeconds", "recoveries", "steps.seconds")
        .isEqualTo(whole);
  }

  private static SortedMap<String, String> files(Path folder) throws IOException {
    SortedMap<String, String> files = new TreeMap<>();
    files.put("probes", Files.readString(folder.resolve("probes.csv")));
    files.put(
        "steps", Files.readString(folder.resolve("steps.csv")).replaceAll(",[^,\n]*\n", "\n"));
    try (Stream<Path> frames = Files.list(folder.resolve("fields"))) {
      for (Path frame : frames.toList()) {
        files.put(
            frame.getFileName().toString(), Files.readString(frame, StandardCharsets.ISO_8859_1));
      }
    }
    return files;
  }

  @ParameterizedTest
  @CsvSource({
    "create, 1, checkpoint.every, 4",
    "initialise, 1, checkpoint.every, 4",
    "save, 1, checkpoint.every, 4",
    "solve, 1, checkpoint.every, 4",
    "commit, 8, checkpoint.every, 4",
    "save, 2, checkpoint.every, 4",
    "save, 4, checkpoint.every, 4",
    "commit, 10, checkpoint.every, 0",
    "commit, 6, coupling.scheme, implicit-parallel",
    "commit, 13, participants.b.substeps, 2",
    "save, 1, time.steady, true",
    "solve, 2, time.steady, true",
    "save, 2, time.steady, true"
  })
  void aLossInAnyPartOfARunLeavesTheSameFiles(String method, int call, String key, String value)
      throws IOException {
    RunResult whole = loop(new Tripwires()).set(key, value).out(root.resolve("whole")).run();
    Tripwires wires = new Tripwires().throwAt("b", method, call);
    RunResult result = loop(wires).set(key, value).out(root.resolve("hit")).run();
    assertSame(result, whole);
    assertThat(result.recoveries()).isEqualTo(1);
    assertThat(files(root.resolve("hit"))).isEqualTo(files(root.resolve("whole")));
    assertThat(root.resolve("hit/summary.json")).content().contains("\"recoveries\": 1");
    wires.assertEachClosedOnce();
  }

  @Property(seed = "6", tries = 40)
  @Tag("slow")
  void threeLossesAtAnyCallsLeaveTheSameResultInMemory(
      @ForAll @IntRange(min = 1, max = 60) int first,
      @ForAll @IntRange(min = 1, max = 15) int gap,
      @ForAll @IntRange(min = 1, max = 60) int other) {
    Tripwires wires =
        new Tripwires()
            .throwAt("a", Tripwires.ANY, first)
            .throwAt("a", Tripwires.ANY, first + gap)
            .throwAt("b", Tripwires.ANY, other);
    RunResult result = loop(wires).run();
    assertSame(result, loop(new Tripwires()).run());
    assertThat(result.recoveries()).isBetween(1, 3);
    wires.assertEachClosedOnce();
  }

  @Test
  void listenersHearOfTheCulpritAndOfALossDuringTheRecovery() {
    List<String> heard = new ArrayList<>();
    RunListener listener =
        new RunListener() {
          @Override
          public void started(RunStart start) {
            heard.add("started");
          }

          @Override
          public void noticed(String notice) {
            heard.add(notice);
          }

          @Override
          public void resumed(int step, double time) {
            heard.add(step + " " + time);
          }
        };
    loop(new Tripwires().throwAt("b", "commit", 7).throwAt("a", "restore", 1))
        .listener(listener)
        .run();
    String notice =
        "Participant \"%s\" failed: java.lang.IllegalStateException: tripped\nGoing back to step 4: attempt %d of 3.";
    assertThat(heard)
        .containsExactly(
            "started", notice.formatted("b", 1), "4 0.4", notice.formatted("a", 2), "4 0.4");
  }

  @Test
  void theCountOfAttemptsStartsAgainAtEachCheckpoint() {
    Tripwires wires =
        new Tripwires()
            .throwAt("b", "commit", 1)
            .throwAt("b", "commit", 6)
            .throwAt("b", "commit", 11);
    RunResult result = loop(wires).set("recovery.max-attempts", 1).run();
    assertSame(result, loop(new Tripwires()).run());
    assertThat(result.recoveries()).isEqualTo(3);
  }

  @ParameterizedTest
  @CsvSource({"0", "3"})
  void aFaultThatAlwaysStrikesEndsTheRunAndAResumeCountsOn(int attempts) throws IOException {
    Tripwires wires = new Tripwires();
    Path hit = root.resolve("hit");
    RunResult lost =
        loop(wires)
            .type(
                Fault.throwing(() -> new IllegalStateException("bug"))
                    .atStep(7)
                    .in(wires.in(GROWS)))
            .set("recovery.max-attempts", attempts)
            .out(hit)
            .run();
    assertThat(lost.status()).isEqualTo(RunResult.Status.LOST);
    assertThat(lost.message()).contains("Participant \"b\"", "bug");
    assertThat(lost.recoveries()).isEqualTo(attempts);
    assertThat(lost.steps()).hasSize(6);
    wires.assertEachClosedOnce();
    RunResult result =
        Couplet.resume(hit)
            .type(COPY)
            .type(new Tripwires().throwAt("b", "commit", 2).in(GROWS))
            .set("recovery.max-attempts", 1)
            .run();
    assertSame(result, loop(new Tripwires()).out(root.resolve("whole")).run());
    assertThat(files(hit)).isEqualTo(files(root.resolve("whole")));
    assertThat(result.recoveries()).isEqualTo(attempts + 1);
  }

  /** The dispatcher of one epoch has three threads. */
  @Test
  void participantsThatIgnoreInterruptsMayHoldMoreThreadsThanACrewHas() {
    CompletableFuture<Void> released = new CompletableFuture<>();
    Tripwires wires = new Tripwires();
    Stream.of(10, 11, 12, 13).forEach(call -> wires.at("b", "solve", call, released::join));
    RunResult result =
        loop(wires).set("participants.b.deadline", 0.3).set("recovery.max-attempts", 20).run();
    wires.assertEachClosedOnce();
    released.complete(null);
    assertSame(result, loop(new Tripwires()).run());
    assertThat(result.recoveries()).isGreaterThanOrEqualTo(4);
  }

  @Test
  void aParticipantIsInterruptedAtItsDeadline() {
    CompletableFuture<Boolean> interrupted = new CompletableFuture<>();
    Tripwires wires =
        new Tripwires()
            .at(
                "b",
                "commit",
                6,
                () -> {
                  try {
                    Thread.sleep(Duration.ofMinutes(5).toMillis());
                  } catch (InterruptedException interrupt) {
                    interrupted.complete(true);
                  }
                });
    assertSame(loop(wires).set("participants.b.deadline", 0.5).run(), loop(new Tripwires()).run());
    assertThat(interrupted.join()).isTrue();
    wires.assertEachClosedOnce();
  }

  @Test
  void aCloseThatThrowsChangesNothing() {
    Tripwires wires =
        new Tripwires()
            .throwAt("b", "commit", 6)
            .throwAt("a", "close", 1)
            .throwAt("b", "close", 1)
            .throwAt("b", "close", 2);
    assertSame(loop(wires).run(), loop(new Tripwires()).run());
    wires.assertEachClosedOnce();
  }

  @Test
  void aFailedTrialIsNoLoss() {
    Tripwires wires = new Tripwires();
    RunResult result =
        loop(wires).type(Fault.numerical("burst").atStep(2).in(wires.in(GROWS))).run();
    assertThat(result.status()).isEqualTo(RunResult.Status.FAILED);
    assertThat(result.recoveries()).isZero();
    wires.assertEachClosedOnce();
  }

  @Test
  void aMistakeIsNoLossAndItsParticipantsAreClosed() {
    Tripwires wires = new Tripwires();
    assertThatThrownBy(loop(wires).set("coupling.scheme", "monolithic")::run)
        .hasMessageContaining("cannot be linearised");
    assertThat(wires.calls("b", "create")).isEqualTo(1);
    wires.assertEachClosedOnce();
  }
}
