package couplet.physics;

import static couplet.physics.Grids.allSides;
import static couplet.physics.Grids.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import couplet.participant.Step;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Thin and nearly incompressible parts, on cells that would lock. */
class LockingTest {
  /** A block with no two faces parallel, and none flat. */
  static final String WARPED =
      """
      points {
        a = [0, 0, 0], b = [1, 0.1, -0.1], c = [1.2, 1.1, 0.1], d = [-0.1, 0.8, 0]
        e = [0.1, -0.1, 0.9], f = [0.9, 0, 1.2], g = [1.3, 1.2, 0.8], h = [0, 1, 1.1]
      }
      blocks = [{ corners = a b c d e f g h, cells = [2, 2, 2], grading = [2, 0.7, 1.5] }]
      boundaries {
        left = [a d h e], right = [b c g f], bottom = [a b f e], top = [d c g h]
        back = [a b c d], front = [e f g h]
      }
      """;

  private static final String STANDARD = "formulation = standard";

  private static String strip(int dimension, double thickness, int cells) {
    return dimension == 2
        ? "box { from = [0, 0], to = [1, " + thickness + "], cells = [" + cells + ", 1] }"
        : "box { from = [0, 0, 0], to = [1, "
            + thickness
            + ", 0.05], cells = ["
            + cells
            + ", 1, 1] }";
  }

  static String quarterRing(double outer, int across, int around) {
    return "points { a = [1, 0], b = ["
        + outer
        + ", 0], c = [0, "
        + outer
        + "], d = [0, 1] }\n"
        + "blocks = [{ corners = a b c d, cells = ["
        + across
        + ", "
        + around
        + "] }]\n"
        + """
        arcs = [{ centre = [0, 0], along = a d }, { centre = [0, 0], along = b c }]
        boundaries { inside = a d, bottom = a b, left = d c }
        """;
  }

  @ParameterizedTest
  @CsvSource({
    "2, 1, linear-elastic",
    "2, 1, st-venant-kirchhoff",
    "2, 2, neo-hookean",
    "3, 1, linear-elastic",
    "3, 1, st-venant-kirchhoff",
    "3, 1, neo-hookean"
  })
  void distortedCellsPassThePatchTest(int dimension, int degree, String law) {
    String exact =
        vector(
            dimension,
            "0.1 * x + 0.05 * y",
            "0.03 * x - 0.04 * y + 0.02 * z",
            "0.06 * z - 0.05 * x");
    Rig rig =
        Plan.solid(
                dimension == 2 ? Grids.skew(3) : WARPED,
                "formulation = locking-free, degree = " + degree,
                "material { youngs-modulus = 1, poissons-ratio = 0.3, law = " + law + " }",
                allSides(dimension, "displacement = " + exact))
            .solve();
    assertThat(rig.error("displacement", exact)).isLessThan(1e-12);
    double[] stress = rig.nodal("stress");
    for (int k = 6; k < stress.length; k++) {
      assertThat(stress[k]).isCloseTo(stress[k % 6], within(1e-11));
    }
  }

  /** The tip of a beam under an end shear q drops by 4 q L^3 / (E h^2). */
  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void thinCantileverNeedsOneCellThroughItsThickness(int dimension) {
    assertThat(cantileverTip(dimension, "")).isCloseTo(4, withinPercentage(0.5));
    assertThat(cantileverTip(dimension, STANDARD)).isLessThan(0.01);
  }

  private static double cantileverTip(int dimension, String keys) {
    return Plan.solid(
            strip(dimension, 1e-3, 10),
            "degree = 1",
            keys,
            "material { law = linear-elastic, youngs-modulus = 1e6, poissons-ratio = 0 }",
            "boundaries.left.displacement = " + vector(dimension, "0", "0", "0"),
            "boundaries.right.traction = " + vector(dimension, "0", "1", "0"))
        .solve()
        .probe("displacement", dimension == 2 ? new double[] {1, 0} : new double[] {1, 0, 0})[1];
  }

  /** Pure bending is in the enhanced space, with the thinning that Poisson's ratio asks for. */
  @ParameterizedTest
  @ValueSource(doubles = {0.3, 0.4999})
  void pureBendingOfBricksIsExact(double ratio) {
    String exact =
        vector(3, "-x * y", "(x^2 + " + ratio + " * (y^2 - z^2)) / 2", ratio + " * y * z");
    Rig rig =
        Plan.solid(
                "box { from = [0, -0.05, -0.1], to = [2, 0.05, 0.1], cells = [3, 1, 2] }",
                "degree = 1",
                "material { law = linear-elastic, youngs-modulus = 1, poissons-ratio = "
                    + ratio
                    + " }",
                "boundaries.left.displacement = " + exact,
                "boundaries.right.traction = " + vector(3, "-y", "0", "0"))
            .solve();
    assertThat(rig.error("displacement", exact)).isLessThan(1e-6);
    assertThat(rig.probe("stress-xx", 1, 0.05, 0)[0]).isCloseTo(-0.05, within(1e-7));
  }

