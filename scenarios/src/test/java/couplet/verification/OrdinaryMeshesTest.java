package couplet.verification;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import couplet.participant.Shape;
import couplet.participant.Warning;
import couplet.run.RunResult;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Inner boundaries, regions in pieces, and probes on a curve that the cells only approximate. */
class OrdinaryMeshesTest {
  private static final String HEAT =
      """
      participants.a { type = transport, conductivity = 2, boundaries { left.temperature = 0, right.temperature = 0 } }
      time.steady = true
      """;
  private static final String FLOW =
      """
      participants.a { type = navier-stokes, density = 1, dynamic-viscosity = 1
        boundaries { left.velocity = ["6 * y * (1 - y)", 0], right.do-nothing = true, walls.no-slip = true } }
      time.steady = true
      """;

  private static double[] xy(double x, double y) {
    return new double[] {x, y};
  }

  private static LatticeFile strip(Shape shape) {
    return new LatticeFile(shape)
        .region("all", xy(0, 0), xy(2, 1), 4, 2)
        .boundary("left", x -> x[0] == 0)
        .boundary("right", x -> x[0] == 2)
        .boundary("walls", x -> x[1] == 0)
        .boundary("walls", x -> x[1] == 1)
        .boundary("cut", x -> x[0] == 0.5);
  }

  private static RunResult run(String text, LatticeFile mesh) {
    RunResult result = LatticeFile.scenario(text, mesh.shuffled(new Random(5))).run();
    assertThat(result.status()).as(result.message()).isEqualTo(RunResult.Status.COMPLETED);
    return result;
  }

  /** At 3 K, the cut gives 2 (3 / 0.5 + 3 / 1.5) = 16 W to the two ends. */
  @ParameterizedTest
  @CsvSource({"TRIANGLE, temperature = 3", "HEXAHEDRON, temperature = 3", "WEDGE, heat-flux = 16"})
  void anInnerBoundaryHeatsBothSides(Shape shape, String condition) {
    RunResult result =
        run(
            HEAT
                + "mesh.refine = 1, participants.a.boundaries.cut."
                + condition
                + "\nprobes.heat { participant = a, field = heat-flow, on = cut }\nprobes.t { participant = a, field = temperature, at = [1, 0.3"
                + (shape.dimension() == 3 ? ", 0.3] }" : "] }"),
            strip(shape));
    assertThat(result.last("t")).isCloseTo(2, within(1e-8));
    assertThat(result.last("heat")).isCloseTo(-16, within(1e-7));
    assertThat(result.warnings()).isEmpty();
  }

  @Test
  void theFlowThroughAnInnerBoundaryIsCountedAlongX() {
    RunResult result =
        run(
            FLOW
                + """
        probes.q { participant = a, field = flow-rate, on = cut }
        probes.p { participant = a, field = mean-pressure, on = cut }
        """,
            strip(Shape.TRIANGLE));
    assertThat(result.last("q")).isCloseTo(1, within(1e-8));
    assertThat(result.last("p")).isCloseTo(12 * 1.5, within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "participants.a.boundaries.cut.pressure = 1",
        "participants.a.boundaries.cut.slip = true",
        "probes.f { participant = a, field = force, on = cut }",
        "participants { a.boundaries.cut.no-slip = true, grid { type = mesh-motion, moves = a } }"
      })
  void whatNeedsAnOutsideIsRefusedOnAnInnerBoundary(String keys) {
    assertThatThrownBy(
            () -> LatticeFile.scenario(FLOW + keys, strip(Shape.TRIANGLE).bytes()).check())
        .hasMessageContaining("\"cut\" of a.msh is an inner boundary");
  }

  @Test
  void aBaffleNeedsAPressureThatCanJump() {
    String text = FLOW + "participants.a.boundaries.baffle.no-slip = true\n";
    LatticeFile mesh = strip(Shape.QUADRILATERAL).boundary("baffle", x -> x[0] == 1 && x[1] < 1);
    assertThat(warnings(text, mesh)).anyMatch(warning -> warning.contains("flow leaks"));
    assertThat(warnings(text + "participants.a.element = q2-p1", mesh)).isEmpty();
  }

  @Test
  void aConditionThatMissesTheInnerPartOfItsGroupSaysSo() {
    assertThat(warnings(HEAT, strip(Shape.TRIANGLE).boundary("left", x -> x[0] == 1)))
        .singleElement()
        .asString()
        .contains("2 facets of the boundary \"left\" lie inside");
  }

  private static List<String> warnings(String text, LatticeFile mesh) {
    return LatticeFile.scenario(text, mesh.bytes()).rehearse().scenario().warnings().all().stream()
        .map(Warning::toString)
        .toList();
  }

  private static LatticeFile twoPlates(Shape shape, double gap) {
    return new LatticeFile(shape)
        .region("plates", xy(-1, 0), xy(0, 1), 3, 3)
        .region("plates", xy(gap, 0.01), xy(1, 1.01), 3, 4)
        .boundary("left", x -> x[0] == -1)
        .boundary("right", x -> x[0] > 0.999);
  }

