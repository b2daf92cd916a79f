package couplet.verification;

import static org.assertj.core.api.Assertions.assertThat;

import couplet.Couplet;
import couplet.builtin.Builtins;
import couplet.participant.Warning;
import couplet.run.RunResult;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A run that blows up is stopped, and one that grows for a reason is not. */
class StabilityTest {
  private static Couplet builtin(String name) {
    return Builtins.packaged().scenario(name).threads(1).set("reference", "null");
  }

  private static RunResult stopped(Couplet scenario) {
    RunResult result = scenario.run();
    assertThat(result.status()).isEqualTo(RunResult.Status.FAILED);
    assertThat(result.message()).contains("unstable").doesNotContain("max-retries");
    return result;
  }

  private static double largest(double[] values) {
    return Arrays.stream(values).map(Math::abs).max().orElseThrow();
  }

  @ParameterizedTest
  @CsvSource({
    "added-mass-piston, explicit-serial",
    "added-mass-piston, explicit-parallel",
    "partitioned-heat, explicit-serial"
  })
  void anExplicitSchemeThatMakesEnergyIsStoppedSoon(String name, String scheme) {
    RunResult result =
        stopped(
            builtin(name).set("coupling.scheme", scheme).set("time", "{ step = 0.01, end = 1 }"));
    assertThat(result.message()).contains("no source", "implicit-serial");
    assertThat(result.steps()).hasSizeLessThan(15);
  }

  @Test
  void aLagThatFeedsASpringIsStopped() {
    Couplet scenario =
        builtin("oscillator")
            .set("coupling", "{ scheme = explicit-parallel, predictor = constant }")
            .set("time", "{ step = 0.02, end = 40 }");
    assertThat(largest(stopped(scenario).probe("left"))).isLessThan(1e4);
  }

  /** The air in a closed tube is a spring, whose lag feeds a plate slowly and smoothly. */
  @Test
  void aSlowGrowthAtTheNaturalFrequencyIsStopped() {
    RunResult result =
        stopped(
            Couplet.text(
                    """
      participants {
        air { type = wave, grid { from = [-1], to = [0], cells = [2] }, sound-speed = 10, density = 0.05, boundaries.left.type = wall }
        plate { type = mass-spring, mass = 1, stiffness = 50, initial.displacement = 0.01 }
      }
      interfaces.wet { type = fluid-structure, fluid { participant = air, boundary = right }, structure.participant = plate }
      coupling { scheme = explicit-serial, predictor = constant }
      time { step = 0.04, end = 1000 }
      probes.plate { participant = plate, field = displacement }
      """)
                .threads(1));
    assertThat(largest(result.probe("plate"))).isLessThan(1);
  }

  /** Beyond omega dt = 2 / sqrt(1 - 4 beta), Newmark's method itself is unstable. */
  @Test
  void anIntegratorBeyondItsLimitIsStopped() {
    Couplet scenario =
        builtin("added-mass-piston")
            .set("participants", "{ piston.beta = 0.05, column.beta = 0.05 }")
            .set("time", "{ step = 1.2, end = 120 }");
    assertThat(stopped(scenario).message())
        .contains("integrator")
        .doesNotContain("implicit-serial");
  }

  @Test
  void aResumedRunIsStoppedAtTheSameStep(@TempDir Path folder) {
    Couplet scenario =
        builtin("added-mass-piston")
            .set("coupling.scheme", "explicit-serial")
            .set("parameters.m_a", 0.4);
    RunResult whole = stopped(scenario);
    scenario.set("time.end", 0.02 * (whole.steps().size() - 3)).out(folder).run();
    assertThat(stopped(Couplet.resume(folder).threads(1).set("time.end", 10)).message())
        .endsWith(whole.message().substring(whole.message().indexOf("ends the run")))
        .startsWith("Step " + whole.steps().size() + " ");
  }

  /** The piston's own frequency is 2. It starts from rest. */
  @ParameterizedTest
  @CsvSource({
    "explicit-serial, linear, sin(2 * t)",
    "explicit-serial, constant, 1e-12 * exp(t) * sin(6 * t)",
    "explicit-parallel, linear, 1e-12 * exp(t) * sin(2 * t)",
    "explicit-parallel, linear, t^6",
    "explicit-serial, linear, exp(-(t - 15)^2) * sin(10 * t)",
    "explicit-serial, constant, 1",
    "implicit-serial, quadratic, 1e-12 * exp(t) * sin(10 * t)"
  })
  void aRunThatIsDrivenIsNotStopped(String scheme, String predictor, String pressure) {
    RunResult result =
        builtin("added-mass-piston")
            .set("parameters", "{ m_a = 0.02, k = 4.08, release = 0 }")
            .set(
                "participants",
                "{ piston.integrator = generalised-alpha, column.integrator = generalised-alpha }")
            .set("participants.column.pressure", "\"" + pressure + "\"")
            .set("coupling.scheme", scheme)
            .set("coupling.predictor", predictor)
            .set("time", "{ step = 0.05, end = 20 }")
            .run();
    assertThat(result.status()).as(result.message()).isEqualTo(RunResult.Status.COMPLETED);
    // A guess that lags as much as the load grows looks just like the cause of that growth.
    assertThat(result.warnings())
        .hasSize(predictor.equals("constant") && pressure.contains("exp") ? 1 : 0);
  }

  @ParameterizedTest
  @CsvSource({"2, 3, newmark", "4, 1, newmark", "1, 4, newmark", "2, 4, generalised-alpha"})
  void unstableSubstepsAreMadeEqual(int column, int piston, String integrator) {
    RunResult result =
        builtin("added-mass-piston")
            .set(
                "participants.column",
                "{ substeps = " + column + ", integrator = " + integrator + " }")
            .set(
                "participants.piston",
                "{ substeps = " + piston + ", integrator = " + integrator + " }")
            .set("time.end", 2)
            .run();
    assertThat(ExactCase.error(result, "force", t -> 0.12 * Math.cos(2 * t))).isLessThan(1e-3);
    assertThat(result.warnings())
        .extracting(Warning::id)
        .containsExactly("participants." + (column < piston ? "column" : "piston") + ":substeps");
  }

  @Test
  void aStructureWithoutTheKeyFollowsItsFluidInSilence() {
    RunResult result =
        builtin("added-mass-piston")
            .set("participants.column.substeps", 3)
            .set("time.end", 2)
            .run();
    assertThat(ExactCase.error(result, "force", t -> 0.12 * Math.cos(2 * t))).isLessThan(1e-3);
    assertThat(result.warnings()).isEmpty();
  }

  /**
   * Unequal substeps would feed the vibrations that lumpy loads excite, and the steps would shrink.
   */
  @Test
  void errorControlWithNearestAndASubcyclingFluidKeepsItsSteps() {
    ExactCase piston = DrivenPiston.of(2, false, 2);
    RunResult result =
        Couplet.text(piston.scenario())
            .threads(1)
            .set("interfaces.wet.mapping", "nearest")
            .set("participants.fluid.substeps", 2)
            .set("time", "{ step = 0.025, end = 0.75, adaptive { tolerance = 1e-4 } }")
            .run();
    assertThat(ExactCase.error(result, "wall.x", piston.displacement())).isLessThan(0.01);
    // Second order needs some tens of steps in a period for this tolerance.
    assertThat(result.steps()).hasSizeLessThan(500);
  }
}
