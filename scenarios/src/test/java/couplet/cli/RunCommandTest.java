package couplet.cli;

import static org.assertj.core.api.Assertions.assertThat;

import couplet.builtin.Builtins;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RunCommandTest {
  @TempDir Path directory;

  private Outcome run(String... options) throws IOException {
    Path scenario = Files.writeString(directory.resolve("ramp.conf"), RampType.SCENARIO);
    Stream<Object> words = Stream.of("run", scenario, "--out", directory.resolve("out"));
    return Outcome.of(Builtins.packaged(), Stream.concat(words, Stream.of(options)).toArray());
  }

  @Test
  void aCompletedRunEndsWithItsProbesAndItsFolder() throws IOException {
    Outcome outcome =
        run("--set", "time.end=2", "--set", "participants.ramp.value=if(t == 2, -7, 0)");
    assertThat(outcome.err()).isEmpty();
    assertThat(outcome.code()).isZero();
    assertThat(outcome.out())
        .containsSubsequence(
            "Completed 8 steps",
            "level  -7.000000e+00",
            "Results are in " + directory.resolve("out"));
  }

  @Test
  void earlierResultsAreReplacedOnlyOnRequest() throws IOException {
    run();
    Path probes = directory.resolve("out/probes.csv");
    String first = Files.readString(probes);
    Outcome refused = run("--set", "time.end=2");
    assertThat(refused.code()).isEqualTo(2);
    assertThat(refused.err()).contains("--overwrite");
    assertThat(probes).hasContent(first);
    assertThat(run("--set", "time.end=2", "--overwrite").code()).isZero();
    assertThat(Files.readAllLines(probes)).hasSize(1 + 9);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --set | time.ned=2 | Did you mean "end"?
          --set | time.step=-1 | --set: time.step is -1
          --set | time.end | KEY=VALUE
          --set | probes.level.participant=rmp | Did you mean "ramp"?
          --threads | 0 | at least 1
          --threads | many | 'many'
          --thread | 2 | --threads
          """)
  void badInputGetsCodeTwoAndNoResults(String option, String value, String message)
      throws IOException {
    Outcome outcome = run(option, value);
    assertThat(outcome.code()).isEqualTo(2);
    assertThat(outcome.err()).contains(message).doesNotContain("Exception");
    assertThat(outcome.out()).isEmpty();
    assertThat(directory.resolve("out")).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource({"diverge, 3, the ramp diverged", "crash, 4, the ramp broke"})
  void aFailedRunKeepsItsEarlierSteps(String fault, int code, String message) throws IOException {
    Outcome outcome =
        run("--set", "participants.ramp.fault=" + fault, "--set", "recovery.max-attempts=0");
    assertThat(outcome.code()).isEqualTo(code);
    assertThat(outcome.err()).containsOnlyOnce(message).doesNotContain("\tat ");
    assertThat(outcome.out()).contains("Results are in").doesNotContain("Completed");
    assertThat(Files.readAllLines(directory.resolve("out/probes.csv"))).hasSize(1 + 3);
  }

  @Test
  void aCrashThatRecursIsReportedForEachAttemptAndKeepsItsEarlierSteps() throws IOException {
    Outcome outcome = run("--set", "participants.ramp.fault=crash");
    assertThat(outcome.code()).isEqualTo(4);
    assertThat(outcome.err())
        .contains("the ramp broke", "attempt 3 of 3", "3 times to step 0")
        .doesNotContain("\tat ");
    assertThat(Files.readAllLines(directory.resolve("out/probes.csv"))).hasSize(1 + 3);
  }

  @Test
  void helpIsNoErrorButNoCommandIs() {
    Outcome help = Outcome.of(Builtins.packaged(), "run", "--help");
    assertThat(help.code()).isZero();
    assertThat(help.out()).contains("--set", "--out", "--overwrite", "--threads");
    assertThat(Outcome.of(Builtins.packaged(), "--version").out()).startsWith("Couplet ");
    assertThat(Outcome.of(Builtins.packaged()).code()).isEqualTo(2);
  }
}
