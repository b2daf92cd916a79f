package couplet.physics;

import static couplet.physics.Grids.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import couplet.participant.InputException;
import couplet.participant.NumericalException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExactSolidTest {
  /** Both Lame constants are one, and Young's modulus is 2.5. */
  private static final String MATERIAL =
      "material { density = 3, shear-modulus = 1, poissons-ratio = 0.25 }";

  private static final String SYMMETRY = "boundaries { left.slip = true, bottom.slip = true }";

  /** A bar is pulled to 1.5 times its length by the nominal stress that its law gives for that. */
  @ParameterizedTest
  @CsvSource({
    "linear-elastic, strain",
    "linear-elastic, stress",
    "linear-elastic, none",
    "st-venant-kirchhoff, strain",
    "st-venant-kirchhoff, stress",
    "st-venant-kirchhoff, none",
    "neo-hookean, strain",
    "neo-hookean, stress",
    "neo-hookean, none"
  })
  void barStretchesAsItsLawSays(String law, String plane) {
    double stretch = 1.5;
    boolean held = plane.equals("strain");
    double modulus = held ? 2.5 / (1 - 0.25 * 0.25) : 2.5;
    double ratio = held ? 0.25 / (1 - 0.25) : 0.25;
    double strain = (stretch * stretch - 1) / 2;
    double width;
    double stress;
    if (law.equals("linear-elastic")) {
      width = 1 - ratio * (stretch - 1);
      stress = modulus * (stretch - 1);
    } else if (law.equals("st-venant-kirchhoff")) {
      width = Math.sqrt(1 - 2 * ratio * strain);
      stress = stretch * modulus * strain;
    } else {
      // The free sides have mu (width^2 - 1) + lambda ln J = 0.
      width = 1;
      for (int iteration = 0; iteration < 100; iteration++) {
        width -= (width * width - 1 + StrictMath.log(stretch * width * (held ? 1 : width))) / 4;
      }
      stress = stretch - width * width / stretch;
    }
    int dimension = plane.equals("none") ? 3 : 2;
    Rig rig =
        Plan.solid(
                Grids.unit(dimension, 2, held),
                MATERIAL,
                SYMMETRY,
                "material.law = " + law,
                dimension == 3 ? "boundaries.back.slip = true" : "plane = " + plane,
                "boundaries.right.traction = "
                    + vector(dimension, String.valueOf(stress), "0", "0"))
            .solve();
    assertThat(
            rig.error(
                "displacement",
                vector(dimension, "0.5 * x", (width - 1) + " * y", (width - 1) + " * z")))
        .isLessThan(1e-10);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "youngs-modulus = 2.5, poissons-ratio = 0.25",
        "youngs-modulus = 2.5, shear-modulus = 1",
        "shear-modulus = 1, poissons-ratio = 0.25"
      })
  void anyTwoConstantsGiveTheSameMaterial(String constants) {
    Rig rig =
        Plan.solid(
                Grids.square(1),
                SYMMETRY,
                "material { law = linear-elastic, " + constants + " }",
                "plane = stress, boundaries.right.traction = [1, 0]")
            .solve();
    assertThat(rig.error("displacement", vector(2, "0.4 * x", "-0.1 * y"))).isLessThan(1e-12);
  }

  /** The Cauchy stress of an even stretch s in 3D is (mu (s^2 - 1) + 3 lambda ln s) / s^3. */
  @Test
  void pressureActsOnTheDeformedArea() {
    double pressure = -(0.8 * 0.8 - 1 + 3 * StrictMath.log(0.8)) / (0.8 * 0.8 * 0.8);
    Rig rig =
        Plan.solid(
                Grids.unit(3, 1, false),
                MATERIAL,
                SYMMETRY,
                "material.law = neo-hookean, boundaries.back.slip = true",
                "boundaries { right.pressure = P, top.pressure = P, front.pressure = P }"
                    .replace("P", String.valueOf(pressure)))
            .solve();
    assertThat(rig.error("displacement", vector(3, "-0.2 * x", "-0.2 * y", "-0.2 * z")))
        .isLessThan(1e-10);
  }

  /** A thin ring has p R = E h (s^2 - 1) / 2, to within h / R. */
  @Test
  void thinRingInflatesToHalfAsWideAgain() {
    String mesh =
        """
        points { a = [1, 0], b = [1.001, 0], c = [0, 1.001], d = [0, 1] }
        blocks = [{ corners = a b c d, cells = [1, 16] }]
        arcs = [{ centre = [0, 0], along = a d }, { centre = [0, 0], along = b c }]
        boundaries { inside = a d, bottom = a b, left = c d }
        """;
    Rig rig =
        Plan.solid(
                mesh,
                SYMMETRY,
                "material { youngs-modulus = 1000, poissons-ratio = 0 }",
                "boundaries.inside.pressure = 0.625")
            .solve();
    assertThat(rig.error("displacement", vector(2, "0.5 * x", "0.5 * y"))).isLessThan(1e-3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"newmark", "generalised-alpha"})
  void thrownBodyFollowsItsParabola(String integrator) {
    Rig rig =
        Plan.solid(
                Grids.skew(2),
                MATERIAL,
                "gravity = [0, -10], initial.velocity = [1, 2], integrator = " + integrator)
            .start()
            .unevenly(1, 6);
    assertThat(rig.error("displacement", vector(2, "t", "2 * t - 5 * t^2"))).isLessThan(1e-10);
    assertThat(rig.error("velocity", vector(2, "1", "2 - 10 * t"))).isLessThan(1e-10);
  }

  @ParameterizedTest
  @CsvSource({
    "linear-elastic, 1, ''",
    "linear-elastic, 5, ''",
    "st-venant-kirchhoff, 5, ''",
    "neo-hookean, 3, ''",
    "linear-elastic, 12, boundaries.left.slip = true",
    "st-venant-kirchhoff, 4, boundaries.left.slip = true"
  })
  void unsupportedStaticBodyFailsClearly(String law, int cells, String support) {
    Plan plan =
        Plan.solid(
            Grids.skew(cells), MATERIAL, "gravity = [0, -0.01], material.law = " + law, support);
    assertThatThrownBy(plan::solve)
        .isInstanceOfAny(NumericalException.class, InputException.class)
        .hasMessageContaining("hold it in every direction");
  }

  @Test
  void crushedSolidSaysWhereItTurnedInsideOut() {
    Plan plan =
        Plan.solid(
            Grids.square(1),
            MATERIAL,
            SYMMETRY,
            "material.law = neo-hookean, boundaries.right.displacement = [-1.5, free]");
    assertThatThrownBy(plan::solve)
        .isInstanceOf(NumericalException.class)
        .hasMessageContaining("inside out at (");
  }
}
