package couplet.physics;

import static couplet.physics.Grids.allSides;
import static couplet.physics.Grids.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import couplet.participant.InputException;
import couplet.participant.Step;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Bodies of revolution, with the solid's three cases of Chen and Sheu (2003). */
class AxisymmetricSolidTest {
  private static final String AXISYMMETRIC = "axisymmetric = true";
  private static final String STEEL = "material { youngs-modulus = 1, poissons-ratio = 0.3 }";
  private static final String RING = "box { from = [0, 1], to = [1, 2], cells = [2, 2] }";

  /** The solution lies in the space, so all error is the integrator's. */
  private static double manufacturedError(boolean axisymmetric, int cells, double end, int steps) {
    String wave = "exp(-t) * x^2 * y^2";
    String exact = vector(2, wave, wave);
    String axial = axisymmetric ? "12 * x * y - 4 * x^2" : "8 * x * y - 2 * x^2";
    String radial = axisymmetric ? "9 * x^2" : "6 * x^2";
    return Plan.solid(
            Grids.square(cells),
            "axisymmetric = " + axisymmetric,
            "material { law = linear-elastic, density = 1, shear-modulus = 1, poissons-ratio = 0.25 }",
            "initial { displacement = "
                + exact
                + ", velocity = "
                + vector(2, "-" + wave, "-" + wave)
                + " }",
            "body-force = "
                + vector(
                    2,
                    wave + " + exp(-t) * (-6 * y^2 - " + axial + ")",
                    wave + " + exp(-t) * (-8 * x * y - 2 * y^2 - " + radial + ")"),
            allSides(2, "displacement = " + exact))
        .start()
        .stepTo(IntStream.rangeClosed(1, steps).mapToDouble(k -> end * k / steps).toArray())
        .error("displacement", exact);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  @Tag("slow")
  void manufacturedMotionHasOnlyASecondOrderErrorInTime(boolean axisymmetric) {
    assertThat(manufacturedError(axisymmetric, 5, 2, 2000)).isLessThan(1e-7);
    Orders.check(steps -> new double[] {manufacturedError(axisymmetric, 2, 0.5, steps)}, 100, 2);
  }

  private static Rig tube(String keys, int cells, String ends) {
    return Plan.solid(
            "box { from = [0, 0.005], to = [0.05, 0.006], cells = [4, " + cells + "] }",
            AXISYMMETRIC,
            keys,
            "material { law = linear-elastic, youngs-modulus = 5e5, poissons-ratio = 0.49 }",
            "boundaries { bottom.pressure = 2668, left.slip = true, " + ends + " }")
        .solve();
  }

  /** The paper's own values miss the exact ones by 2e-10 m, on eleven nodes through the wall. */
  @ParameterizedTest
  @CsvSource({"degree = 2, 5", "degree = 1, 20"})
  void thickTubeWidensAsInThePapersTable(String keys, int cells) {
    double[] table = {1.610259, 1.572590, 1.538628, 1.507974, 1.480288, 1.455273};
    Rig free = tube(keys, cells, "");
    Rig held = tube(keys, 2 * cells, "right.slip = true");
    double tolerance = cells == 5 ? 2e-10 : 1e-4 * 1.6e-4;
    for (int k = 0; k < table.length; k++) {
      assertThat(free.probe("displacement", 0.025, 0.005 + 0.0002 * k)[1])
          .isCloseTo(1e-4 * table[k], within(tolerance));
    }
    assertThat(held.probe("displacement", 0.025, 0.005)[1])
        .isCloseTo(1.319084e-4, within(tolerance));
    assertThat(held.probe("displacement", 0.025, 0.006)[1])
        .isCloseTo(1.105862e-4, within(tolerance));
    assertThat(
            tube(keys + ", formulation = locking-free", cells, "")
                .probe("stress-zz", 0.025, 0.005)[0])
        .isCloseTo(2668.0 * 61 / 11, withinPercentage(1));
  }

  /**
   * An incompressible neo-Hookean tube in plane strain has the pressure mu (ln(a / b) + (1 / b^2 -
   * 1 / a^2) / 2), where a and b are its inner and outer stretches.
   */
  @ParameterizedTest
  @CsvSource({"1, 16", "2, 4"})
  void rubberTubeInflatesUnderAFollowingPressure(int degree, int cells) {
    double inner = 1.5;
    double outer = Math.sqrt(4 + inner * inner - 1) / 2;
    double pressure =
        StrictMath.log(inner / outer) + (1 / (outer * outer) - 1 / (inner * inner)) / 2;
    Rig rig =
        Plan.solid(
                "box { from = [0, 1], to = [0.2, 2], cells = [1, " + cells + "] }",
                AXISYMMETRIC,
                "formulation = locking-free, integrator = static, degree = " + degree,
                "material { law = neo-hookean, shear-modulus = 1, poissons-ratio = 0.4999 }",
                "boundaries { left.slip = true, right.slip = true, bottom.pressure = \"t * "
                    + pressure
                    + "\" }")
            .start()
            .gradually(1, 10);
    assertThat(rig.probe("displacement", 0, 1)[1]).isCloseTo(inner - 1, withinPercentage(0.3));
  }

  /** The centre of a clamped plate sinks by p R^4 / (64 D). */
  @Test
  void thinDiscBendsWithOneCellThroughItsThickness() {
    Rig rig =
        Plan.solid(
                "box { from = [0, 0], to = [0.01, 1], cells = [1, 32] }",
                AXISYMMETRIC,
                "degree = 1, material { law = linear-elastic, youngs-modulus = 1e6, poissons-ratio = 0.3 }",
                "boundaries { left.pressure = 1, top.displacement = [0, 0] }")
            .solve();
    assertThat(rig.probe("displacement", 0, 0)[0]).isCloseTo(12 * 0.91 / 64, withinPercentage(1));
    assertThat(rig.probe("displacement", 0, 0)[1]).isZero();
  }

  /** The ring's mass is 3 pi, and three nodes take a unit force each. */
  @Test
  void nodalForcesAreThoseOfTheFullRevolution() {
    Rig rig =
        Plan.solid(
                RING,
                AXISYMMETRIC,
                "degree = 1, material { density = 1, youngs-modulus = 1e9, poissons-ratio = 0 }")
            .reads("force", vector(2, "1", "0"), "left")
            .start()
            .stepTo(1);
    assertThat(rig.probe("displacement", 0.5, 1.5)[0]).isCloseTo(0.5 / Math.PI, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource({
    "1, false, neo-hookean",
    "1, true, linear-elastic",
    "2, false, st-venant-kirchhoff",
    "2, true, neo-hookean"
  })
  void tangentIsExact(int degree, boolean simplices, String law) {
    Plan plan =
        Plan.solid(
            Grids.small(2, simplices),
            AXISYMMETRIC,
            "degree = " + degree,
            "material { density = 1, youngs-modulus = 5, poissons-ratio = 0.4, law = " + law + " }",
            "material { mass-damping = 0.3, stiffness-damping = 0.2 }",
            "boundaries { top.pressure = \"1 + x\", right { pressure = 2, normal-spring = 1, dashpot = 2 } }");
    FiniteDifferences.check(plan.start(), 0.01, Step.between(0, 0.2), Step.between(0.2, 0.5));
  }

  @Test
  void meshesThatAreNoSectionAreRefused() {
    assertThatThrownBy(Plan.solid(Grids.unit(3, 1, false), AXISYMMETRIC, STEEL)::solve)
        .isInstanceOf(InputException.class)
        .hasMessageContaining("is 3D");
    assertThatThrownBy(
            Plan.solid("box { from = [0, -1], to = [1, 1], cells = [1, 2] }", AXISYMMETRIC, STEEL)
                ::solve)
        .isInstanceOf(InputException.class)
        .hasMessageContaining("cannot be negative");
    assertThatThrownBy(Plan.solid(RING, AXISYMMETRIC, STEEL, "plane = stress")::solve)
        .isInstanceOf(InputException.class)
        .hasMessageContaining("does not go with");
  }
}
