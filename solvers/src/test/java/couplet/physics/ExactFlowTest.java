package couplet.physics;

import static couplet.physics.Grids.allSides;
import static couplet.physics.Grids.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExactFlowTest {
  private static final String FLUID = "density = 2, dynamic-viscosity = 0.1";
  private static final String PARABOLA = vector(2, "4 * y * (1 - y)", "0");
  private static final String WALLS = "boundaries { top.no-slip = true, bottom.no-slip = true }";

  @ParameterizedTest
  @CsvSource({
    "2, true, 2, taylor-hood, none, bdf2",
    "2, false, 2, taylor-hood, none, bdf2",
    "2, true, 2, taylor-hood, none, generalised-alpha",
    "2, false, 2, taylor-hood, none, generalised-alpha",
    "3, true, 2, taylor-hood, none, bdf2",
    "3, false, 2, taylor-hood, none, bdf2",
    "3, true, 2, taylor-hood, none, generalised-alpha",
    "3, false, 2, taylor-hood, none, generalised-alpha",
    "2, false, 3, taylor-hood, supg, generalised-alpha",
    "2, true, 3, equal-order, supg, bdf2",
    "2, false, 3, equal-order, supg, generalised-alpha",
    "3, true, 3, equal-order, supg, generalised-alpha",
    "3, false, 3, equal-order, supg, bdf2"
  })
  void uniformFlowStaysUniformOnAMovingMesh(
      int dimension,
      boolean simplices,
      int cells,
      String element,
      String stabilisation,
      String integrator) {
    String uniform = vector(dimension, "1", "-0.5", "0.25");
    Rig rig =
        Plan.fluid(
                Grids.unit(dimension, cells, simplices),
                FLUID,
                "element = " + element,
                "stabilisation = " + stabilisation,
                "integrator = " + integrator,
                "initial.velocity = " + uniform,
                allSides(dimension, "velocity = " + uniform))
            .reads(
                "mesh-displacement",
                vector(
                    dimension,
                    "0.1 * sin(5 * t) * sin(3 * y + x)",
                    "0.1 * t * cos(2 * x + z)",
                    "0.1 * t^2 * x * y"))
            .start()
            .unevenly(1, 4);
    assertThat(rig.error("velocity", uniform)).isLessThan(1e-12);
    assertThat(rig.error("pressure", "[0]")).isLessThan(1e-12);
  }

  /** The wall shear is 4 mu, and the pressure falls by 8 mu to that of the outlet. */
  @ParameterizedTest
  @CsvSource({"true, taylor-hood", "false, taylor-hood", "false, q2-p1"})
  void poiseuilleFlowLeavesADoNothingOutletUndisturbed(boolean simplices, String element) {
    Rig rig =
        Plan.fluid(
                Grids.unit(2, 3, simplices),
                FLUID,
                WALLS,
                "element = " + element,
                "boundaries { left.velocity = "
                    + PARABOLA
                    + ", right { do-nothing = true, pressure = 3 } }")
            .solve();
    assertThat(rig.error("velocity", PARABOLA)).isLessThan(1e-11);
    assertThat(rig.error("pressure", vector(1, "3 + 0.8 * (1 - x)"))).isLessThan(1e-11);
    assertThat(rig.force("bottom")).containsExactly(new double[] {0.4, -3.4}, within(1e-10));
    assertThat(rig.force("left")).containsExactly(new double[] {-3.8, 0}, within(1e-10));
  }

  @Test
  void plugFlowSlidesAlongRotatedWalls() {
    String mesh =
        """
        points { a = [0, 0], b = [4, 3], c = [3.4, 3.8], d = [-0.6, 0.8] }
        blocks = [{ corners = a b c d, cells = [4, 2] }]
        boundaries { walls = [a b, c d], inlet = d a, outlet = b c }
        """;
    Rig rig =
        Plan.fluid(
                mesh,
                FLUID,
                "gravity = [0.6, -0.8]",
                "boundaries { walls.slip = true, inlet.velocity = [0.8, 0.6] }",
                "boundaries.outlet.pressure = \"1.2 * x - 1.6 * y\"")
            .solve();
    assertThat(rig.error("velocity", "[0.8, 0.6]")).isLessThan(1e-11);
    assertThat(rig.error("pressure", vector(1, "1.2 * x - 1.6 * y"))).isLessThan(1e-11);
  }

  @ParameterizedTest
  @ValueSource(strings = {"no-slip", "slip"})
  void waterRestsInAnOpenTank(String wall) {
    Rig rig =
        Plan.fluid(
                Grids.square(3),
                "density = 1000, dynamic-viscosity = 1e-3, gravity = [0, -10]",
                allSides(2, wall + " = true"),
                "boundaries.top." + wall + " = false")
            .start()
            .stepTo(0.1, 0.2);
    assertThat(rig.error("velocity", "[0, 0]")).isLessThan(1e-12);
    assertThat(rig.error("pressure", vector(1, "1e4 * (1 - y)"))).isLessThan(1e-8);
    assertThat(rig.force("bottom")).containsExactly(new double[] {0, -1e4}, within(1e-7));
  }

  @Test
  void restingEnclosedFluidHasAMeanPressureOfZero() {
    Rig rig =
        Plan.fluid(
                Grids.unit(3, 2, true),
                FLUID,
                "gravity = [0, 0, -10]",
                allSides(3, "no-slip = true"))
            .solve();
    assertThat(rig.error("velocity", "[0, 0, 0]")).isLessThan(1e-12);
    assertThat(rig.error("pressure", vector(1, "20 * (0.5 - z)"))).isLessThan(1e-11);
  }

  @Test
  void couetteFlowConvergesThoughItsPressureIsZero() {
    Rig rig =
        Plan.fluid(
                Grids.square(4),
                FLUID,
                "boundaries { bottom.no-slip = true, top.velocity = [1, 0], left.velocity = [free, 0], right.velocity = [free, 0] }")
            .solve();
    assertThat(rig.error("velocity", "[y, 0]")).isLessThan(1e-12);
    assertThat(rig.error("pressure", "[0]")).isLessThan(1e-12);
    assertThat(rig.force("top")).containsExactly(new double[] {-0.1, 0}, within(1e-12));
  }

  @Test
  void fixedWallsWinTheirCornersWhateverTheirNames() {
    Rig rig =
        Plan.fluid(
                Grids.square(2),
                FLUID,
                "boundaries { bottom.velocity = [1, 0], left.no-slip = true, right.velocity = [0, 0], top.velocity = [2, 0] }")
            .solve();
    for (double[] corner : new double[][] {{0, 0}, {1, 0}, {0, 1}, {1, 1}}) {
      assertThat(rig.probe("velocity", corner)).containsExactly(new double[2], within(1e-13));
    }
  }

  @Test
  void inletKeepsItsCornerBesideASlipWall() {
    Rig rig =
        Plan.fluid(
                Grids.square(2),
                FLUID,
                "boundaries { bottom.slip = true, left.velocity = [1, 0], top.slip = true }")
            .solve();
    assertThat(rig.error("velocity", "[1, 0]")).isLessThan(1e-12);
  }

  @Test
  void coupledWallWinsItsCorners() {
    Rig rig =
        Plan.fluid(Grids.square(2), FLUID, "boundaries.left.no-slip = true")
            .reads("displacement", "[t, 0]", "bottom")
            .start()
            .stepTo(0.1);
    assertThat(rig.probe("velocity", 0, 0)).containsExactly(new double[] {1, 0}, within(1e-9));
  }

  @Test
  void probeStaysInPlaceWhileTheMeshMoves() {
    Rig rig =
        Plan.fluid(
                Grids.square(2),
                FLUID,
                "initial.velocity = [y, 0]",
                allSides(2, "velocity = [y, 0]"))
            .reads("mesh-displacement", vector(2, "0", "0.2 * t"))
            .start()
            .stepTo(0.5, 1);
    assertThat(rig.probe("velocity", 0.4, 0.6))
        .containsExactly(new double[] {0.6, 0}, within(1e-11));
  }

  /** Ghia, Ghia and Shin (1982), to 0.02 of the lid's speed. */
  @Test
  void drivenCavityAtReynolds1000ConvergesFromRest() throws IOException {
    Path table =
        Path.of(System.getProperty("couplet.shared", "absent"), "reference/data/ghia_cavity.csv");
    assumeTrue(Files.exists(table), "no " + table + "; set couplet.shared");
    String mesh =
        """
        points { a = [0, 0], b = [0.5, 0], c = [1, 0], d = [0, 0.5], e = [0.5, 0.5], f = [1, 0.5], g = [0, 1], h = [0.5, 1], i = [1, 1] }
        blocks = [
          { corners = a b e d, cells = [10, 10], grading = [8, 8] }
          { corners = c b e f, cells = [10, 10], grading = [8, 8] }
          { corners = g h e d, cells = [10, 10], grading = [8, 8] }
          { corners = i h e f, cells = [10, 10], grading = [8, 8] }
        ]
        boundaries { lid = g h i, walls = g d a b c f i }
        """;
    Rig rig =
        Plan.fluid(
                mesh,
                "density = 1, kinematic-viscosity = 0.001, element = q2-p1",
                "boundaries { lid.velocity = [1, 0], walls.no-slip = true }")
            .solve();
    List<String> rows =
        Files.readAllLines(table).stream().filter(line -> line.matches("\\d.*")).toList();
    assertThat(rows).hasSize(17);
    for (String line : rows) {
      double[] row = Arrays.stream(line.split(",")).mapToDouble(Double::parseDouble).toArray();
      assertThat(rig.probe("velocity", 0.5, row[0])[0]).as(line).isCloseTo(row[3], within(0.02));
      assertThat(rig.probe("velocity", row[4], 0.5)[1]).as(line).isCloseTo(row[7], within(0.02));
    }
  }
}
