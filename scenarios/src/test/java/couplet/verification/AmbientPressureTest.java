package couplet.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import couplet.Couplet;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The same pressure all around a wetted wall must not change how it bends. */
class AmbientPressureTest {
  private static final String MEMBRANE =
      """
      mesh {
        points { a0 = [0, 0], b0 = [1, 0], c0 = [3, 0], d0 = [4, 0], a1 = [0, 1], b1 = [1, 1], c1 = [3, 1], d1 = [4, 1] }
        scale = 0.01
        blocks = [
          { corners = a0 b0 b1 a1, cells = [1, 2] }
          { corners = b0 c0 c1 b1, cells = [4, 2] }
          { corners = c0 d0 d1 c1, cells = [1, 2] }
        ]
        boundaries { inlet = a0 a1, outlet = d0 d1, walls = [a0 b0 c0 d0, a1 b1, c1 d1], skin = b1 c1 }
      }
      participants {
        fluid {
          type = navier-stokes, density = 1000, dynamic-viscosity = 1e-3, initial.pressure = p0
          boundaries { inlet.velocity = ["speed * 600 * y * (0.01 - y)", 0], walls.no-slip = true, outlet.pressure = p0 }
        }
        grid { type = mesh-motion, moves = fluid }
        skin { type = beam, boundary = skin, thickness = 1e-4, youngs-modulus = 1e6, pre-stress = 1e3, density = 1000, pressure = p0 }
      }
      interfaces.wet {
        type = fluid-structure
        fluid { participant = fluid, boundary = skin }
        structure { participant = skin, boundary = skin }
      }
      probes.d { participant = skin, field = displacement, at = [0.02, 0.01] }
      """;

  private static final String FLAP =
      """
      mesh {
        points {
          a2 = [-1, 2], b2 = [-0.05, 2], c2 = [0.05, 2], d2 = [1, 2]
          a1 = [-1, 1], b1 = [-0.05, 1], c1 = [0.05, 1], d1 = [1, 1]
          a0 = [-1, 0], b0 = [-0.05, 0], c0 = [0.05, 0], d0 = [1, 0]
        }
        blocks = [
          { region = solid, corners = b0 c0 c1 b1, cells = [1, 4] }
          { region = fluid, corners = b0 a0 a1 b1, cells = [2, 4] }
          { region = fluid, corners = c0 d0 d1 c1, cells = [2, 4] }
          { region = fluid, corners = b1 a1 a2 b2, cells = [2, 2] }
          { region = fluid, corners = b1 c1 c2 b2, cells = [1, 2] }
          { region = fluid, corners = c1 d1 d2 c2, cells = [2, 2] }
        ]
        boundaries {
          inlet = a0 a1 a2, outlet = d0 d1 d2, walls = [a0 b0, c0 d0, a2 b2 c2 d2]
          wet = b0 b1 c1 c0, root = b0 c0
        }
      }
      participants {
        fluid {
          type = navier-stokes, region = fluid, density = 1, dynamic-viscosity = 1
          boundaries { inlet.velocity = ["speed * 1.5 * y * (2 - y)", 0], walls.no-slip = true, outlet.pressure = p0 }
        }
        grid { type = mesh-motion, moves = fluid }
        flap {
          type = solid, region = solid
          material { law = linear-elastic, density = 3000, youngs-modulus = 4e7, poissons-ratio = 0.3 }
          boundaries.root.displacement = [0, 0]
        }
      }
      interfaces.wet {
        type = fluid-structure
        fluid { participant = fluid, boundary = wet }
        structure { participant = flap, boundary = wet }
      }
      probes.d { participant = flap, field = displacement, at = [0, 1] }
      """;

  private static final String STEADY = "time.steady = true, parameters.speed = 1";
  private static final String IN_TIME =
      "time { step = 0.1, end = 0.5 }, parameters.speed = \"sin(t)^2\"";
  private static final String MONOLITHIC = ", coupling.scheme = monolithic";
  private static final String OWN_MESH =
      """
 , participants.skin { boundary = top, mesh.box { from = [0.01, 0], to = [0.03, 0.01], cells = [3, 1] } }
 interfaces.wet { mapping = projection, structure.boundary = top }
 """;

  /** A pressure that names x stays with the beam. */
  private static final String IN_THE_BEAM = ", participants.skin.pressure = \"p0 + 0 * x\"";

  private static final String FIXED_MESH = ", participants.grid = null";

  private static void assertUnchanged(String scenario, String probe, double percent) {
    ToDoubleFunction<Double> bending =
        pressure -> Couplet.text(scenario).set("parameters.p0", pressure).run().last(probe);
    assertThat(bending.applyAsDouble(1e5))
        .isCloseTo(bending.applyAsDouble(0.0), withinPercentage(percent));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        IN_TIME + MONOLITHIC,
        IN_TIME + OWN_MESH,
        STEADY + IN_THE_BEAM + MONOLITHIC,
        STEADY + IN_THE_BEAM + FIXED_MESH,
        IN_TIME + IN_THE_BEAM + ", participants.fluid.integrator = generalised-alpha",
        STEADY
            + IN_THE_BEAM
            + ", participants.fluid.element = equal-order, interfaces.wet.mapping = projection"
      })
  void aMembraneFeelsTheDifferenceAlone(String keys) {
    assertUnchanged(MEMBRANE + keys, "d.y", 0.01);
  }

  /** A string under a tension T sags by p L^2 / (8 T). */
  @Test
  void aPressureBehindStillWaterActsOnce() {
    String still =
        STEADY
            + ", parameters { speed = 0, p0 = 1000 }, participants.skin { pressure = 1000.01, youngs-modulus = 1e4 }";
    assertThat(Couplet.text(MEMBRANE + still).run().last("d.y"))
        .isCloseTo(-0.01 * 4e-4 / 0.8, withinPercentage(0.1));
  }

  /** The pressure squeezes it by 0.2 %, and its bending goes with the cube of its thickness. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        STEADY,
        IN_TIME + MONOLITHIC,
        STEADY + MONOLITHIC + FIXED_MESH + ", participants.flap.material.law = neo-hookean"
      })
  void aFlapBendsAlike(String keys) {
    assertUnchanged(FLAP + keys, "d.x", 1);
  }
}
