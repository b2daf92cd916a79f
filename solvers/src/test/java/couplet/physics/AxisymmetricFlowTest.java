package couplet.physics;

import static couplet.physics.Grids.allSides;
import static couplet.physics.Grids.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import couplet.linalg.Vectors;
import couplet.participant.InputException;
import java.util.Locale;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Flows about the x axis, which no test gives a condition. */
class AxisymmetricFlowTest {
  private static final String FLUID = "axisymmetric = true, density = 2, dynamic-viscosity = 0.5";

  private static String offAxis(String velocity) {
    return String.format(
        Locale.ROOT,
        "boundaries { left.velocity = %1$s, right.velocity = %1$s, top.velocity = %1$s }",
        velocity);
  }

  /** The pressure falls by 4 mu, so the whole wall of the unit pipe is dragged by 4 pi mu. */
  @ParameterizedTest
  @CsvSource({
    "true, taylor-hood, none",
    "false, q2-p1, none",
    "true, taylor-hood, supg",
    "false, q2-p1, supg"
  })
  void hagenPoiseuilleFlowIsExact(boolean simplices, String element, String stabilisation) {
    String parabola = vector(2, "1 - y^2", "0");
    Rig rig =
        Plan.fluid(
                Grids.unit(2, 3, simplices),
                FLUID,
                "element = " + element,
                "stabilisation = " + stabilisation,
                offAxis(parabola))
            .writes("force", "top")
            .solve();
    assertThat(rig.error("velocity", parabola)).isLessThan(1e-11);
    assertThat(rig.error("pressure", vector(1, "1 - 2 * x"))).isLessThan(1e-11);
    // The corners also hold the pressures on the ends, which are not the wall's.
    double[] force = rig.output("force@top").values();
    double drag = IntStream.range(0, force.length / 2).mapToDouble(node -> force[2 * node]).sum();
    assertThat(drag).isCloseTo(2 * Math.PI, within(1e-10));
  }

  /** The stream function is (y^2 / 2 - y^4 / 4) sin(x), and the pressure cos(x) cos(y). */
  @ParameterizedTest
  @CsvSource({
    "true, taylor-hood, none, 6, 3, 2",
    "false, q2-p1, none, 6, 3, 2",
    "false, taylor-hood, supg, 6, 3, 2",
    "true, equal-order, supg, 12, 2, 1",
    "false, equal-order, supg, 12, 2, 1"
  })
  void manufacturedFlowConvergesInSpace(
      boolean simplices,
      String element,
      String stabilisation,
      int cells,
      int velocityOrder,
      int pressureOrder) {
    String velocity = vector(2, "(1 - y^2) * sin(x)", "(y^3 / 4 - y / 2) * cos(x)");
    String force =
        vector(
            2,
            "(2 - 2 * y^2 + y^4) * sin(x) * cos(x) + (5 - y^2) * sin(x) / 2 - sin(x) * cos(y)",
            "(y^3 / 2 - y) * ((3 * y^2 / 4 - 0.5) * cos(x)^2 - (1 - y^2) * sin(x)^2)"
                + " + (y^3 / 8 - 5 * y / 4) * cos(x) - cos(x) * sin(y)");
    Orders.check(
        count -> {
          Rig rig =
              Plan.fluid(
                      Grids.unit(2, count, simplices),
                      FLUID,
                      "element = " + element,
                      "stabilisation = " + stabilisation,
                      "body-force = " + force,
                      offAxis(velocity))
                  .solve();
          return new double[] {
            Vectors.norm(Orders.scattered(rig, "velocity", velocity, rig.nodes())),
            Orders.spread(
                Orders.scattered(rig, "pressure", vector(1, "cos(x) * cos(y)"), rig.nodes()))
          };
        },
        cells,
        velocityOrder,
        pressureOrder);
  }

  @ParameterizedTest
  @CsvSource({"true, equal-order", "false, equal-order", "true, taylor-hood", "false, q2-p1"})
  void uniformFlowStaysUniformOnAMovingMesh(boolean simplices, String element) {
    Rig rig =
        Plan.fluid(
                Grids.unit(2, 3, simplices),
                FLUID,
                "element = " + element,
                "initial.velocity = [1, 0]",
                offAxis("[1, 0]"))
            .reads(
                "mesh-displacement",
                vector(2, "0.1 * sin(5 * t) * sin(3 * y + x)", "0.2 * t * y * cos(2 * x + y)"))
            .start()
            .unevenly(1, 4);
    assertThat(rig.error("velocity", "[1, 0]")).isLessThan(1e-12);
    assertThat(rig.error("pressure", "[0]")).isLessThan(1e-12);
  }

  /**
   * Off the axis, u = (0, 1 / y) passes two cylinders at one rate, which a plane flow would not.
   */
  @Test
  void sourceFlowBetweenCylindersBalances() {
    String mesh = "box { from = [0, 1], to = [1, 2], cells = [2, 8] }";
    String source = vector(2, "0", "1 / y");
    Rig rig = Plan.fluid(mesh, FLUID, allSides(2, "velocity = " + source)).solve();
    assertThat(rig.error("velocity", source)).isLessThan(1e-4);
    assertThatThrownBy(() -> Plan.fluid(mesh, FLUID, allSides(2, "velocity = [0, 1]")).solve())
        .isInstanceOf(InputException.class)
        .hasMessageContaining("net outflow of 6.28");
  }
}
