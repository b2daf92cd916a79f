package couplet.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import couplet.Couplet;
import couplet.run.RunResult;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MonolithicLoadSteppingTest {
  /** A flat membrane between still water and a pressure outside. */
  private static final String MEMBRANE =
      """
      mesh.box { from = [0, 0], to = [1, 1], cells = [6, 2] }
      participants.fluid {
        type = navier-stokes, density = 1, dynamic-viscosity = 1
        boundaries { left.no-slip = true, right.no-slip = true, bottom.pressure = "2000 + excess" }
      }
      participants.grid { type = mesh-motion, moves = fluid }
      participants.wall {
        type = beam, boundary = top, youngs-modulus = 1e6, thickness = 3e-3, pressure = 2000
      }
      interfaces.wet {
        type = fluid-structure
        fluid { participant = fluid, boundary = top }
        structure { participant = wall, boundary = top }
      }
      probes.wall { participant = wall, field = displacement, at = [0.5, 1] }
      coupling.scheme = monolithic
      time.steady = true
      """;

  /** It becomes an arc of half angle a and stretch s = a / sin a, under E h (s^2 - 1) a / L. */
  @ParameterizedTest
  @ValueSource(strings = {"direct", "krylov"})
  void aSteadyLoadIsStepped(String solver) {
    double angle = 0.9;
    RunResult result =
        Couplet.text(MEMBRANE)
            .threads(1)
            .set("coupling.linear-solver", solver)
            .set(
                "parameters.excess",
                1e6 * 3e-3 * (Math.pow(angle / Math.sin(angle), 2) - 1) * angle)
            .run();

    assertThat(result.status()).as(result.message()).isEqualTo(RunResult.Status.COMPLETED);
    double[] rise = result.probe("wall.y");
    assertThat(rise[rise.length - 1]).isCloseTo(Math.tan(angle / 2) / 2, withinPercentage(0.05));
  }
}
