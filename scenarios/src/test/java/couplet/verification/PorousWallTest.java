package couplet.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import couplet.Couplet;
import couplet.run.RunResult;
import couplet.testkit.ParticipantContract;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The upwind schemes in coupled runs. */
class PorousWallTest {
  private static final double WALL = 1 / (1 - 1 / Math.expm1(-10));

  /** A flow that starts up and turns, and carries heat. */
  private static final String CARRIED =
      """
      mesh.box { from = [0, 0], to = [2, 1], cells = [4, 3] }
      participants.water {
        type = navier-stokes, density = 1, dynamic-viscosity = 1
        boundaries {
          left.velocity = ["40 * t * y * (1 - y)", "10 * t * y * (1 - y)"]
          right.do-nothing = true, top.no-slip = true, bottom.no-slip = true
        }
      }
      participants.heat {
        type = transport, degree = 1, density = 1, heat-capacity = 1, conductivity = 0.1, source = x
        initial.temperature = "y^2 + x", boundaries { left.temperature = "y^2", top.heat-flux = 0.2 }
      }
      interfaces.carry {
        type = exchange, mapping = projection
        from { participant = water, field = velocity }
        to { participant = heat, field = velocity }
      }
      time { step = 0.1, end = 0.5 }
      """;

  private static Couplet wall() {
    return Couplet.scenario(Path.of("src/main/resources/couplet/builtin/porous-wall.conf"))
        .threads(1);
  }

  @Test
  void aWideBasisKeepsTheContractAtTheWall() {
    ParticipantContract.check(
        wall().set("participants.fluid.stabilisation", "cupg").set("parameters.n_fluid", 2));
  }

  @Test
  void plainIterationStalls() {
    RunResult result = wall().set("coupling.accelerator.type", "none").run();
    assertThat(result.status()).isEqualTo(RunResult.Status.FAILED);
    assertThat(result.message()).contains("stalled");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "supg",
        "petrov-galerkin",
        "quadrature-upwind",
        "streamline-quadrature",
        "exponential"
      })
  void aitkenFindsTheExactTemperatureAtOnce(String scheme) {
    RunResult result = wall().set("participants.fluid.stabilisation", scheme).run();
    assertThat(result.status()).as(result.message()).isEqualTo(RunResult.Status.COMPLETED);
    assertThat(result.last("wall")).isCloseTo(WALL, within(1e-10));
    assertThat(result.meanIterations()).isLessThanOrEqualTo(4);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "supg",
        "petrov-galerkin",
        "variable-upwind",
        "quadrature-upwind",
        "streamline-quadrature",
        "exponential",
        "qubg",
        "qupg",
        "cupg"
      })
  void eachKeepsTheContractWithACoupledVelocity(String scheme) {
    ParticipantContract.check(
        Couplet.text(CARRIED).set("participants.heat.stabilisation", scheme).threads(1), "heat");
  }
}
