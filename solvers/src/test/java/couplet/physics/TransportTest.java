package couplet.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import couplet.linalg.Vectors;
import couplet.participant.InputException;
import couplet.participant.ProbeRequest;
import couplet.participant.Step;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Convection and diffusion against exact solutions and finite differences. */
class TransportTest {
  private static final String TEMPERATURE = "temperature";
  private static final String UNIT_CAPACITY = "density = 2, heat-capacity = 0.5";

  private static String quoted(String key, String formula) {
    return key + " = \"" + formula + "\"";
  }

  private static String list(String formula) {
    return Grids.vector(1, formula);
  }

  /** Has every term, condition and port. */
  private static Plan everything(int dimension, boolean simplices, String... keys) {
    return Plan.transport(
            Grids.small(dimension, simplices),
            "density = 1.3, heat-capacity = 2",
            quoted("source", "x * y + t"),
            quoted("initial.temperature", "x - y"),
            "boundaries.top { heat-flux = x, film-coefficient = \"1 + x + t\", ambient-temperature = 2 }",
            quoted("boundaries.left.temperature", "y + t"),
            String.join("\n", keys))
        .reads("velocity", Grids.vector(dimension, "1 + y + t", "x - 0.4", "z * x"))
        .reads(TEMPERATURE, list("x + t"), "bottom")
        .reads("heat-flow", list("y - t"), "right")
        .writes("heat-flow", "bottom")
        .writes(TEMPERATURE, "right");
  }

  @ParameterizedTest
  @CsvSource({
    "2, true, 2, 0.1, bdf2",
    "2, false, 2, 0.1, generalised-alpha",
    "2, false, 1, 40, bdf2",
    "3, true, 1, 0.1, generalised-alpha",
    "3, false, 2, 0.5, bdf2"
  })
  void derivativesMatchDifferences(
      int dimension, boolean simplices, int degree, double conductivity, String integrator) {
    Rig rig =
        everything(
                dimension,
                simplices,
                "degree = " + degree,
                "conductivity = " + conductivity,
                "integrator = " + integrator)
            .start();
    FiniteDifferences.check(rig, 1, Step.between(0, 0.3), Step.between(0.3, 0.5));
  }

  /** The weight along the flow vanishes with the flow, but its derivative does not. */
  @ParameterizedTest
  @CsvSource({"2, true, 1", "2, false, 2", "3, false, 1"})
  void derivativesMatchDifferencesInAFluidAtRest(int dimension, boolean simplices, int degree) {
    Rig rig =
        Plan.transport(
                Grids.small(dimension, simplices),
                UNIT_CAPACITY,
                "conductivity = 0.1, source = 1, degree = " + degree)
            .reads("velocity", Grids.vector(dimension, "0", "0", "0"))
            .start();
    FiniteDifferences.check(rig, 1, Step.between(0, 0.3));
  }

  @Property(tries = 20, seed = "4")
  void upwindingIsExactAtTheNodesOfALine(
      @ForAll @DoubleRange(min = 0.5, max = 200) double peclet,
      @ForAll @IntRange(min = 2, max = 20) int cells,
      @ForAll boolean heated) {
    String layer = "(exp(" + peclet + " * x) - 1) / (exp(" + peclet + ") - 1)";
    Rig rig =
        Plan.transport(
                "box { from = [0, 0], to = [1, 0.3], cells = [" + cells + ", 1] }",
                UNIT_CAPACITY,
                "degree = 1, velocity = [1, 0], conductivity = " + 1 / peclet,
                "source = " + (heated ? 1 : 0),
                "boundaries { left.temperature = 0, right.temperature = " + (heated ? 0 : 1) + " }")
            .solve();
    assertThat(rig.error(TEMPERATURE, list(heated ? "x - " + layer : layer))).isLessThan(1e-11);
  }

  @ParameterizedTest
  @CsvSource({"40, 1.928e-3, 5e-7", "80, 4.795e-4, 5e-8"})
  void withoutUpwindingTheErrorIsGalerkins(int cells, double error, double rounding) {
    Rig rig =
        Plan.transport(
                "box { from = [0, 0], to = [1, 0.1], cells = [" + cells + ", 1] }",
                UNIT_CAPACITY,
                "degree = 1, velocity = [1, 0], conductivity = 0.1, stabilisation = none",
                "boundaries { left.temperature = 0, right.temperature = 1 }")
            .solve();
    assertThat(rig.error(TEMPERATURE, list("(exp(10 * x) - 1) / (exp(10) - 1)")))
        .isCloseTo(error, within(rounding));
  }

  /** Fails if upwinding leaves out the rate, the source or the Laplacian, or the map's bend. */
  @ParameterizedTest
  @CsvSource({"2, true", "2, false", "3, true", "3, false"})
  void quadraticCellsHoldAQuadraticFieldInAFastFlow(int dimension, boolean simplices) {
    String exact = "x^2 + 2 * y^2 + x * t";
    Rig rig =
        Plan.transport(
                dimension == 2 ? Grids.small(2, simplices) : Grids.unit(3, 2, simplices),
                UNIT_CAPACITY,
                "conductivity = 0.05, velocity = " + Grids.vector(dimension, "1 + y", "t - x", "1"),
                quoted("source", "x + (1 + y) * (2 * x + t) + (t - x) * 4 * y - 0.3"),
                quoted("initial.temperature", exact),
                Grids.allSides(dimension, quoted(TEMPERATURE, exact)))
            .start()
            .stepTo(0.1, 0.3, 0.4);
    assertThat(rig.error(TEMPERATURE, list(exact))).isLessThan(1e-11);
  }

