package couplet.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import couplet.builtin.Builtins;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ValidateCommandTest {
  private static final String RIGHT =
      "reference.values = [{ last = level, expect = 3.02, percent = 1 }]\n";

  @TempDir Path directory;

  private Path ramp(String name, String more) throws IOException {
    Path folder = Files.createDirectories(directory.resolve("cases"));
    return Files.writeString(folder.resolve(name + ".conf"), RampType.SCENARIO + more);
  }

  private Outcome couplet(Object... arguments) throws IOException {
    try (URLClassLoader loader = new URLClassLoader(new URL[] {directory.toUri().toURL()}, null)) {
      return Outcome.of(new Builtins(loader, "cases"), arguments);
    }
  }

  @Test
  void withoutNamesEveryBuiltinWithReferenceValuesRuns() throws IOException {
    ramp("good", RIGHT);
    ramp("plain", "");
    Outcome outcome = couplet("validate");
    assertThat(outcome.code()).isZero();
    assertThat(outcome.out().replaceAll(" +", " "))
        .contains("| good | level | 3.02 | 3 | -0.66 % | 1.00 % | ok |", "1 of 1")
        .doesNotContain("plain");
  }

  @Test
  void anOverrideThatSpoilsTheResultIsAMiss() throws IOException {
    Outcome outcome = couplet("validate", ramp("good", RIGHT), "--set", "time.end=2");
    assertThat(outcome.code()).isEqualTo(1);
    assertThat(outcome.out()).contains("+98.68 %", "MISS", "0 of 1");
  }

  @Test
  void aFailedRunIsARowAndTheNextStillRuns() throws IOException {
    Outcome outcome =
        couplet(
            "validate",
            ramp("bad", RIGHT + "participants.ramp.fault = diverge"),
            ramp("good", RIGHT));
    assertThat(outcome.code()).isEqualTo(3);
    assertThat(outcome.out())
        .containsSubsequence("| bad", "FAILED", "| good", "| ok", "Failed runs: 1");
    assertThat(outcome.err()).contains("bad: ", "the ramp diverged");
  }

  @Test
  void aScenarioWithoutReferenceValuesIsRefusedBeforeAnyRuns() throws IOException {
    Outcome outcome = couplet("validate", ramp("good", RIGHT), ramp("plain", ""));
    assertThat(outcome.code()).isEqualTo(2);
    assertThat(outcome.out()).isEmpty();
    assertThat(outcome.err()).contains("has no reference values");
  }

  @ParameterizedTest
  @ValueSource(strings = {"run", "validate"})
  void anUnknownProbeIsRefusedBeforeAnyFileIsWritten(String command) throws IOException {
    Path out = directory.resolve("out");
    Outcome outcome = couplet(command, ramp("typo", RIGHT.replace("level", "levle")), "--out", out);
    assertThat(outcome.code()).isEqualTo(2);
    assertThat(outcome.err()).contains("typo.conf:5", "Did you mean \"level\"?");
    assertThat(out).doesNotExist();
  }

  @Test
  void aHistoryIsMatchedWithATable() throws IOException {
    Path scenario =
        ramp(
            "tabled",
            "reference.values = [{ history = level, expect.table = level.csv, absolute = 0.1 }]");
    Files.writeString(scenario.resolveSibling("level.csv"), "0,0\n0.5,1.55\n1,3\n");
    Outcome outcome = couplet("validate", scenario);
    assertThat(outcome.code()).isZero();
    assertThat(outcome.out()).contains("-0.05", "ok (worst at t = 0.5)");
  }

  @Test
  void theSummaryHasAFrequencyOnlyForAnOscillation() throws IOException {
    Path out = directory.resolve("out");
    ramp("line", RIGHT);
    ramp(
        "wave",
        RIGHT + "time.step = 0.004, participants.ramp.value = \"3 + 2 * sin(10 * pi * t)\"");
    assertThat(couplet("validate", "--overwrite").err()).contains("Add --out DIR");
    assertThat(couplet("validate", "--out", out).code()).isZero();
    assertThat(out.resolve("wave/report.html")).exists();
    JsonObject wave = statistics(out.resolve("wave"));
    assertThat(wave.get("mean").getAsDouble()).isCloseTo(3, within(1e-4));
    assertThat(wave.get("amplitude").getAsDouble()).isCloseTo(2, within(1e-4));
    assertThat(wave.get("frequency").getAsDouble()).isCloseTo(5, within(1e-4));
    assertThat(statistics(out.resolve("line")).keySet())
        .containsExactly(
            "last", "min", "max", "run_average", "average", "midrange", "mean", "amplitude");
  }

  /** The average of sin^8 is 35 / 128. The offset ends half way, so it adds 1 to the run's. */
  @Test
  void theSummaryTellsTheTimeAverageFromTheMidrange() throws IOException {
    Path out = directory.resolve("out");
    Path pulse =
        ramp(
            "pulse",
            "time.step = 0.001, participants.ramp.value = \"1 + 4 * sin(10 * pi * t)^8 + max(0, 4 - 8 * t)\"");
    assertThat(couplet("run", pulse, "--out", out).code()).isZero();
    JsonObject level = statistics(out);
    assertThat(level.get("average").getAsDouble()).isCloseTo(1 + 35.0 / 32, within(1e-5));
    assertThat(level.get("run_average").getAsDouble()).isCloseTo(2 + 35.0 / 32, within(5e-3));
    assertThat(level.get("midrange").getAsDouble()).isCloseTo(3, within(1e-4));
    assertThat(level.get("mean")).isEqualTo(level.get("midrange"));
  }

  @Test
  void theSummaryTakesTheLastPeriodThatTheReferenceValuesTake() throws IOException {
    Path out = directory.resolve("out");
    Path growing =
        ramp(
            "growing",
            """
      time.step = 0.002, participants.ramp.value = "(1 + t) * sin(40 * pi * t)"
      reference.values = [{ midrange = level, period-of = "level * 0 + sin(8 * pi * t)", range = [0, 1] },
        { average = level, period-of = "level * 0 + sin(8 * pi * t)", range = [-1, 1] }]
      """);
    couplet("run", growing, "--out", out);
    assertThat(statistics(out).get("period").getAsDouble()).isCloseTo(0.25, within(1e-4));
    assertThat(statistics(out).get("frequency").getAsDouble()).isCloseTo(20, within(0.1));
  }

  @Test
  void quickLeavesOutTheLongOnesAndNamesThem() throws IOException {
    ramp("good", RIGHT + "reference.duration = medium");
    Path slow = ramp("slow", RIGHT + "reference.duration = long");
    Outcome outcome = couplet("validate", "--quick");
    assertThat(outcome.code()).isZero();
    assertThat(outcome.out())
        .contains("| good", "Left out as long: slow.")
        .doesNotContain("| slow");
    assertThat(couplet("validate").out()).contains("| slow");
    assertThat(couplet("validate", "--quick", slow).code()).isEqualTo(2);
  }

  @Test
  void eachRowShowsItsKindAndWhatItsErrorIsAShareOf() throws IOException {
    Path out = directory.resolve("out");
    ramp(
        "marked",
        """
      reference { kind = exact, values = [
        { value = level, at = 0.5, expect = 1.53, percent = 2, of = max }
        { last = level, range = [0, 4], kind = consistency }
      ] }
      """);
    assertThat(couplet("validate", "--out", out).out())
        .containsSubsequence(
            "-1.00 % of the max",
            "| exact", "the range", "| consistency", "Kinds: exact 1, consistency 1.");
    assertThat(out.resolve("marked/summary.json"))
        .content()
        .containsSubsequence(
            "\"scale_name\": \"the max\"", "\"kind\": \"exact\"", "\"kind\": \"consistency\"");
  }

  @Test
  void warningsAreShownOnceButNotThatOfAMiss() throws IOException {
    Outcome outcome =
        couplet("validate", ramp("odd", RIGHT + "participants.ramp.value = \"t / t\""));
    assertThat(outcome.out() + outcome.err())
        .containsOnlyOnce("Warning: ")
        .containsSubsequence("MISS", "odd: Warning: probe", "Remedy: ", "Warnings: 1.");
  }

  private static JsonObject statistics(Path folder) throws IOException {
    return JsonParser.parseString(Files.readString(folder.resolve("summary.json")))
        .getAsJsonObject()
        .getAsJsonObject("probes")
        .getAsJsonObject("level");
  }
}