  @ParameterizedTest
  @EnumSource(names = {"TRIANGLE", "QUADRILATERAL", "TETRAHEDRON", "HEXAHEDRON"})
  void piecesThatAllButTouchAreNamed(Shape shape) {
    Map<Double, String> faults =
        new TreeMap<>(
            Map.of(
                1e-7,
                "a gap of 1.00e-07",
                0.005,
                "a gap of 0.005",
                0.0,
                "without sharing their nodes",
                -0.001,
                "overlap by 0.001",
                -0.4,
                "two of them overlap"));
    faults.forEach(
        (gap, fault) ->
            assertThat(warnings(HEAT, twoPlates(shape, gap)))
                .singleElement()
                .asString()
                .contains("is in 2 pieces", fault, "BooleanFragments"));
    assertThat(warnings(HEAT, twoPlates(shape, 1e-7).boundary("all", x -> true))).hasSize(1);
    assertThat(warnings(HEAT, twoPlates(shape, 0.2))).isEmpty();
    assertThat(warnings(HEAT, twoPlates(shape, 1e-7).boundary("slit", x -> x[0] == 0))).isEmpty();
  }

  @Test
  void aGapThatAnotherRegionFillsIsNone() {
    LatticeFile mesh =
        new LatticeFile(Shape.QUADRILATERAL)
            .region("plates", xy(-1, 0), xy(0, 1), 2, 2)
            .region("film", xy(0, 0), xy(0x1p-10, 1), 1, 2)
            .region("plates", xy(0x1p-10, 0), xy(1, 1), 2, 2)
            .boundary("left", x -> x[0] == -1)
            .boundary("right", x -> x[0] == 1);
    assertThat(warnings(HEAT + "participants.a.region = plates", mesh)).isEmpty();
  }

  /** A quarter of a ring between the radii 1 and 2, with straight edges. */
  private static LatticeFile ring(Shape shape) {
    return new LatticeFile(shape)
        .region("all", xy(1, 0), xy(2, 1), 6, 6)
        .boundary("inside", x -> x[0] == 1)
        .boundary("outside", x -> x[0] == 2)
        .boundary("ends", x -> x[1] == 0)
        .boundary("ends", x -> x[1] == 1)
        .moved(
            x ->
                new double[] {
                  x[0] * StrictMath.cos(x[1] * Math.PI / 2),
                  x[0] * StrictMath.sin(x[1] * Math.PI / 2),
                  x[2]
                });
  }

  @ParameterizedTest
  @EnumSource(names = {"QUADRILATERAL", "TETRAHEDRON"})
  void aProbeMayLieOnTheTrueArc(Shape shape) {
    String text =
        "participants.a { type = transport, conductivity = 1, boundaries { inside.temperature = x, outside.temperature = x, ends.temperature = x } }\n"
            + "time.steady = true, probes.t { participant = a, field = temperature, at = [\"r * cos(0.4)\", \"r * sin(0.4)\""
            + (shape.dimension() == 3 ? ", 0.3] }" : "] }")
            + "\nparameters.r = ";
    assertThat(run(text + 2, ring(shape)).last("t"))
        .isCloseTo(2 * StrictMath.cos(0.4), within(1e-8));
    assertThatThrownBy(() -> run(text + 2.3, ring(shape)))
        .hasMessageContainingAll("outside the mesh", "0.317 from its nearest point");
  }

  @Test
  void aWallsOwnFieldsAreReadOnTheFacetNextToTheArc() {
    RunResult result =
        run(
            """
        participants.a { type = navier-stokes, density = 1e-6, dynamic-viscosity = 1
          boundaries { inside.velocity = ["-y", x], outside.no-slip = true, ends.velocity = ["-y * turn", "x * turn"] } }
        parameters.turn = "(4 / (x^2 + y^2) - 1) / 3"
        probes.slip { participant = a, field = velocity, at = ["2 * cos(0.66)", "2 * sin(0.66)"] }
        probes.shear { participant = a, field = wall-shear-stress, at = ["cos(0.66)", "sin(0.66)"] }
        time.steady = true
        """,
            ring(Shape.QUADRILATERAL));
    assertThat(Math.hypot(result.last("slip.x"), result.last("slip.y"))).isLessThan(1e-9);
    // That of Couette flow is 8 / 3, which six straight facets give roughly.
    assertThat(Math.hypot(result.last("shear.x"), result.last("shear.y")))
        .isCloseTo(8.0 / 3, withinPercentage(20));
  }

  @Test
  void netgensVersionNumberAndTheNamesOfAMedFileAreRead() {
    String file =
        new String(strip(Shape.TRIANGLE).bytes(), UTF_8)
            .replace("2.2 0 8", "2.000000 0 8")
            .replace("\"left\"", "\"left   \"");
    assertThat(
            LatticeFile.scenario(HEAT, file.getBytes(UTF_8)).rehearse().members().get(0).unknowns())
        .isEqualTo(9 * 5);
  }
}
