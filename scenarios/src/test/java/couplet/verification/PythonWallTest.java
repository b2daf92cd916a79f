package couplet.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.abort;

import couplet.Couplet;
import couplet.external.ExternalType;
import couplet.participant.InputException;
import couplet.participant.Sample;
import couplet.participant.Step;
import couplet.participant.Waveform;
import couplet.run.RunResult;
import couplet.testkit.ForwardingParticipant;
import couplet.testkit.ParticipantContract;
import couplet.testkit.WrappedType;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The example in which a Python wall meets the Java tube. */
@Tag("slow")
class PythonWallTest {
  private static final Path EXAMPLE = Path.of("../examples/python-wall");
  private static String python = "";

  @TempDir Path folder;

  @BeforeAll
  static void findPython() {
    python =
        Stream.of("/usr/bin/python3", "python3")
            .filter(PythonWallTest::hasProtobuf)
            .findFirst()
            .orElseGet(() -> abort("no Python has protobuf: install python3-protobuf"));
  }

  private static boolean hasProtobuf(String candidate) {
    try {
      return new ProcessBuilder(candidate, "-c", "import google.protobuf")
              .redirectError(Redirect.DISCARD)
              .start()
              .waitFor()
          == 0;
    } catch (IOException | InterruptedException absent) {
      return false;
    }
  }

  @AfterEach
  void noWallIsLeft() {
    assertThat(walls()).isEmpty();
  }

  private static List<ProcessHandle> walls() {
    return ProcessHandle.current()
        .descendants()
        .filter(process -> process.info().commandLine().orElse("").endsWith(" wall.py"))
        .toList();
  }

  private static Couplet tube(Path example) {
    return Couplet.scenario(example.resolve("tube.conf"))
        .set("participants.wall.command", "[\"" + python + "\", wall.py]")
        .allowExternal(true);
  }

  private static Couplet brief(Path example) {
    return tube(example).set("reference", "null").set("time.end", 0.2).set("checkpoint.every", 5);
  }

  private static RunResult completed(Couplet scenario) {
    RunResult result = scenario.run();
    assertThat(result.status()).as(result.message()).isEqualTo(RunResult.Status.COMPLETED);
    return result;
  }

  @Test
  void itMeetsTheReferenceValuesAndTheJavaWall() {
    RunResult result =
        completed(
            tube(EXAMPLE).set("probes.area", "{ participant = wall, field = area, at = [3.33] }"));
    assertThat(result.comparisons()).hasSize(3).allMatch(comparison -> comparison.passed());
    RunResult java =
        completed(
            Couplet.scenario(Path.of("src/main/resources/couplet/builtin/elastic-tube-1d.conf"))
                .set("probes.area", "{ participant = wall, field = area, at = [3.33] }"));
    assertThat(result.probe("outlet")).containsExactly(java.probe("outlet"), within(1e-9));
    assertThat(result.probe("area")).containsExactly(java.probe("area"), within(1e-12));
  }

  @Test
  void itKeepsTheContract() {
    ParticipantContract.check(tube(EXAMPLE), "wall");
  }

  @Test
  void aKilledWallCostsOneRecoveryAndChangesNoByte() throws IOException {
    completed(brief(EXAMPLE).out(folder.resolve("whole")));
    AtomicBoolean killed = new AtomicBoolean();
    WrappedType mortal =
        new WrappedType(
            new ExternalType(true),
            (setup, wall) ->
                new ForwardingParticipant(wall) {
                  @Override
                  public Map<String, List<Sample>> solve(
                      Step step, Map<String, Waveform> inputs, double accuracy) {
                    if (step.end() > 0.125 && !killed.getAndSet(true)) {
                      ProcessHandle process = walls().get(0);
                      process.destroyForcibly();
                      process.onExit().join();
                    }
                    return super.solve(step, inputs, accuracy);
                  }
                });
    completed(brief(EXAMPLE).type(mortal).out(folder.resolve("killed")));
    assertThat(folder.resolve("killed/probes.csv"))
        .hasSameBinaryContentAs(folder.resolve("whole/probes.csv"));
    assertThat(Files.readString(folder.resolve("killed/summary.json")))
        .contains("\"recoveries\": 1,");
  }

  @Test
  void itResumesFromTheResultsAloneButOnlyWithPermission() throws IOException {
    completed(brief(EXAMPLE).out(folder.resolve("whole")));
    for (String file : List.of("tube.conf", "wall.py")) {
      Files.copy(EXAMPLE.resolve(file), folder.resolve(file));
    }
    Path parts = folder.resolve("parts");
    completed(brief(folder).set("time.end", 0.1).out(parts));
    Files.delete(folder.resolve("wall.py"));
    Couplet resumed = Couplet.resume(parts).set("time.end", 0.2);
    assertThatThrownBy(resumed::run)
        .isInstanceOf(InputException.class)
        .hasMessageContaining("--allow-external");
    completed(resumed.allowExternal(true));
    assertThat(parts.resolve("probes.csv"))
        .hasSameBinaryContentAs(folder.resolve("whole/probes.csv"));
  }
}
