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
        .containsExactly("last", "min", "max", "mean", "amplitude");
  }

  private static JsonObject statistics(Path folder) throws IOException {
    return JsonParser.parseString(Files.readString(folder.resolve("summary.json")))
        .getAsJsonObject()
        .getAsJsonObject("probes")
        .getAsJsonObject("level");
  }
}
