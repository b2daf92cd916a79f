package couplet.physics;

import static couplet.physics.Grids.vector;
import static org.assertj.core.api.Assertions.assertThat;

import couplet.participant.Step;
import couplet.participant.Warning;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Solids under a pressure from all sides. */
class SqueezedSolidTest {

  /** A strip with a unit shear modulus, whose root shrinks as the pressure would have it. */
  private static Plan strip(String law, int degree, int cells, double pressure) {
    return Plan.solid(
        "box { from = [0, -0.025], to = [1, 0.025], cells = [" + cells + ", 1] }",
        "degree = " + degree,
        "material { shear-modulus = 1, poissons-ratio = 0.49, law = " + law + " }",
        Grids.allSides(2, "pressure = " + pressure),
        "boundaries.left.displacement = " + vector(2, "0", "-y * " + pressure / 100),
        "boundaries.right.traction = [0, 1e-5]");
  }

  @ParameterizedTest
  @CsvSource({
    "linear-elastic, 1, 4, 0.2, ''",
    "neo-hookean, 2, 10, 0.2, ''",
    "neo-hookean, 1, 20, 0.005, ''",
    "neo-hookean, 1, 4, 0.02, squeezed-cells",
    "st-venant-kirchhoff, 2, 10, 0.005, ''",
    "st-venant-kirchhoff, 2, 10, 0.1, ambient-pressure"
  })
  void thereIsAWarningJustIfTheBendingChanges(
      String law, int degree, int cells, double pressure, String kind) {
    Plan plan = strip(law, degree, cells, pressure);
    double squeezed = plan.solve().probe("displacement", 1, 0)[1];
    double change =
        squeezed / strip(law, degree, cells, 0).solve().probe("displacement", 1, 0)[1] - 1;

    assertThat(plan.warnings().stream().map(Warning::id).collect(Collectors.joining()))
        .isEqualTo(kind);
    assertThat(Math.abs(change)).isBetween(kind.isEmpty() ? 0 : 0.03, kind.isEmpty() ? 0.01 : 1);
  }

  @ParameterizedTest
  @CsvSource({
    "2, linear-elastic, moves = fluid, axisymmetric = true",
    "2, neo-hookean, type = navier-stokes, material.poissons-ratio = 0.49",
    "3, linear-elastic, moves = fluid, degree = 1"
  })
  void theMeanPressureOfAFluidHasAnExactTangent(
      int dimension, String law, String other, String keys) {
    Plan plan =
        Plan.solid(
                Grids.small(dimension, false),
                "material { density = 1, shear-modulus = 1, poissons-ratio = 0.3, law = "
                    + law
                    + " }",
                "boundaries.left.displacement = " + vector(dimension, "0", "0", "0"),
                keys)
            .reads("force", vector(dimension, "x", "y + t", "1"), "top", "right")
            .writes("displacement", "top", "right");
    int alone = plan.start().participant().unknowns();
    Rig rig = plan.beside(other).start();

    assertThat(rig.participant().unknowns()).isEqualTo(alone + 1);
    FiniteDifferences.check(
        rig, 0.01, Step.between(0, 0.2), Step.between(0.2, 0.3), Step.between(0.3, 0.5));
  }
}