  @ParameterizedTest
  @CsvSource({
    "2, true, 1, 8",
    "2, false, 1, 8",
    "2, true, 2, 4",
    "2, false, 2, 4",
    "3, true, 1, 4",
    "3, false, 1, 4",
    "3, true, 2, 2",
    "3, false, 2, 2"
  })
  void theOrderInSpaceIsOneAboveTheDegree(
      int dimension, boolean simplices, int degree, int coarse) {
    String exact = "sin(x + 2 * y + z / 2)";
    Orders.check(
        cells -> {
          Rig rig =
              Plan.transport(
                      dimension == 2
                          ? "simplices = " + simplices + "\n" + Grids.skew(cells)
                          : Grids.unit(3, cells, simplices),
                      UNIT_CAPACITY,
                      "conductivity = 0.5, degree = " + degree,
                      "velocity = " + Grids.vector(dimension, "1", "x", "0"),
                      quoted(
                          "source",
                          "(1 + 2 * x) * cos(x + 2 * y + z / 2) + "
                              + (dimension == 2 ? 2.5 : 2.625)
                              + " * "
                              + exact),
                      Grids.allSides(dimension, quoted(TEMPERATURE, exact)))
                  .solve();
          return new double[] {
            Vectors.norm(Orders.scattered(rig, TEMPERATURE, list(exact), rig.nodes()))
          };
        },
        coarse,
        degree + 1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"bdf2", "generalised-alpha"})
  void unevenStepsAreOfSecondOrder(String integrator) {
    String exact = "(1 + x^2) * cos(2 * t)";
    Orders.check(
        steps ->
            new double[] {
              Plan.transport(
                      Grids.square(2),
                      UNIT_CAPACITY,
                      "conductivity = 0.2, velocity = [\"1 + t\", 0], integrator = " + integrator,
                      quoted(
                          "source",
                          "-2 * (1 + x^2) * sin(2 * t) + ((1 + t) * 2 * x - 0.4) * cos(2 * t)"),
                      quoted("initial.temperature", exact),
                      quoted("boundaries.left.temperature", exact),
                      quoted("boundaries.right.heat-flux", "0.4 * cos(2 * t) - (1 + t)"),
                      quoted("boundaries.right.film-coefficient", "1 + t"),
                      quoted("boundaries.right.ambient-temperature", exact + " + 1"))
                  .start()
                  .unevenly(1, steps)
                  .error(TEMPERATURE, list(exact))
            },
        40,
        2);
  }

  @Test
  void theHeatThatIsReleasedLeavesByTheBoundaries() {
    Rig rig =
        Plan.transport(
                Grids.square(3),
                "conductivity = 2, source = \"6 * x\"",
                "boundaries { top.heat-flux = 5, right { film-coefficient = 3, ambient-temperature = 1 } }")
            .reads(TEMPERATURE, list("y^2"), "left")
            .writes("heat-flow", "left")
            .solve();
    double port = Arrays.stream(rig.output("heat-flow@left").values()).sum();
    assertThat(heatFlow(rig, "top")).isCloseTo(-5, within(1e-12));
    assertThat(heatFlow(rig, "bottom")).isZero();
    assertThat(heatFlow(rig, "left")).isCloseTo(port, within(1e-12));
    assertThat(port + heatFlow(rig, "right")).isCloseTo(3 + 5, within(1e-11));
  }

  private static double heatFlow(Rig rig, String on) {
    return rig.participant()
        .probe(new ProbeRequest("flow", "heat-flow", new double[0], List.of(on), "plan.conf:1"))
        .read()[0];
  }

  @ParameterizedTest
  @ValueSource(strings = {"bdf2", "generalised-alpha"})
  void aRestoredRunGoesOnWithTheSameBytes(String integrator) {
    Plan plan = everything(2, false, "conductivity = 0.1, integrator = " + integrator);
    Rig first = plan.start().stepTo(0.1, 0.3);
    Rig second = plan.start();
    second.participant().restore(first.participant().save());
    assertThat(heatFlow(second, "top")).isEqualTo(heatFlow(first, "top"));
    Step step = Step.between(0.3, 0.4);
    assertThat(second.take(step).nodal(TEMPERATURE)).isEqualTo(first.take(step).nodal(TEMPERATURE));
    assertThat(heatFlow(second, "bottom")).isEqualTo(heatFlow(first, "bottom"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "degree = 3 | must be 1 or 2",
        "velocity = [1, 0] | missing the key \"density\"",
        "velocity = [1, 0, 0] | the mesh is 2D",
        "boundaries.lfet.heat-flux = 1 | Did you mean \"left\"",
        "boundaries.top { temperature = 1, heat-flux = 1 } | neither a heat-flux nor a film",
        "boundaries.top.film-coefficient = 1 | missing the key \"ambient-temperature\"",
        "boundaries.top { film-coefficient = -1, ambient-temperature = 0 } | must be 0 or more",
        "boundaries.right.temperature = 1 | the heat would be lost",
        "boundaries.top.heat-flux = 1 | nothing sets the level",
        "boundaries.top.temperature = 1, initial.temperature = \"1 / x\" | NaN or infinite"
      })
  void mistakesAreExplained(String keys, String message) {
    Plan plan =
        Plan.transport(Grids.square(2), "conductivity = 1", keys)
            .reads("heat-flow", "[0]", "right");
    assertThatThrownBy(plan::solve)
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
