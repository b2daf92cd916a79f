package couplet.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import couplet.Couplet;
import couplet.builtin.Builtins;
import couplet.run.RunResult;
import couplet.testkit.ParticipantContract;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A wave against a plate. */
class WaveCouplingTest {
  private static final String TUBE =
      """
      participants {
        water { type = wave, grid { from = [-1], to = [0], cells = [20] }, sound-speed = 1, density = 1 }
        plate { type = mass-spring, mass = 0.001, stiffness = 1 }
      }
      interfaces.wet {
        type = fluid-structure
        fluid { participant = water, boundary = right }
        structure { participant = plate }
      }
      coupling.tolerance = 1e-10
      time { step = 0.04, end = 1 }
      probes {
        energy { participant = water, field = energy }
        plate { participant = plate, field = displacement }
      }
      """;

  private static Couplet pulse(int substeps) {
    return Couplet.text(TUBE)
        .threads(1)
        .set("participants.water.initial.pressure", "exp(-40 * (x + 0.5)^2)")
        .set("participants.water.substeps", substeps)
        .set("time.step", 0.04 * substeps);
  }

  private static RunResult completed(Couplet scenario) {
    RunResult result = scenario.run();
    assertThat(result.status()).as(result.message()).isEqualTo(RunResult.Status.COMPLETED);
    return result;
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 1, 2, 10, 50})
  void taylorsPlateReachesItsPeakVelocity(double q) {
    double time = q == 1 ? 1 : Math.log(q) / (q - 1);
    double peak = q == 1 ? 2 / Math.E : 2 * (Math.exp(-time) - Math.exp(-q * time)) / (q - 1);
    Couplet scenario = Builtins.packaged().scenario("taylor-plate");
    RunResult result =
        completed(scenario.threads(1).set("parameters.q", q).set("time.end", time + 0.05));
    assertThat(Arrays.stream(result.probe("plate")).max().orElseThrow())
        .isCloseTo(peak, withinPercentage(2));
  }

  /** The plate is forced so that u = sin^4 t, and radiates p = -u'. */
  @ParameterizedTest
  @CsvSource({"1, false", "4, false", "4, true"})
  void aLightPlateRadiatesWithSecondOrder(int substeps, boolean conserving) {
    double[] errors = new double[2];
    for (int level = 0; level < 2; level++) {
      Couplet scenario =
          Couplet.text(TUBE)
              .threads(1)
              .set("participants.water.grid.cells", "[" + (20 << level) * substeps + "]")
              .set("participants.water.substeps", substeps)
              .set("participants.water.substep-loads", conserving ? "averaged" : "held")
              .set("participants.water.boundaries.left.type", "absorbing")
              .set(
                  "participants.plate.force",
                  "0.001 * (12 * sin(t)^2 - 16 * sin(t)^4) + 4 * sin(t)^3 * cos(t) + sin(t)^4")
              .set("time.step", 0.04 / (1 << level));
      errors[level] = Math.abs(completed(scenario).last("plate") - Math.pow(Math.sin(1), 4));
    }
    assertThat(errors[0] / errors[1]).isGreaterThan(3.6);
  }

  /**
   * At first all acoustic energy is in the pressure. Leapfrog lets the integral of its square pass
   * that by 1 / (1 - N^2) at most, with N = 0.8.
   */
  @ParameterizedTest
  @CsvSource({
    "1, 1, wall, false",
    "4, 4, wall, false",
    "4, 1, absorbing, false",
    "4, 1, wall, true"
  })
  void aLightPlateAddsNoEnergy(int substeps, int plateSubsteps, String farEnd, boolean conserving) {
    Couplet scenario =
        pulse(substeps)
            .set("participants.water.substep-loads", conserving ? "averaged" : "held")
            .set("participants.plate.substeps", plateSubsteps)
            .set("participants.water.boundaries.left.type", farEnd)
            .set("time.end", conserving ? 60 : 20);
    for (int node = 0; node <= 20; node++) {
      scenario =
          scenario
              .set("probes.p" + node + ".participant", "water")
              .set("probes.p" + node + ".field", "pressure")
              .set("probes.p" + node + ".at", -node / 20.0);
    }
    RunResult result = completed(scenario);
    double[] energy = result.probe("energy");
    double[] squares = new double[energy.length];
    for (int node = 0; node <= 20; node++) {
      double[] pressure = result.probe("p" + node);
      for (int row = 0; row < squares.length; row++) {
        squares[row] += (node % 20 == 0 ? 0.5 : 1) * pressure[row] * pressure[row];
      }
    }
    assertThat(Arrays.stream(squares).max().orElseThrow()).isLessThan(squares[0] / (1 - 0.64));
    if (!conserving) {
      // The probe weighs each mode by its frequency squared, and mean loads mix the modes.
      assertThat(Arrays.stream(energy).skip(energy.length / 2).max().orElseThrow())
          .isLessThan(energy[0]);
    }
  }

  @Test
  void meanLoadsResumeWithTheSameBytes(@TempDir Path folder) {
    Couplet scenario =
        pulse(4).set("participants.water.substep-loads", "averaged").set("checkpoint.every", 2);
    double whole = completed(scenario.set("time.end", 1.6)).last("plate");
    completed(scenario.set("time.end", 0.96).out(folder));
    assertThat(completed(Couplet.resume(folder).threads(1).set("time.end", 1.6)).last("plate"))
        .isEqualTo(whole);
  }

  @Test
  void aSubcycledWaveKeepsTheContract() {
    ParticipantContract.check(
        pulse(3)
            .set("time.step", 0.1)
            .set("participants.water.differences", "compact-sixth-order"));
  }
}
