package couplet.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import couplet.participant.InputException;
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

/** The choices of {@code stabilisation}, against exact solutions and finite differences. */
class UpwindFamilyTest {
  private static final String TEMPERATURE = "temperature";
  private static final String GRADED =
      "box { from = [0, 0], to = [1.2, 1], cells = [4, 3], grading = [2, 0.6] }";
  private static final String SHEARED =
      """
      points { a = [0, 0], b = [1, 0.2], c = [1.3, 1.2], d = [0.3, 1] }
      blocks = [{ corners = a b c d, cells = [4, 3] }]
      boundaries { bottom = a b, right = b c, top = c d, left = d a }
      """;

  /** An L of three blocks, each of which starts at another corner. */
  private static final String BENT =
      """
      points { a = [0, 0], b = [1, 0], c = [2.5, 0], d = [0, 1], e = [1, 1], f = [2.5, 1], g = [0, 1.7], h = [1, 1.7] }
      blocks = [{ corners = a b e d, cells = [3, 3] }, { corners = f e b c, cells = [3, 3] }, { corners = e h g d, cells = [3, 3] }]
      boundaries { bottom = a b c, right = c f e h, top = h g, left = g d a }
      """;

  static Plan linear(String mesh, String scheme, String... keys) {
    return Plan.transport(
        mesh,
        "density = 2, heat-capacity = 0.5, degree = 1, stabilisation = " + scheme,
        String.join("\n", keys));
  }

  static String strip(int cells) {
    return "box { from = [0, 0], to = [1, 0.25], cells = [" + cells + ", 1] }";
  }

  private static String mesh(String name) {
    return switch (name) {
      case "graded" -> GRADED;
      case "sheared" -> SHEARED;
      case "bent" -> BENT;
      case "skew" -> Grids.skew(2);
      case "triangles" -> Grids.small(2, true);
      case "tetrahedra" -> Grids.small(3, true);
      case "bricks" -> Grids.small(3, false);
      default -> Grids.unit(3, 3, false);
    };
  }

  private static int dimension(String mesh) {
    return List.of("tetrahedra", "bricks", "cubes").contains(mesh) ? 3 : 2;
  }

  /** With a conductivity of 10, the upstream bases blend their two directions. */
  @ParameterizedTest
  @CsvSource({
    "supg, skew, 0.2, upwind-weight = critical",
    "supg, triangles, 0.3, upwind-weight = clipped",
    "petrov-galerkin, skew, 0.2, ''",
    "petrov-galerkin, bricks, 0.4, upwind-weight = clipped",
    "variable-upwind, skew, 0.2, ''",
    "quadrature-upwind, skew, 0.2, ''",
    "quadrature-upwind, bricks, 0.2, upwind-weight = critical",
    "streamline-quadrature, skew, 0.2, ''",
    "streamline-quadrature, tetrahedra, 0.2, ''",
    "streamline-quadrature, bricks, 0.2, upwind-weight = clipped",
    "exponential, skew, 0.1, ''",
    "exponential, skew, 10, ''",
    "exponential, bricks, 0.2, ''",
    "qubg, sheared, 10, ''",
    "qubg, bricks, 0.2, ''",
    "qupg, graded, 10, ''",
    "cupg, sheared, 10, ''"
  })
  void derivativesMatchDifferences(String scheme, String mesh, double conductivity, String key) {
    Rig rig =
        linear(
                mesh(mesh),
                scheme,
                key,
                "integrator = generalised-alpha, source = \"x * y + t\"",
                "conductivity = " + conductivity,
                "boundaries.top { film-coefficient = 1, ambient-temperature = 2 }")
            .reads("velocity", Grids.vector(dimension(mesh), "1 + y + t", "x - 0.4", "z * x"))
            .reads(TEMPERATURE, "[x]", "bottom")
            .writes("heat-flow", "bottom")
            .start();
    FiniteDifferences.check(rig, 1, Step.between(0, 0.3));
  }

  /** The flux is exact too: k T' at x = 1, times the strip's width. */
  @Property(tries = 12, seed = "9")
  void theOptimalWeightIsExactAtTheNodesOfALine(
      @ForAll @DoubleRange(min = 0.5, max = 300) double peclet,
      @ForAll @IntRange(min = 2, max = 12) int cells,
      @ForAll boolean backwards) {
    int speed = backwards ? -1 : 1;
    double rate = speed * peclet;
    String layer = "(exp(" + rate + " * x) - 1) / (exp(" + rate + ") - 1)";
    for (String scheme :
        List.of(
            "supg",
            "petrov-galerkin",
            "quadrature-upwind",
            "streamline-quadrature",
            "exponential")) {
      String keys =
          "velocity = ["
              + speed
              + ", 0], boundaries.left.temperature = 0, conductivity = "
              + 1 / peclet;
      Rig plain = linear(strip(cells), scheme, keys, "boundaries.right.temperature = 1").solve();
      assertThat(plain.error(TEMPERATURE, Grids.vector(1, layer))).as(scheme).isLessThan(1e-11);
      assertThat(plain.over("heat-flow", "right"))
          .as(scheme)
          .isCloseTo(0.25 * speed / Math.expm1(-rate), within(1e-11));
      Rig heated =
          linear(strip(cells), scheme, keys, "source = 1, boundaries.right.temperature = 0")
              .solve();
      assertThat(heated.error(TEMPERATURE, Grids.vector(1, "(x - " + layer + ") / " + speed)))
          .as(scheme)
          .isLessThan(1e-11);
    }
  }

