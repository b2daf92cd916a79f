package couplet.cli;

import static couplet.cli.RunFolders.assertSameResults;
import static couplet.cli.RunFolders.succeed;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import couplet.Couplet;
import couplet.builtin.Builtins;
import couplet.participant.Expression;
import couplet.participant.SettingsAccess;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The built-in scenarios that couple bubbles to a wave, cut short. */
class BubblyLiquidTest {
  @TempDir Path root;

  private static Couplet open(String name) {
    return Builtins.packaged().scenario(name).threads(1);
  }

  private static Couplet shortLiquid() {
    return open("bubbly-liquid").set("reference", null).set("time.end", 1e-5);
  }

  @Test
  void theClosedFormHasTheKnownSpeedAndAttenuation() {
    Map<String, Expression> parameters =
        open("bubbly-liquid").read().settings().get(SettingsAccess.PARAMETERS);
    assertThat(2 * Math.PI * 200e3 / Objects.requireNonNull(parameters.get("k")).at(0, 0, 0, 0))
        .isCloseTo(1002.19, within(0.005));
    assertThat(Objects.requireNonNull(parameters.get("alpha")).at(0, 0, 0, 0))
        .isCloseTo(6.006, within(0.0005));
  }

  @Test
  void withoutBubblesTheWaveIsTheBareOne() {
    double[] bare =
        shortLiquid()
            .set("participants.air", null)
            .set("interfaces", null)
            .set("coupling", null)
            .run()
            .probe("first");
    assertThat(Arrays.stream(bare).max().orElseThrow()).isGreaterThan(1);
    assertThat(shortLiquid().set("parameters.N", 0).run().probe("first"))
        .containsExactly(bare, within(1e-12));
    assertThat(Math.abs(shortLiquid().run().last("first") - bare[bare.length - 1]))
        .isGreaterThan(0.1);
  }

  @Test
  void theRadiatingPlateResumesWithTheSameBytes() throws IOException {
    Path whole = root.resolve("whole");
    Path cut = root.resolve("cut");
    succeed(plate(whole, "3e-6"));
    succeed(plate(cut, "2e-6"));
    assertThat(succeed(List.of("resume", cut, "--set", "time.end=3e-6")).out())
        .contains("resumed after step 40,");
    assertSameResults(cut, whole);
  }

  private static List<?> plate(Path folder, String end) {
    return List.of(
        "run",
        "radiating-plate",
        "--out",
        folder,
        "--set",
        "time.end=" + end,
        "--set",
        "reference=null",
        "--set",
        "output.fields-every=20",
        "--set",
        "parameters.n_water=80",
        "--set",
        "parameters.n_air=63");
  }
}
