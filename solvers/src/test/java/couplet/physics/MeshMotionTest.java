package couplet.physics;

import static couplet.physics.Grids.allSides;
import static couplet.physics.Grids.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import couplet.linalg.Vectors;
import couplet.participant.NumericalException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MeshMotionTest {
  private static final String OUTPUT = "mesh-displacement";

  private static double error(Rig rig, String exact) {
    return Rig.largest(
        Vectors.sum(rig.output(OUTPUT).values(), -1, Field.of(exact).on(rig.grid(OUTPUT), 0)));
  }

  @ParameterizedTest
  @CsvSource({
    "2, false, stiffening = 0",
    "3, true, stiffening = 0",
    "2, true, 'method = pseudo-elastic, stiffening = 0'",
    "3, false, 'method = pseudo-elastic, stiffening = 0'"
  })
  void linearFieldIsReproduced(int dimension, boolean simplices, String keys) {
    String linear =
        vector(dimension, "0.1 + 0.2 * x - 0.1 * y", "0.3 * x + 0.1 * z", "0.1 * (x - y + z)");
    Rig rig =
        Plan.motion(
                Grids.small(dimension, simplices),
                keys,
                allSides(dimension, "displacement = " + linear),
                "boundaries.top = null")
            .reads("displacement", linear, "top")
            .solve();
    assertThat(error(rig, linear)).isLessThan(1e-13);
  }

  @ParameterizedTest
  @CsvSource({"boundaries.right.slip = false", "boundaries.right {}"})
  void boundaryWithoutAConditionStaysInPlace(String keys) {
    Rig rig = Plan.motion(Grids.square(2), keys).reads("displacement", "[0.1, 0]", "left").solve();
    assertThat(Rig.largest(rig.probe("displacement", 1, 0.5))).isLessThan(1e-14);
  }

  /**
   * Two cells of heights 0.2 and 0.8 are springs in series, of stiffness height^-(1 + stiffening).
   */
  @ParameterizedTest
  @CsvSource({
    "stiffening = 0, 0",
    "'method = harmonic, stiffening = 1', 1",
    "method = pseudo-elastic, 1",
    "stiffening = 2, 2"
  })
  void stiffeningSparesTheSmallCell(String keys, int power) {
    Rig rig =
        Plan.motion(
                "box { from = [0, 0], to = [1, 1], cells = [1, 2], grading = [1, 4] }",
                keys,
                "boundaries { left.slip = true, right.slip = true }")
            .reads("displacement", "[0, 0.1]", "bottom")
            .solve();
    double squeeze = 0.1 - rig.probe("displacement", 0.5, 0.2)[1];
    assertThat(squeeze).isCloseTo(0.1 / (1 + StrictMath.pow(4, 1 + power)), within(1e-13));
  }

  @Test
  void boundariesWithoutAConditionStayInPlace() {
    Rig rig =
        Plan.motion(Grids.square(3))
            .reads("displacement", vector(2, "0", "0.4 * x * (1 - x)"), "bottom")
            .solve();
    assertThat(rig.probe("displacement", 0.5, 0))
        .containsExactly(new double[] {0, 0.1}, within(1e-14));
    assertThat(rig.probe("displacement", 0, 0.5)).containsExactly(new double[2], within(1e-14));
    assertThat(rig.probe("displacement", 0.5, 1)).containsExactly(new double[2], within(1e-14));
  }

  @Test
  void initialWallDisplacementMovesTheMeshBeforeTheFirstStep() {
    Rig rig =
        Plan.motion(Grids.square(2), "boundaries { left.slip = true, right.slip = true }")
            .reads("displacement", "[0, 0.1]", "bottom")
            .start();
    assertThat(rig.probe("displacement", 0.5, 0.5))
        .containsExactly(new double[] {0, 0.05}, within(1e-13));
  }

  @Test
  void fluidSaysWhereTheMotionInvertedACell() {
    Plan plan =
        Plan.fluid(
                Grids.square(4),
                "density = 1, dynamic-viscosity = 1, boundaries.left.no-slip = true")
            .reads(OUTPUT, vector(2, "-2 * max(0, x - 0.75)", "0"));
    assertThatThrownBy(plan::solve)
        .isInstanceOf(NumericalException.class)
        .hasMessageContaining("inverted the cell at (0.");
  }
}
