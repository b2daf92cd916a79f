package couplet.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import couplet.Couplet;
import couplet.run.RunResult;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * An elastic slab under a column of fluid of its own mass, released in its first mode. With unit
 * thickness and wave speed, the wave number k solves k tan k = 1.
 */
class MonolithicStepSizeTest {
  private static final double K = 0.8603335890193798;
  private static final double PERIOD = 2 * Math.PI / K;
  private static final double FORCE = 1e-3 * K * K * Math.sin(K);

  private static final String SLAB =
      """
      participants.fluid {
        type = navier-stokes, density = "kg / m^3", dynamic-viscosity = "0.01 * kg / m / s"
        mesh.box { from = [0, 0], to = [m, m], cells = [1, 2] }
        boundaries { left.slip = true, right.slip = true }
      }
      participants.grid {
        type = mesh-motion, moves = fluid, boundaries { left.slip = true, right.slip = true }
      }
      participants.wall {
        type = solid, mesh.box { from = [0, "-m"], to = [m, 0], cells = [1, 8] }
        material {
          law = neo-hookean, density = "kg / m^3", youngs-modulus = "kg / m / s^2", poissons-ratio = 0
        }
        initial.displacement = [0, "1e-3 * m * sin(k * (y / m + 1))"]
        boundaries { bottom.displacement = [0, 0], left.slip = true, right.slip = true }
      }
      interfaces.wet {
        type = fluid-structure
        fluid { participant = fluid, boundary = bottom }
        structure { participant = wall, boundary = top }
      }
      probes.force { participant = fluid, field = force, on = bottom }
      coupling.scheme = monolithic
      """;

  @ParameterizedTest
  @CsvSource({
    "direct, 1e-3, 1, 1, 1",
    "direct, 1e-5, 1e6, 1e-9, 1e3",
    "direct, 1e-5, 1e-6, 1e12, 1e-6",
    "krylov, 1e-3, 1, 1, 1",
    "krylov, 1e-5, 1e6, 1e-9, 1e3",
    "krylov, 1e-5, 1e-6, 1e12, 1e-6"
  })
  void theForceIsRightAtAnyStepAndInAnyUnits(
      String solver, double share, double metre, double kilogram, double second) {
    double step = share * PERIOD;
    RunResult result =
        Couplet.text(SLAB)
            .threads(1)
            .set("coupling.linear-solver", solver)
            .set("parameters.k", K)
            .set("parameters.m", metre)
            .set("parameters.kg", kilogram)
            .set("parameters.s", second)
            .set("time.step", step * second)
            .set("time.end", 15 * step * second)
            .run();

    assertThat(result.status()).as(result.message()).isEqualTo(RunResult.Status.COMPLETED);
    double[] force = result.probe("force.y");
    for (int k = 1; k < force.length; k++) {
      assertThat(force[k] * second * second / kilogram)
          .as("step %d", k)
          .isCloseTo(FORCE * Math.cos(K * k * step), within(2e-3 * FORCE));
    }
  }
}
