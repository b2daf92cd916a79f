package couplet.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import couplet.Couplet;
import couplet.participant.InputException;
import couplet.run.RunResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Heat that passes between participants. */
class ConjugateHeatTest {
  /** A flow into a porous slab. The conductances are 1 / (1 - exp(-10)) and 1. */
  private static final String SUCTION =
      """
      participants.flow {
        type = transport, degree = 1, density = 1, heat-capacity = 1, conductivity = 0.1
        velocity = [1, 0], boundaries.left.temperature = 0
        mesh.box { from = [0, 0], to = [1, 1], cells = [5, 1] }
      }
      participants.slab {
        type = transport, degree = 1, density = 1, heat-capacity = 1, conductivity = 1
        boundaries.right.temperature = 1
        mesh.box { from = [1, 0], to = [2, 1], cells = [3, 1] }
      }
      interfaces.wall {
        type = conjugate-heat
        takes-temperature { participant = flow, boundary = right }
        takes-heat-flow { participant = slab, boundary = left }
      }
      probes.wall { participant = slab, field = temperature, at = [1, 0.5] }
      coupling.tolerance = 1e-10
      time.steady = true
      """;

  private static final String HALF =
      """
      { type = transport, density = 2, heat-capacity = 1, conductivity = 0.7, source = "x * y + t"
        initial.temperature = "sin(x + y)", boundaries.top { film-coefficient = 2, ambient-temperature = t } }
      """;

  /** Parabolic flow, with the source and fluxes that make T = x + y^2. */
  private static final String CHANNEL =
      """
      mesh.box { from = [0, 0], to = [2, 1], cells = [4, 3] }
      parameters.profile = "4 * y * (1 - y)"
      participants.water {
        type = navier-stokes, density = 1, dynamic-viscosity = 1
        boundaries { left.velocity = [profile, 0], right.do-nothing = true, top.no-slip = true, bottom.no-slip = true }
      }
      participants.heat {
        type = transport, density = 2, heat-capacity = 3, conductivity = 0.1, source = "6 * profile - 0.2"
        boundaries { left.temperature = "y^2", right.heat-flux = 0.1, top.heat-flux = 0.2 }
      }
      interfaces.carry {
        type = exchange
        from { participant = water, field = velocity }
        to { participant = heat, field = velocity }
      }
      probes.inside { participant = heat, field = temperature, at = [1.7, 0.4] }
      coupling.tolerance = 1e-10
      time.steady = true
      """;

  private static RunResult completed(Couplet scenario) {
    RunResult result = scenario.threads(1).run();
    assertThat(result.status()).as(result.message()).isEqualTo(RunResult.Status.COMPLETED);
    return result;
  }

  @Test
  void plainIterationStallsBetweenEqualConductances() {
    RunResult result = Couplet.text(SUCTION).set("coupling.accelerator.type", "none").run();
    assertThat(result.status()).isEqualTo(RunResult.Status.FAILED);
    assertThat(result.message()).contains("stalled");
  }

  @ParameterizedTest
  @CsvSource({"coupling.accelerator.type, aitken", "coupling.scheme, monolithic"})
  void theWallTakesTheTemperatureOfTheory(String key, String value) {
    RunResult result = completed(Couplet.text(SUCTION).set(key, value));
    assertThat(result.last("wall")).isCloseTo(1 / (1 / (1 - Math.exp(-10)) + 1), within(1e-10));
    assertThat(result.meanIterations()).isLessThanOrEqualTo(4);
  }

  @ParameterizedTest
  @CsvSource({
    "implicit-serial, direct, bdf2",
    "implicit-serial, direct, generalised-alpha",
    "monolithic, direct, generalised-alpha",
    "monolithic, krylov, bdf2"
  })
  void twoHalvesGiveWhatTheWholeGives(String scheme, String solver, String integrator) {
    String right =
        "participants.right "
            + HALF
            + "participants.right.integrator = "
            + integrator
            + """

        participants.right.boundaries.right.temperature = "sin(2 + y + t)"
        probes.inside { participant = right, field = temperature, at = [1.1, 0.9] }
        coupling.tolerance = 1e-10
        time { step = "0.1 + t / 5", end = 0.6 }
        """;
    RunResult whole =
        completed(Couplet.text(right + "mesh.box { from = [0, 0], to = [2, 1], cells = [6, 3] }"));
    RunResult halves =
        completed(
            Couplet.text(
                    right
                        + "participants.left "
                        + HALF
                        + """
        participants.left.mesh.box { from = [0, 0], to = [1, 1], cells = [3, 3] }
        participants.right.mesh.box { from = [1, 0], to = [2, 1], cells = [3, 3] }
        interfaces.cut {
          type = conjugate-heat
          takes-temperature { participant = left, boundary = right }
          takes-heat-flow { participant = right, boundary = left }
        }
        """)
                .set("participants.left.integrator", integrator)
                .set("coupling.scheme", scheme)
                .set("coupling.linear-solver", solver));
    assertThat(halves.probe("inside")).containsExactly(whole.probe("inside"), within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(strings = {"implicit-serial", "monolithic"})
  void aComputedFlowCarriesTheHeat(String scheme) {
    assertThat(completed(Couplet.text(CHANNEL).set("coupling.scheme", scheme)).last("inside"))
        .isCloseTo(1.7 + 0.4 * 0.4, within(1e-8));
  }

  @ParameterizedTest
  @CsvSource({
    "participants.heat.velocity, '[1, 0]', Remove one of them",
    "interfaces.carry.to.boundary, left, Name no boundary",
    "interfaces.carry.to.field, heat-flux, Did you mean \"heat-flow\"",
    "probes.inside.field, heat-flow, Name them with"
  })
  void mistakesAreExplained(String key, String value, String message) {
    assertThatThrownBy(Couplet.text(CHANNEL).set(key, value)::run)
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
