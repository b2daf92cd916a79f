package couplet.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import couplet.Couplet;
import couplet.run.Comparison;
import couplet.run.RunResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The built-in 1D tubes: strongly coupled problems, one of them with preCICE's results. */
class ElasticTubeTest {
  private static Couplet tube(String name) {
    return Couplet.scenario(
            Path.of("src/main/resources/couplet/builtin/elastic-tube-" + name + ".conf"))
        .threads(1);
  }

  private static RunResult run(Couplet scenario) {
    RunResult result = scenario.run();
    assertThat(result.steps()).as(result.message()).hasSize(100);
    return result;
  }

  @ParameterizedTest
  @ValueSource(strings = {"implicit-serial", "monolithic"})
  void outletPressureIsPrecicesAtEveryStep(String scheme) throws IOException {
    Path log =
        Path.of(
            System.getProperty("couplet.shared", ""),
            "reference/data/precice-tube-watchpoint-outlet.log");
    assumeTrue(Files.exists(log), "preCICE's log is not under couplet.shared");
    double[] expected =
        Files.readAllLines(log).stream()
            .skip(1)
            .mapToDouble(line -> Double.parseDouble(line.strip().split("\\s+", -1)[4]))
            .toArray();
    double[] outlet =
        run(tube("1d").set("coupling.scheme", scheme).set("coupling.tolerance", 1e-9))
            .probe("outlet");
    assertThat(Arrays.copyOfRange(outlet, outlet.length - 100, outlet.length))
        .containsExactly(expected, within(2e-3));
  }

  @Test
  void precicesSettingsNeedAboutItsIterations() {
    // Its log has 8.57.
    Couplet scenario =
        tube("1d")
            .set("coupling.predictor", "constant")
            .set(
                "coupling.accelerator",
                "{ type = iqn-ils, relaxation = 0.01, max-columns = 50, reuse = 8, filter = qr2, filter-tolerance = 1e-3 }");
    assertThat(run(scenario).meanIterations()).isBetween(8.0, 8.7);
  }

  @Test
  void shippedSettingsSaveTwoIterations() {
    assertThat(run(tube("1d")).meanIterations()).isLessThanOrEqualTo(6.3);
  }

  @ParameterizedTest
  @CsvSource({"iqn-ils, 10000", "iqn-ils, 5000", "iqn-imvj, 10000", "iqn-imvj, 5000"})
  @Tag("slow")
  void quasiNewtonConvergesInSeriesAndInParallel(String type, double modulus) {
    double[] expected =
        run(tube("1d").set("parameters.E", modulus).set("coupling.scheme", "monolithic"))
            .probe("outlet");
    for (String scheme : new String[] {"implicit-serial", "implicit-parallel"}) {
      Couplet scenario =
          tube("1d")
              .set("parameters.E", modulus)
              .set("coupling.scheme", scheme)
              .set("coupling.accelerator.type", type);
      // The tolerance of 1e-5, times the 2-norm of the pressures.
      assertThat(run(scenario).probe("outlet")).as(scheme).containsExactly(expected, within(0.02));
    }
  }

  @Test
  void pulseHasTheSpeedOfLongWavesInBothSchemes() {
    RunResult partitioned = run(tube("inertial").set("coupling.tolerance", 1e-8));
    assertThat(partitioned.comparisons()).isNotEmpty().allMatch(Comparison::passed);
    assertThat(
            run(tube("inertial")
                    .set("coupling.tolerance", 1e-8)
                    .set("coupling.scheme", "monolithic"))
                .probe("middle"))
        .containsExactly(partitioned.probe("middle"), within(1e-2));
  }
}
