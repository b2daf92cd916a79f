package couplet.cli;

import static couplet.cli.RunFolders.assertSameResults;
import static couplet.cli.RunFolders.checkpoints;
import static couplet.cli.RunFolders.contents;
import static couplet.cli.RunFolders.couplet;
import static couplet.cli.RunFolders.succeed;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import couplet.Couplet;
import couplet.participant.Linearisable;
import couplet.participant.ParticipantType;
import couplet.participant.Step;
import couplet.run.RunResult;
import couplet.solid.SolidType;
import couplet.testkit.ForwardingLinearisable;
import couplet.testkit.WrappedType;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ResumeTest {
  @TempDir Path root;

  /** The folders hold the rows and frames of later steps, and torn lines, as after a crash. */
  @ParameterizedTest
  @EnumSource
  @Tag("slow")
  void restartsFromTheStartToPastPeakDeflectionGiveTheSameBytesAndIterations(TinyFlap flap)
      throws IOException {
    Path whole = root.resolve("whole");
    Path cut = root.resolve("cut");
    succeed(flap.run(whole, "checkpoint.keep=1000"));
    succeed(List.of("resume", whole, "--out", cut));
    assertSameResults(cut, whole);
    double[] tip = column(whole, "tip.x");
    int peak =
        IntStream.range(0, tip.length)
            .boxed()
            .max(Comparator.comparingDouble(step -> tip[step]))
            .orElseThrow();
    assertThat(peak).isBetween(5, tip.length - 5);
    for (int index : new int[] {0, Math.round(peak / 4f), checkpoints(whole).size() - 2}) {
      for (Path file : checkpoints(cut)) {
        Files.delete(file);
      }
      Path checkpoint = checkpoints(whole).get(index);
      Files.copy(checkpoint, cut.resolve(whole.relativize(checkpoint)));
      for (String table : List.of("probes.csv", "steps.csv")) {
        Files.writeString(cut.resolve(table), Files.readString(whole.resolve(table)) + "1.7,0.");
      }
      Files.writeString(cut.resolve("fields/flap.pvd"), "<DataSet time", StandardOpenOption.APPEND);
      Files.writeString(cut.resolve("fields/flap-009999.vtu"), "<VTK");
      assertThat(succeed(List.of("resume", cut, "--threads", 2)).out())
          .contains("resumed after step " + 4 * index + ",");
      assertSameResults(cut, whole);
    }
  }

  @Test
  void aFinishedRunGoesOnToALaterEnd() throws IOException {
    Path whole = root.resolve("whole");
    Path cut = root.resolve("cut");
    succeed(TinyFlap.PARTITIONED.run(whole));
    succeed(TinyFlap.PARTITIONED.run(cut, "time.end=0.96"));
    succeed(List.of("resume", cut, "--set", "time.end=1.6"));
    assertSameResults(cut, whole);
    assertThat(cut.resolve("scenario.conf")).content().contains("end=1.6");
  }

  @ParameterizedTest
  @CsvSource({
    "PARTITIONED, coupling.scheme=monolithic",
    "PARTITIONED, coupling.scheme=implicit-parallel",
    "PARTITIONED, coupling.accelerator.type=aitken",
    "KRYLOV, coupling.scheme=implicit-serial",
  })
  void anotherSchemeOrAcceleratorGoesOnToTheSameSolution(TinyFlap flap, String change)
      throws IOException {
    Path whole = root.resolve("whole");
    Path cut = root.resolve("cut");
    succeed(flap.run(whole, "coupling.tolerance=1e-8"));
    succeed(flap.run(cut, "coupling.tolerance=1e-8", "time.end=0.8"));
    assertThat(succeed(List.of("resume", cut, "--set", "time.end=1.6", "--set", change)).err())
        .contains("afresh");
    assertThat(column(cut, "tip.x")).containsExactly(column(whole, "tip.x"), within(1e-7));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "parameters.n_upstream=3 | the mesh of participant \"fluid\" has changed",
        "mesh.points.d2=[3.1, 4] | the mesh of participant \"fluid\" has changed",
        "probes.tip.at=[0, 0.5] | probe \"tip\" has changed",
        "probes.mid={ participant = flap, field = displacement, at = [0, 0.5] } | probe \"mid\" has changed",
        "time.steady=true | time.steady",
        "time.end=0.08 | already reached t = 0.16",
        "participants.flap.substeps=2 | cannot take its saved state",
      })
  void aChangeThatTheCheckpointDoesNotFitIsRefusedByNameAndTouchesNothing(
      String change, String message) throws IOException {
    succeed(TinyFlap.PARTITIONED.run(root, "time.end=0.16"));
    Map<String, String> before = contents(root);
    Outcome outcome = couplet(List.of("resume", root, "--set", change));
    assertThat(outcome.err()).contains(message);
    assertThat(outcome.code()).isEqualTo(2);
    assertThat(contents(root).equals(before)).isTrue();
  }

  /** There the participant holds the Newton actor's own thread. */
  @Test
  void aDeadlineAlsoEndsAMonolithicRun() {
    CompletableFuture<Void> released = new CompletableFuture<>();
    ParticipantType stuck =
        new WrappedType(
            new SolidType(),
            (setup, solid) ->
                new ForwardingLinearisable((Linearisable) solid) {
                  @Override
                  public double[] begin(Step step) {
                    released.join();
                    return super.begin(step);
                  }
                });
    succeed(TinyFlap.KRYLOV.run(root, "time.end=0.08"));
    RunResult result =
        Couplet.resume(root)
            .type(stuck)
            .set("time.end", 1)
            .set("participants.flap.deadline", 2)
            .set("recovery.max-attempts", 1)
            .run();
    released.complete(null);
    assertThat(ExitCode.of(result.status()).number()).isEqualTo(4);
    assertThat(result.message()).contains("\"flap\" has not answered", "step 2");
  }

  @Test
  void aFolderWithoutARunIsRefused() {
    Outcome outcome = couplet(List.of("resume", root));
    assertThat(outcome.code()).isEqualTo(2);
    assertThat(outcome.err()).contains("no run to resume");
    assertThat(root).isEmptyDirectory();
  }

  private static double[] column(Path folder, String name) throws IOException {
    List<String> rows = Files.readAllLines(folder.resolve("probes.csv"));
    int index = List.of(rows.get(0).split(",", -1)).indexOf(name);
    return rows.stream()
        .skip(1)
        .mapToDouble(row -> Double.parseDouble(row.split(",", -1)[index]))
        .toArray();
  }
}
