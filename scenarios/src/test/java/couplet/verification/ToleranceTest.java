package couplet.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import couplet.Couplet;
import couplet.run.RunResult;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A second-order method takes steps that go as the cube root of the tolerance, so its true error
 * goes as the tolerance to the power 2/3.
 */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ToleranceTest {
  /** T = sin(x + 1) cos(2 pi t) in two slabs. */
  private static final String HEAT =
      """
      slab {
        type = transport, degree = 2, density = 1, heat-capacity = 1, conductivity = 1
        source = "sin(x + 1) * (cos(2 * pi * t) - 2 * pi * sin(2 * pi * t))"
        initial.temperature = "sin(x + 1)"
      }
      """;

  private static Couplet builtin(String name) {
    return Couplet.text("include \"src/main/resources/couplet/builtin/" + name + ".conf\"")
        .set("reference", "null")
        .threads(1);
  }

  /** The largest step is lifted, so that only the tolerance sets the steps. */
  private static void assertRate(
      Couplet scenario, String scheme, String column, DoubleUnaryOperator exact) {
    Couplet free = scenario.set("coupling.scheme", scheme).set("time.adaptive.max-step", 1);
    double loose = ExactCase.error(free.set("time.adaptive.tolerance", 1e-4).run(), column, exact);
    double tight = ExactCase.error(free.set("time.adaptive.tolerance", 1e-6).run(), column, exact);
    assertThat(Math.log10(loose / tight) / 2)
        .as("rate from %s to %s", loose, tight)
        .isCloseTo(2.0 / 3, within(0.1));
  }

  @ParameterizedTest
  @ValueSource(strings = {"implicit-serial", "implicit-parallel", "monolithic"})
  void oscillator(String scheme) {
    assertRate(
        builtin("oscillator").set("time.step", "null"),
        scheme,
        "left",
        t -> (Math.cos(2 * Math.PI * t) + Math.cos(6 * Math.PI * t)) / 2);
  }

  @Test
  void oscillatorWithSubsteps() {
    assertRate(
        builtin("oscillator")
            .set("time.step", "null")
            .set("participants.left.substeps", 3)
            .set("participants.right.substeps", 2),
        "implicit-serial",
        "left",
        t -> (Math.cos(2 * Math.PI * t) + Math.cos(6 * Math.PI * t)) / 2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"implicit-serial", "implicit-parallel", "monolithic"})
  void piston(String scheme) {
    assertRate(
        builtin("added-mass-piston").set("time.step", "null"),
        scheme,
        "piston",
        t -> 0.01 * Math.cos(2 * t));
  }

  @ParameterizedTest
  @ValueSource(strings = {"direct", "krylov"})
  void stepsWhoseWholeChangeIsBelowTheToleranceKeepTheRates(String solver) {
    RunResult result =
        builtin("added-mass-piston")
            .set("time.step", "min(0.005, max(1e-6, t))")
            .set("time.end", 1)
            .set("coupling.tolerance", 1e-6)
            .set("coupling.scheme", "monolithic")
            .set("coupling.linear-solver", solver)
            .run();
    // The trapezoidal rule lags by 2e-5 here.
    assertThat(ExactCase.error(result, "piston", t -> 0.01 * Math.cos(2 * t))).isLessThan(1e-4);
  }

  @ParameterizedTest
  @ValueSource(strings = {"implicit-serial", "implicit-parallel", "monolithic"})
  @Tag("slow")
  void heatInTwoSlabs(String scheme) {
    String scenario =
        HEAT.replace("slab", "participants.left")
            + HEAT.replace("slab", "participants.right")
            + """
            participants.left.mesh.box { from = [0, 0], to = [1, 0.1], cells = [16, 1] }
            participants.right.mesh.box { from = [1, 0], to = [2, 0.1], cells = [16, 1] }
            participants.left.boundaries.left.temperature = "sin(1) * cos(2 * pi * t)"
            participants.right.boundaries.right.temperature = "sin(3) * cos(2 * pi * t)"
            interfaces.cut {
              type = conjugate-heat
              takes-temperature { participant = left, boundary = right }
              takes-heat-flow { participant = right, boundary = left }
            }
            probes.cut { participant = right, field = temperature, at = [1, 0.05] }
            time.end = 1
            """;
    assertRate(
        Couplet.text(scenario).threads(1),
        scheme,
        "cut",
        t -> Math.sin(2) * Math.cos(2 * Math.PI * t));
  }

  /** The coupling takes the tolerance that error control gives it. */
  @ParameterizedTest
  @ValueSource(strings = {"implicit-serial", "implicit-parallel", "monolithic"})
  void shearLayer(String scheme) {
    ExactCase layer = ExactCase.shearLayer(2, false);
    assertRate(
        Couplet.text(layer.scenario() + "time.end = 1")
            .set("coupling.tolerance", "null")
            .threads(1),
        scheme,
        "wall.x",
        layer.displacement());
  }

  /**
   * The column's velocity is the wall's, by BDF2, whose error changes with the step. A step that is
   * cut without end for that gives a spike of the force's own size.
   */
  @ParameterizedTest
  @CsvSource({"1, 1e-4", "2, 1e-4", "2, 1e-5"})
  void aFlowThatFollowsItsWallHasNoSpikesInItsForce(int wallSubsteps, double tolerance) {
    ExactCase piston = DrivenPiston.of(2, false, 1);
    RunResult result =
        Couplet.text(piston.scenario())
            .threads(1)
            .set("participants.wall.substeps", wallSubsteps)
            .set("time", "{ end = 0.75, step = 0.025 }")
            .set("time.adaptive.tolerance", tolerance)
            .run();
    assertThat(result.status()).as(result.message()).isEqualTo(RunResult.Status.COMPLETED);
    double[] exact = Arrays.stream(result.probe("time")).map(piston.force()).toArray();
    double[] force = result.probe("force.x");
    // Where its size changes, a step has a force of first order: omega dt, or tolerance^(1/3).
    assertThat(Arrays.copyOfRange(force, 1, force.length))
        .containsExactly(
            Arrays.copyOfRange(exact, 1, exact.length), within(Math.cbrt(tolerance) * exact[0]));
  }

  /**
   * Added mass turns the last digits of the displacement into changes of force above the tolerance.
   */
  @ParameterizedTest
  @ValueSource(doubles = {1e-5, 3e-6})
  void aParallelStepSoShortThatTheForceJittersConverges(double step) {
    ExactCase layer = ExactCase.shearLayer(2, false);
    RunResult result =
        Couplet.text(layer.scenario())
            .set("coupling.scheme", "implicit-parallel")
            .set("coupling.tolerance", 1e-8)
            .set("time.step", step)
            .set("time.end", 10 * step)
            .threads(1)
            .run();
    assertThat(result.status()).as(result.message()).isEqualTo(RunResult.Status.COMPLETED);
    double exact = layer.displacement().applyAsDouble(10 * step);
    double moved = Math.abs(exact - layer.displacement().applyAsDouble(0));
    assertThat(result.last("wall.x")).isCloseTo(exact, within(0.01 * moved));
  }
}