  /** Between two cells, T = (1 + (z - 1) Pe / 2) / (2 + z Pe), which gives the weight away. */
  @ParameterizedTest
  @CsvSource({
    "supg, '', 5, 0.6135673",
    "petrov-galerkin, upwind-weight = optimal, 5, 0.6135673",
    "quadrature-upwind, '', 5, 0.6135673",
    "variable-upwind, '', 5, 0.6",
    "variable-upwind, '', 1.5, 0",
    "supg, upwind-weight = critical, 5, 0.6",
    "quadrature-upwind, upwind-weight = critical, 1, 0",
    "petrov-galerkin, upwind-weight = clipped, 3, 0.5",
    "streamline-quadrature, upwind-weight = clipped, 8, 1"
  })
  void eachWeightAddsItsDiffusion(String scheme, String key, double peclet, double weight) {
    double middle =
        linear(
                strip(2),
                scheme,
                key,
                "velocity = [1, 0], conductivity = " + 0.5 / peclet,
                "boundaries { left.temperature = 0, right.temperature = 1 }")
            .solve()
            .probe(TEMPERATURE, 0.5, 0.1)[0];
    assertThat(1 / (1 - 2 * middle) - 2 / peclet).isCloseTo(weight, within(5e-8));
  }

  @Test
  void theExponentialBasisHoldsAnObliqueLayerOnGradedCells() {
    String exact = "exp(30 * (x - 1.2)) + exp(-20 * y) + exp(30 * (x - 1.2) - 20 * y)";
    Rig rig =
        linear(
                GRADED,
                "exponential",
                "velocity = [3, -2], conductivity = 0.1",
                Grids.allSides(2, "temperature = \"" + exact + "\""))
            .solve();
    assertThat(rig.error(TEMPERATURE, Grids.vector(1, exact))).isLessThan(1e-12);
  }

  /** Fails if the rate, the source or the Laplacian has another weight than convection. */
  @ParameterizedTest
  @CsvSource({
    "petrov-galerkin, skew, 1",
    "variable-upwind, graded, 1",
    "qubg, sheared, 2",
    "qubg, bent, 2",
    "qupg, graded, 2",
    "qupg, cubes, 2",
    "cupg, sheared, 3",
    "cupg, bent, 3"
  })
  void aBasisHoldsItsPolynomialsInATurningFlow(String scheme, String mesh, int degree) {
    String exact = "(1 + x + 2 * y)^" + degree + " + x * t";
    String slope = degree + " * (1 + x + 2 * y)^" + (degree - 1);
    String laplacian = 5 * degree * (degree - 1) + " * (1 + x + 2 * y)^(" + (degree - 2) + ")";
    Rig rig =
        linear(
                mesh(mesh),
                scheme,
                "conductivity = 0.05",
                "velocity = " + Grids.vector(dimension(mesh), "y - 0.4", "0.7 - x", "1"),
                "source = \"x + (y - 0.4) * t + (1 + y - 2 * x) * "
                    + slope
                    + " - 0.05 * "
                    + laplacian
                    + "\"",
                "initial.temperature = \"" + exact + "\"",
                Grids.allSides(dimension(mesh), "temperature = \"" + exact + "\""))
            .start()
            .stepTo(0.1);
    // With the first step's factors, one trial stops at 1e-12 of a field of up to 100. Take two.
    Step second = Step.between(0.1, 0.3);
    rig.participant().solve(second, rig.inputs(second), Rig.ACCURACY);
    rig.take(second);
    assertThat(rig.error(TEMPERATURE, Grids.vector(1, exact))).isLessThan(1e-10);
  }

  /** Heat that is released leaves by conduction, since the flow carries none in or out. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "petrov-galerkin",
        "variable-upwind",
        "quadrature-upwind",
        "streamline-quadrature",
        "exponential",
        "qubg",
        "qupg",
        "cupg"
      })
  void theWeakResidualLosesNoHeat(String scheme) {
    Rig rig =
        linear(
                GRADED,
                scheme,
                "velocity = [1, 0], conductivity = 0.05, source = \"5 * x\"",
                "boundaries { left.temperature = 1, right.temperature = 1, top.heat-flux = 2 }")
            .solve();
    assertThat(rig.over("heat-flow", "left", "right")).isCloseTo(3.6 + 2.4, within(1e-11));
  }

  /** The mean distance at the nodes from a step that the flow carries at a slope of 0.7. */
  private static double smear(String scheme) {
    String step = "tanh(1e6 * (y - 0.7 * x - 0.13))";
    double[] errors =
        linear(
                Grids.square(20),
                scheme,
                "velocity = [1, 0.7], conductivity = 1e-6",
                "boundaries { left.temperature = \"" + step + "\", bottom.temperature = -1 }")
            .solve()
            .errors(TEMPERATURE, Grids.vector(1, step));
    return Arrays.stream(errors).map(Math::abs).average().orElseThrow();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"supg", "streamline-quadrature", "petrov-galerkin", "qupg", "cupg", "qubg"})
  void anObliqueStepSmearsLessThanWithOnePointUpwinding(String scheme) {
    assertThat(smear(scheme)).isLessThan(smear("quadrature-upwind"));
  }

  @ParameterizedTest
  @CsvSource({
    "petrov-galerkin, graded, degree = 2, Set degree = 1",
    "streamline-quadrature, graded, degree = 2, Set degree = 1",
    "quadrature-upwind, triangles, '', the mesh has a triangle",
    "exponential, tetrahedra, '', the mesh has a tetrahedron",
    "qupg, skew, '', needs straight lines of cells",
    "cupg, graded, upwind-weight = critical, has no weight to choose",
    "variable-upwind, graded, upwind-weight = optimal, has no weight to choose"
  })
  void anUnsuitedChoiceIsRefused(String scheme, String mesh, String key, String message) {
    Plan plan =
        linear(mesh(mesh), scheme, key, "conductivity = 1, boundaries.left.temperature = 0");
    assertThatThrownBy(plan::solve)
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