  /**
   * The corner rises by 7.769 (Simo and Rifai's data). FEniCS's P2-P1 on 32 and 64 graded cells a
   * side gives 7.742 and 7.757, which extrapolate to 7.77.
   */
  @ParameterizedTest
  @CsvSource({"1, 32", "2, 16"})
  void nearlyIncompressibleCooksMembrane(int degree, int cells) {
    Rig rig =
        Plan.solid(
                "points { a = [0, 0], b = [48, 44], c = [48, 60], d = [0, 44] }\n"
                    + "blocks = [{ corners = a b c d, cells = ["
                    + cells
                    + ", "
                    + cells
                    + "] }]\n"
                    + "boundaries { left = a d, right = b c }",
                "formulation = locking-free, degree = " + degree,
                "material { law = linear-elastic, youngs-modulus = 250, poissons-ratio = 0.4999 }",
                "boundaries { left.displacement = [0, 0], right.traction = [0, 6.25] }")
            .solve();
    assertThat(rig.probe("displacement", 48, 60)[1]).isCloseTo(7.769, withinPercentage(2));
  }

  /** Lame: radii 1 and 3 under unit pressure have a mean stress in the plane of 1/8. */
  @ParameterizedTest
  @CsvSource({"1, false, 16", "2, false, 6", "2, true, 12"})
  void nearlyIncompressibleThickCylinder(int degree, boolean simplices, int cells) {
    double ratio = 0.4999;
    Rig rig =
        Plan.solid(
                quarterRing(3, cells, cells) + "simplices = " + simplices,
                "formulation = locking-free, degree = " + degree,
                "material { law = linear-elastic, youngs-modulus = 1, poissons-ratio = "
                    + ratio
                    + " }",
                "boundaries { inside.pressure = 1, left.slip = true, bottom.slip = true }")
            .solve();
    assertThat(rig.probe("displacement", 1, 0)[0])
        .isCloseTo((1 + ratio) * (1 - 2 * ratio + 9) / 8, withinPercentage(1));
    assertThat(rig.probe("stress-zz", 1.2, 1.6)[0]).isCloseTo(2 * ratio / 8, withinPercentage(2));
  }

  /** A quarter circle's tip moves along an end force P by pi P R^3 / (4 E I). */
  @Test
  void thinArchOnACurvedMeshBends() {
    double thickness = 0.01;
    double radius = 1 + thickness / 2;
    Rig rig =
        Plan.solid(
                quarterRing(1 + thickness, 1, 32),
                "degree = 1, plane = stress",
                "material { law = linear-elastic, youngs-modulus = 1e6, poissons-ratio = 0.3 }",
                "boundaries { bottom.displacement = [0, 0], left.traction = [0, 1] }")
            .solve();
    assertThat(rig.probe("displacement", 0, radius)[1])
        .isCloseTo(
            3 * Math.PI * radius * radius * radius / (1e6 * thickness * thickness),
            withinPercentage(1));
  }

  /** The elastica with P L^2 / (E I) = 10 turns by 82 degrees (Mattiasson, 1981). */
  @ParameterizedTest
  @CsvSource({"2, st-venant-kirchhoff", "2, neo-hookean", "3, st-venant-kirchhoff"})
  void thinCantileverFollowsTheElastica(int dimension, String law) {
    Rig rig =
        Plan.solid(
                strip(dimension, 0.01, 32),
                "degree = 1, integrator = static",
                "material { youngs-modulus = 1.2e5, poissons-ratio = 0, law = " + law + " }",
                "boundaries.left.displacement = " + vector(dimension, "0", "0", "0"),
                "boundaries.right.traction = " + vector(dimension, "0", "10 * t^2", "0"))
            .start()
            .gradually(1, 12);
    double[] tip =
        rig.probe(
            "displacement", dimension == 2 ? new double[] {1, 0.005} : new double[] {1, 0.005, 0});
    assertThat(tip[0]).isCloseTo(-0.55500, withinPercentage(1));
    assertThat(tip[1]).isCloseTo(0.81061, withinPercentage(1));
  }

  @Test
  void mixedShapesHaveAnExactTangentAndAnEvenStress(@TempDir Path directory) {
    String mesh = HybridCube.mesh(directory, 2, 0.06);
    String material =
        "degree = 1, material { density = 1, youngs-modulus = 5, poissons-ratio = 0 }";
    FiniteDifferences.check(
        Plan.solid(mesh, material, "material.poissons-ratio = 0.4").start(),
        0.01,
        Step.between(0, 0.2));
    Rig rig =
        Plan.solid(
                mesh,
                material,
                "material.law = linear-elastic",
                "boundaries { left.displacement = [0, 0, 0], right.traction = [2, 0, 0] }")
            .solve();
    assertThat(rig.error("von-mises", "[2]")).isLessThan(1e-10);
  }

  @ParameterizedTest
  @CsvSource({
    "2, 1, st-venant-kirchhoff, plane = stress",
    "2, 1, neo-hookean, plane = strain",
    "2, 2, neo-hookean, plane = strain",
    "3, 1, linear-elastic, integrator = newmark",
    "3, 1, st-venant-kirchhoff, integrator = static",
    "3, 1, neo-hookean, integrator = generalised-alpha"
  })
  void tangentIsExactOnDistortedCells(int dimension, int degree, String law, String keys) {
    Plan plan =
        Plan.solid(
            dimension == 2 ? Grids.skew(2) : WARPED,
            keys,
            "formulation = locking-free, degree = " + degree,
            "material { density = 1, youngs-modulus = 5, poissons-ratio = 0.45, law = "
                + law
                + " }",
            "boundaries.left.displacement = " + vector(dimension, "0", "0", "0"));
    FiniteDifferences.check(plan.start(), 0.02, Step.between(0, 0.2));
  }
}
