package couplet.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import couplet.Couplet;
import couplet.participant.InputException;
import couplet.run.RunResult;
import couplet.run.StepRecord;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The oscillator and the piston against their theory. */
class LumpedModelsTest {
  private static final double STEP = 0.02;

  private static Couplet builtin(String name) {
    return Couplet.text("include \"src/main/resources/couplet/builtin/" + name + ".conf\"")
        .set("reference", "null")
        .threads(1);
  }

  private static RunResult completed(Couplet scenario) {
    RunResult result = scenario.run();
    assertThat(result.status()).as(result.message()).isEqualTo(RunResult.Status.COMPLETED);
    return result;
  }

  private static double error(RunResult result, String column, DoubleUnaryOperator exact) {
    double[] times = result.probe("time");
    double[] values = result.probe(column);
    return IntStream.range(0, times.length)
        .mapToDouble(k -> Math.abs(values[k] - exact.applyAsDouble(times[k])))
        .max()
        .orElseThrow();
  }

  private static double order(Couplet scenario, String column, DoubleUnaryOperator exact) {
    return Math.log(
            error(completed(scenario.set("time.step", 0.01)), column, exact)
                / error(completed(scenario.set("time.step", 0.005)), column, exact))
        / Math.log(2);
  }

  @ParameterizedTest
  @CsvSource({
    "implicit-serial, newmark, 1, 1",
    "implicit-serial, generalised-alpha, 1, 1",
    "implicit-serial, newmark, 3, 2",
    "monolithic, generalised-alpha, 1, 1"
  })
  void theOscillatorIsOfSecondOrder(String scheme, String integrator, int left, int right) {
    Couplet oscillator =
        builtin("oscillator")
            .set("coupling.scheme", scheme)
            .set("participants.left.integrator", integrator)
            .set("participants.left.substeps", left)
            .set("participants.right.substeps", right);
    assertThat(
            order(
                oscillator,
                "left",
                t -> (Math.cos(2 * Math.PI * t) + Math.cos(6 * Math.PI * t)) / 2))
        .isCloseTo(2, within(0.1));
  }

  @ParameterizedTest
  @ValueSource(strings = {"newmark", "generalised-alpha"})
  void aDampedAndForcedMassIsOfSecondOrder(String integrator) {
    Couplet mass =
        Couplet.text(
                """
        participants.mass {
          type = mass-spring, mass = 2, damping = 3, stiffness = 5, initial { displacement = 1, velocity = 3 }
          force = "(5 - 18) * (cos(3 * t) + sin(3 * t)) + 9 * (cos(3 * t) - sin(3 * t))"
        }
        probes.u { participant = mass, field = displacement }
        time.end = 1
        """)
            .set("participants.mass.integrator", integrator);
    assertThat(order(mass, "u", t -> Math.cos(3 * t) + Math.sin(3 * t))).isCloseTo(2, within(0.1));
  }

  /** The first step has beta = 1/2, and the later ones 1/4. */
  private static double addedMass(double q, double beta) {
    return q * (1 + beta * STEP * STEP * 16);
  }

  private static Couplet unrelaxed(double q) {
    return builtin("added-mass-piston")
        .set("parameters.m_a", addedMass(q, 0.5))
        .set("coupling.accelerator.type", "none")
        .set("time.end", STEP);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.3, 0.7})
  void aLightColumnConvergesByTheFactorOfTheory(double q) {
    StepRecord loose = completed(unrelaxed(q).set("coupling.tolerance", 1e-3)).steps().get(0);
    StepRecord tight = completed(unrelaxed(q).set("coupling.tolerance", 1e-7)).steps().get(0);
    assertThat(
            Math.pow(
                tight.residual() / loose.residual(),
                1.0 / (tight.iterations() - loose.iterations())))
        .isCloseTo(q, withinPercentage(0.1));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1.1, 3})
  void aHeavyColumnIsReportedAsDiverging(double q) {
    RunResult result = unrelaxed(q).run();
    assertThat(result.status()).isEqualTo(RunResult.Status.FAILED);
    assertThat(result.message()).contains("diverges");
  }

  @Test
  void theRelaxationOfTheoryLandsInOnePass() {
    RunResult result =
        completed(
            unrelaxed(3)
                .set("parameters.m_a", addedMass(3, 0.25))
                .set("coupling.accelerator.type", "constant")
                .set("coupling.accelerator.relaxation", 0.25)
                .set("coupling.tolerance", 1e-7)
                .set("time.end", 0.4));
    // The second iteration lands; the third sees that the force no longer changes either.
    assertThat(result.steps().subList(1, 20))
        .allSatisfy(
            step -> {
              assertThat(step.iterations()).isBetween(2, 3);
              assertThat(step.residual()).isLessThan(1e-9);
            });
  }

  @ParameterizedTest
  @CsvSource({
    "implicit-serial, direct, newmark",
    "implicit-serial, direct, generalised-alpha",
    "monolithic, direct, newmark",
    "monolithic, krylov, generalised-alpha"
  })
  void thePistonSwingsWithTheMassOfBoth(String scheme, String solver, String integrator) {
    RunResult result =
        completed(
            builtin("added-mass-piston")
                .set("coupling.scheme", scheme)
                .set("coupling.linear-solver", solver)
                .set("participants.column.integrator", integrator)
                .set("participants.piston.integrator", integrator)
                .set("participants.piston.initial.velocity", 0.02)
                .set("time.end", 3));
    // An error of 0.05 % in omega = 2 would show.
    assertThat(error(result, "piston", t -> 0.01 * (Math.cos(2 * t) + Math.sin(2 * t))))
        .isLessThan(2e-5);
  }

  @ParameterizedTest
  @CsvSource({
    "participants.left.coupling-stiffness, 0, coupling-stiffness above 0",
    "interfaces.leftwards.to.field, forse, Did you mean \"force\"",
    "interfaces.leftwards.to.boundary, top, has no boundary",
    "probes.left.field, speed, Its fields are",
    "probes.left.at, [0], of its whole participant"
  })
  void mistakesAreExplained(String key, String value, String message) {
    assertThatThrownBy(
            builtin("oscillator").set("coupling.scheme", "monolithic").set(key, value)::run)
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
