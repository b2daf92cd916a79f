package couplet.physics;

import static couplet.physics.Grids.allSides;
import static couplet.physics.Grids.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import couplet.linalg.Vectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SolidOrderTest {
  /** Both Lame constants are one. */
  private static final String MATERIAL = "material { shear-modulus = 1, poissons-ratio = 0.25 }";

  private static void checkSpace(
      int dimension, boolean simplices, int degree, String law, String exact, String force) {
    Orders.check(
        cells -> {
          String mesh =
              dimension == 2
                  ? Grids.skew(cells) + "simplices = " + simplices
                  : Grids.unit(3, cells, simplices);
          Rig rig =
              Plan.solid(
                      mesh,
                      MATERIAL,
                      "material.law = " + law,
                      "degree = " + degree,
                      "body-force = " + force,
                      allSides(dimension, "displacement = " + exact))
                  .solve();
          return new double[] {
            Vectors.norm(Orders.scattered(rig, "displacement", exact, rig.nodes()))
          };
        },
        dimension == 2 ? 6 : 4 / degree,
        degree + 1);
  }

  /**
   * A gradient, which meets the stiffness lambda + 2 mu, plus a field without divergence, which
   * meets mu.
   */
  @ParameterizedTest
  @CsvSource({
    "2, true, 1",
    "2, true, 2",
    "2, false, 1",
    "2, false, 2",
    "3, true, 1",
    "3, true, 2",
    "3, false, 1",
    "3, false, 2"
  })
  void linearSolidConvergesInSpace(int dimension, boolean simplices, int degree) {
    String wave = "0.1 * sin(x + y + z)";
    String force = 3 * dimension + " * " + wave;
    checkSpace(
        dimension,
        simplices,
        degree,
        "linear-elastic",
        vector(dimension, wave + " + 0.1 * sin(y)", wave + " + 0.1 * cos(x)", wave),
        vector(dimension, force + " + 0.1 * sin(y)", force + " + 0.1 * cos(x)", force));
  }

  /** For u = (f(x), g(x)) and s = 1 + f', P11 = mu (s - 1/s) + lambda ln(s) / s and P21 = mu g'. */
  @ParameterizedTest
  @CsvSource({"true, 1", "true, 2", "false, 1", "false, 2"})
  void neoHookeanSolidConvergesInSpace(boolean simplices, int degree) {
    String stretch = "(1 + 0.3 * cos(2 * x))";
    checkSpace(
        2,
        simplices,
        degree,
        "neo-hookean",
        vector(2, "0.15 * sin(2 * x)", "0.2 * cos(x)"),
        vector(
            2,
            "0.6 * sin(2 * x) * (1 + (2 - ln" + stretch + ") / " + stretch + "^2)",
            "0.2 * cos(x)"));
  }

  /** u = g(t) x^2 lies in the space, so all error is the integrator's. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "newmark",
        "generalised-alpha",
        "generalised-alpha, spectral-radius = 0.2",
        "generalised-alpha, spectral-radius = 1"
      })
  void unevenStepsAreOfSecondOrder(String integrator) {
    String swing = "(0.1 * (sin(3 * t) + cos(3 * t)))";
    String displacement = vector(2, swing + " * x^2", "0");
    String velocity = vector(2, "0.3 * (cos(3 * t) - sin(3 * t)) * x^2", "0");
    Orders.check(
        steps -> {
          Rig rig =
              Plan.solid(
                      Grids.square(1),
                      "integrator = " + integrator,
                      "material { law = linear-elastic, density = 2, youngs-modulus = 1, poissons-ratio = 0 }",
                      "initial { displacement = "
                          + displacement
                          + ", velocity = "
                          + velocity
                          + " }",
                      "body-force = " + vector(2, "-(18 * x^2 + 2) * " + swing, "0"),
                      "boundaries { left.displacement = [0, 0], right.traction = "
                          + vector(2, "2 * " + swing, "0")
                          + " }")
                  .start()
                  .unevenly(1, steps);
          return new double[] {
            rig.error("displacement", displacement), rig.error("velocity", velocity)
          };
        },
        40,
        2,
        2);
  }

  /** Equal forces on the four nodes of one cell move it rigidly. */
  @ParameterizedTest
  @ValueSource(strings = {"newmark", "generalised-alpha"})
  void coupledForceIsTakenToSecondOrder(String integrator) {
    Orders.check(
        steps -> {
          Rig rig =
              Plan.solid(
                      Grids.square(1),
                      MATERIAL,
                      "material.density = 4, degree = 1, integrator = " + integrator)
                  .reads("force", vector(2, "cos(2 * t)", "sin(2 * t)"), "left", "right")
                  .start()
                  .unevenly(1, steps);
          return new double[] {
            rig.error("displacement", vector(2, "(1 - cos(2 * t)) / 4", "t / 2 - sin(2 * t) / 4"))
          };
        },
        40,
        2);
  }

  /** The root is triple, which adds 4^(1/100) to the observed factor. */
  @ParameterizedTest
  @ValueSource(doubles = {0.3, 0.8, 1})
  void unresolvedVibrationDecaysByTheSpectralRadius(double radius) {
    Rig rig =
        Plan.solid(
                Grids.square(1),
                "degree = 1, spectral-radius = " + radius,
                "material { law = linear-elastic, density = 1, youngs-modulus = 1e14, poissons-ratio = 0 }",
                "initial.displacement = " + vector(2, "0.001 * x", "0"),
                "boundaries.left.displacement = [0, 0]")
            .start();
    assertThat(Orders.decay(rig, own -> own.probe("displacement", 1, 0.5)[0]))
        .isCloseTo(radius, withinPercentage(2));
  }
}
