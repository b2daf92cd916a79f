package couplet.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import couplet.Couplet;
import couplet.participant.InputException;
import couplet.run.RunResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A fluid at rest under pressure in a tube, both as bodies of revolution. */
class RevolutionTest {
  private static final String TUBE =
      """
      participants {
        fluid {
          type = navier-stokes, axisymmetric = true, density = 1, dynamic-viscosity = 1
          mesh.box { from = [0, 0], to = [1, 1], cells = [2, 2] }
          boundaries { left.velocity = [0, 0], bottom.slip = true, right.pressure = 1 }
        }
        grid {
          type = mesh-motion, moves = fluid
          boundaries { left.slip = true, right.slip = true }
        }
        wall {
          type = solid, axisymmetric = true
          mesh.box { from = [0, 1], to = [1, 2], cells = [2, 6] }
          material { law = linear-elastic, youngs-modulus = 1e5, poissons-ratio = 0 }
          boundaries { left.slip = true, right.slip = true }
        }
      }
      interfaces.wet {
        type = fluid-structure
        fluid { participant = fluid, boundary = top }
        structure { participant = wall, boundary = bottom }
      }
      time.steady = true
      probes.bore { participant = wall, field = displacement, at = [0.5, 1] }
      probes.hoop { participant = wall, field = stress-zz, at = [0.5, 1] }
      """;

  @Test
  void wallTakesLamesStress() {
    RunResult result = Couplet.text(TUBE).run();
    assertThat(result.last("bore.y")).isCloseTo(5e-5 / 3, withinPercentage(0.1));
    assertThat(result.last("hoop")).isCloseTo(5.0 / 3, withinPercentage(0.1));
  }

  @ParameterizedTest
  @ValueSource(strings = {"fluid", "wall"})
  void planarSideIsRefused(String side) {
    assertThatThrownBy(
            () -> Couplet.text(TUBE).set("participants." + side + ".axisymmetric", false).run())
        .isInstanceOf(InputException.class)
        .hasMessageContaining("is axisymmetric, but \"" + side + "\" is not");
  }
}
