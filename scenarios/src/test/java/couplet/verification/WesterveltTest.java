package couplet.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import couplet.Couplet;
import couplet.participant.InputException;
import couplet.run.RunResult;
import couplet.testkit.ParticipantContract;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The participant in whole runs, in physical units: b = 0.2 / MPa, and sound needs 1 ms to cross.
 */
class WesterveltTest {
  private static Couplet line(String more) {
    return Couplet.text(
            """
            participants.water {
              type = westervelt, sound-speed = 1000, density = 500, nonlinearity = 100
              grid { from = [0], to = [1], cells = [100] }
            }
            time { step = 5e-6, end = 8e-4 }
            probes.p { participant = water, field = pressure, at = [0.3] }
            """
                + more)
        .threads(1);
  }

  private static RunResult completed(Couplet scenario) {
    RunResult result = scenario.run();
    assertThat(result.status()).as(result.message()).isEqualTo(RunResult.Status.COMPLETED);
    return result;
  }

  /**
   * The exact simple wave has 0.978601 MPa, and its kink costs up to 6.4 kPa with 1000 cells. A
   * wall sends it at (1 - theta^1.5) / (3 b rho c).
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      pressure = "1e6 * sin(1000 * pi * t)"                        | 5e-7
      pressure = "1e6 * sin(1000 * pi * t)"                        | 1
      velocity = "(1 - (1 - 0.4 * sin(1000 * pi * t))^1.5) / 0.3"  | 5e-7
      """)
  void aDrivenSideSendsTheSimpleWaveAndALongStepIsCut(String drive, double step) {
    RunResult result =
        completed(
            line("participants.water.boundaries.left." + drive)
                .set("participants.water.grid.cells", "[1000]")
                .set("time.step", step));
    assertThat(result.last("p")).isCloseTo(0.978601e6, within(6.4e3));
  }

  /** The drive reaches 2.5 MPa at 0.5 ms. */
  @ParameterizedTest
  @CsvSource({"explicit, 0, 1", "explicit, 20, 1", "implicit, 20, 1", "implicit, 20, 3"})
  void lossOfHyperbolicityEndsTheRunSoon(String integrator, int retries, int substeps) {
    RunResult result =
        line("participants.water.boundaries.left.pressure = \"5e9 * t\"")
            .set("participants.water.integrator", integrator)
            .set("participants.water.substeps", substeps)
            .set("time.max-retries", retries)
            .run();
    assertThat(result.status()).isEqualTo(RunResult.Status.FAILED);
    assertThat(result.message())
        .contains("hyperbolicity at x = ", "t = 0.000", "2.50000e+06 Pa", "Lower the amplitude");
    assertThat(result.probe("time").length).isLessThan(200);
  }

  /**
   * The block has three times the water's impedance, so a pulse presses on it 1.5 times as hard.
   */
  @Test
  void aPulseMeetsAFiniteElementSolidOnAnotherGrid() {
    Couplet scenario =
        Couplet.text(
                """
            participants.water {
              type = westervelt, sound-speed = 1, density = 1, nonlinearity = 1e-3, integrator = implicit
              differences = compact-fourth-order
              grid { from = [0, 0], to = [1, 0.1], cells = [40, 2] }
              boundaries.left.pressure = "1e-4 * sin(pi * min(t, 1))^4"
            }
            participants.block {
              type = solid
              material { law = linear-elastic, density = 3, youngs-modulus = 3, poissons-ratio = 0 }
              mesh {
                points { a = [1, 0], b = [1.4, 0], c = [1.4, 0.1], d = [1, 0.1] }
                blocks = [{ region = block, corners = a b c d, cells = [8, 1] }]
                boundaries.left = a d
              }
            }
            interfaces.wet {
              type = fluid-structure
              fluid { participant = water, boundary = right }
              structure { participant = block, boundary = left }
              mapping = mortar
            }
            time { step = 0.0125, end = 1.5 }
            probes.force { participant = water, field = force, on = [right] }
            """)
            .threads(1);
    assertThat(completed(scenario).last("force.x")).isCloseTo(1.5e-5, within(1.5e-7));
    ParticipantContract.check(scenario, "water");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      participants.water.boundaries.top.type = free                     | "top"
      participants.water.boundaries.left { type = free, velocity = 1 }  | type and velocity
      participants.water.initial.pressure = "1 / x"                     | pressure is Infinity at x = 0
          participants.water.boundaries.left.velocity = "sqrt(-1 - t)"      | velocity is NaN
          probes.p.field = presure                                          | Did you mean "pressure"?
      probes.p.at = [2]                                                 | outside the grid
      time.steady = true                                                | no steady state
      """)
  void mistakesAreNamed(String mistake, String message) {
    assertThatThrownBy(line(mistake)::run)
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
