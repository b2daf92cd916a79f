package couplet.physics;

import static couplet.physics.Grids.allSides;
import static couplet.physics.Grids.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import couplet.linalg.Vectors;
import couplet.participant.Grid;
import couplet.participant.InputException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every participant on a mix of tetrahedra, pyramids, wedges and hexahedra. */
class HybridCellsTest {
  private static final double BEND = 0.06;
  private static final String LINEAR =
      vector(3, "0.1 * x + 0.05 * y", "0.02 - 0.04 * x + 0.03 * z", "0.05 * (x - y + z)");

  @TempDir Path directory;

  private String bent(int cells) {
    return HybridCube.mesh(directory, cells, BEND);
  }

  @ParameterizedTest
  @CsvSource({"1, 0, neo-hookean", "1, 1, linear-elastic", "2, 0, st-venant-kirchhoff"})
  void solidKeepsAnEvenStrainWhichProbesReadAtEveryNode(int degree, int refine, String law) {
    Rig rig =
        Plan.solid(
                bent(2) + "\nrefine = " + refine,
                "material { youngs-modulus = 1, poissons-ratio = 0.3, law = " + law + " }",
                "degree = " + degree,
                allSides(3, "displacement = " + LINEAR))
            .solve();
    assertThat(rig.error("displacement", LINEAR)).isLessThan(1e-12);
    Grid nodes = rig.nodes();
    for (int node = 0; node < nodes.pointCount(); node++) {
      assertThat(rig.probe("displacement", nodes.point(node)))
          .containsExactly(
              Field.of(LINEAR).on(Grid.ofPoints(3, nodes.point(node)), 0), within(1e-11));
    }
  }

  @Test
  void fluidKeepsPoiseuilleFlowBetweenSlipWalls() {
    String parabola = vector(3, "y * (1 - y)", "0", "0");
    Rig rig =
        Plan.fluid(
                bent(2),
                "density = 1, dynamic-viscosity = 1",
                "boundaries.left.velocity = " + parabola,
                "boundaries { right.do-nothing = true, top.no-slip = true, bottom.no-slip = true }",
                "boundaries { back.slip = true, front.slip = true }")
            .solve();
    assertThat(rig.error("velocity", parabola)).isLessThan(1e-11);
    assertThat(rig.error("pressure", vector(1, "2 - 2 * x"))).isLessThan(1e-10);
  }

  @Test
  void equalOrderFluidKeepsCouetteFlow() {
    String shear = vector(3, "y + 2 * z", "0", "0");
    Rig rig =
        Plan.fluid(
                bent(2),
                "density = 1, dynamic-viscosity = 0.1, element = equal-order",
                "gravity = [0, 0, -2]",
                allSides(3, "velocity = " + shear))
            .solve();
    assertThat(rig.error("velocity", shear)).isLessThan(1e-11);
    assertThat(Orders.spread(rig.errors("pressure", vector(1, "-2 * z")))).isLessThan(1e-10);
  }

  @Test
  void discontinuousPressureIsRefused() {
    assertThatThrownBy(
            () ->
                Plan.fluid(bent(2), "density = 1, dynamic-viscosity = 1, element = q2-p1").start())
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("wedges or pyramids", "Use taylor-hood");
  }

  @ParameterizedTest
  @ValueSource(strings = {"harmonic", "pseudo-elastic"})
  void meshMotionKeepsALinearField(String method) {
    Rig rig =
        Plan.motion(
                bent(2),
                "stiffening = 0, method = " + method,
                allSides(3, "displacement = " + LINEAR))
            .solve();
    assertThat(rig.output("mesh-displacement").values())
        .containsExactly(Field.of(LINEAR).on(rig.grid("mesh-displacement"), 0), within(1e-12));
  }

  /** Upwinding is consistent only if the second derivatives are right. */
  @Test
  void upwindedTransportKeepsAQuadraticField() {
    String exact = "x^2 + y * z + 2 * z^2";
    Rig rig =
        Plan.transport(
                bent(2),
                "density = 1, heat-capacity = 1, conductivity = 0.05, degree = 2",
                "source = \"2 * x + 2 * z - (y + 4 * z) - 0.3\"",
                allSides(3, "temperature = \"" + exact + "\""))
            .reads("velocity", "[1, 2, -1]")
            .solve();
    assertThat(rig.error("temperature", vector(1, exact))).isLessThan(1e-11);
  }

  /** The wave is a gradient, so it meets the stiffness lambda + 2 mu. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void solidConvergesInSpace(int degree) {
    String wave = "0.1 * sin(x + y + z)";
    String exact = vector(3, wave, wave, wave);
    Orders.check(
        cells -> {
          Rig rig =
              Plan.solid(
                      bent(cells),
                      "material { law = linear-elastic, shear-modulus = 1, poissons-ratio = 0.25 }",
                      "degree = " + degree,
                      "body-force = " + vector(3, "9 * " + wave, "9 * " + wave, "9 * " + wave),
                      allSides(3, "displacement = " + exact))
                  .solve();
          return new double[] {
            Vectors.norm(Orders.scattered(rig, "displacement", exact, rig.nodes()))
          };
        },
        4,
        degree + 1);
  }

  /** Its convection is the gradient of |u|^2 / 2, and its Laplacian is -u. */
  @Test
  void beltramiFlowConvergesInSpace() {
    String velocity = vector(3, "sin(z) + cos(y)", "sin(x) + cos(z)", "sin(y) + cos(x)");
    String pressure = vector(1, "-(sin(z) + cos(y))^2 - (sin(x) + cos(z))^2 - (sin(y) + cos(x))^2");
    Orders.check(
        cells -> {
          Rig rig =
              Plan.fluid(
                      bent(cells),
                      "density = 2, dynamic-viscosity = 2",
                      allSides(3, "velocity = " + velocity),
                      "gravity = " + velocity)
                  .solve();
          return new double[] {
            Vectors.norm(Orders.scattered(rig, "velocity", velocity, rig.nodes())),
            Orders.spread(Orders.scattered(rig, "pressure", pressure, rig.nodes()))
          };
        },
        2,
        3,
        2);
  }
}
