package couplet.physics;

import static couplet.physics.Grids.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import couplet.participant.Step;
import couplet.participant.Warning;
import java.nio.file.Path;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the default solid gives as Poisson's ratio nears 0.5. */
class IncompressibleSolidTest {
  private static final String RUBBER =
      "material { density = 1, shear-modulus = 1, poissons-ratio = 0.4999 }";
  private static final String LINEAR = "material.law = linear-elastic";

  /** Lame: the hoop stress in a tube of radii 1 and 1.5 under unit pressure is 0.8 + 1.8 / r^2. */
  @ParameterizedTest
  @CsvSource({
    "2, false, 3, 0.45",
    "2, false, 3, 0.4999",
    "2, true, 4, 0.4999",
    "1, false, 10, 0.4999"
  })
  void hoopStressIsLames(int degree, boolean simplices, int cells, double ratio) {
    Plan plan =
        Plan.solid(
            LockingTest.quarterRing(1.5, cells, 3 * cells) + "simplices = " + simplices,
            RUBBER,
            LINEAR,
            "degree = " + degree,
            "material.poissons-ratio = " + ratio,
            "boundaries { inside.pressure = 1, left.slip = true, bottom.slip = true }");
    Rig rig = plan.solve();
    for (double radius : new double[] {1, 1.2, 1.5}) {
      assertThat(rig.probe("stress-yy", radius, 0)[0])
          .isCloseTo(0.8 + 1.8 / (radius * radius), withinPercentage(3));
    }
    assertThat(plan.warnings()).isEmpty();
  }

  /** Rivlin's tube, whose bore is stretched 1.5 times in one solve. */
  @ParameterizedTest
  @CsvSource({"2, false, 4", "2, true, 4", "1, false, 12"})
  void inflatedRubberTubeHasItsHoopStress(int degree, boolean simplices, int cells) {
    double outer = Math.sqrt(1 + 1.25 / 1.44);
    double pressure = StrictMath.log(1.5 / outer) + (1 / (outer * outer) - 1 / 2.25) / 2;
    Rig rig =
        Plan.solid(
                "simplices = "
                    + simplices
                    + ", box { from = [0, 1], to = [0.2, 1.2], cells = [2, "
                    + cells
                    + "] }",
                RUBBER,
                "material.law = neo-hookean, axisymmetric = true, degree = " + degree,
                "boundaries { left.slip = true, right.slip = true, bottom.pressure = "
                    + pressure
                    + " }")
            .solve();
    assertThat(rig.probe("displacement", 0.1, 1)[1]).isCloseTo(0.5, withinPercentage(0.5));
    assertThat(rig.probe("stress-zz", 0.1, 1.2)[0])
        .isCloseTo(outer * outer - 1 / (outer * outer), withinPercentage(3));
  }

  /** Pure bending has a quadratic displacement and a linear pressure. */
  @Test
  void quadraticCellsOfEveryShapeBendExactly(@TempDir Path directory) {
    String exact = vector(3, "-x * y", "(x^2 + 0.4999 * (y^2 - z^2)) / 2", "0.4999 * y * z");
    Rig rig =
        Plan.solid(
                HybridCube.mesh(directory, 2, 0),
                RUBBER,
                LINEAR,
                "boundaries.left.displacement = " + exact,
                "boundaries.right.traction = " + vector(3, "-2.9998 * y", "0", "0"))
            .solve();
    assertThat(rig.error("displacement", exact)).isLessThan(1e-10);
    assertThat(rig.error("stress", "[\"-2.9998 * y\", 0, 0, 0, 0, 0]")).isLessThan(1e-9);
  }

  /** An incompressible neo-Hookean bar at a stretch s has the stress mu (s^2 - 1 / s). */
  @Test
  void linearCellsOfEveryShapeStretchEvenly(@TempDir Path directory) {
    Rig rig =
        Plan.solid(
                HybridCube.mesh(directory, 2, 0.06),
                RUBBER,
                "material.law = neo-hookean, degree = 1",
                "boundaries { left.slip = true, bottom.slip = true, back.slip = true }",
                "boundaries.right.displacement = [0.5, free, free]")
            .solve();
    assertThat(rig.error("von-mises", "[\"2.25 - 1 / 1.5\"]")).isLessThan(0.01);
  }

  /** The elastica with P L^2 / (E I) = 10 (Mattiasson, 1981). In plane strain, E is 4 mu. */
  @ParameterizedTest
  @CsvSource({"1, false, neo-hookean", "2, false, st-venant-kirchhoff", "2, true, neo-hookean"})
  void oneSolveBendsARubberStripBy82Degrees(int degree, boolean simplices, String law) {
    Rig rig =
        Plan.solid(
                "simplices = "
                    + simplices
                    + ", box { from = [0, 0], to = [1, 0.02], cells = [32, 1] }",
                RUBBER,
                "material { shear-modulus = 7500, law = " + law + " }, degree = " + degree,
                "boundaries { left.displacement = [0, 0], right.traction = [0, 10] }")
            .solve();
    assertThat(rig.probe("displacement", 1, 0.01)[1]).isCloseTo(0.81061, withinPercentage(2));
  }

  /** Bonded layers that stretch alike have unlike pressures. */
  @Test
  void pressureJumpsBetweenMaterials() {
    Rig rig =
        Plan.solid(
                """
                points { a = [0, 0], b = [1, 0], c = [1, 1], d = [0, 1], e = [1, 2], f = [0, 2] }
                blocks = [{ region = soft, corners = a b c d, cells = [2, 1] }, { region = stiff, corners = d c e f, cells = [2, 1] }]
                boundaries { left = a d f, right = b c e, bottom = a b }
                """,
                RUBBER,
                LINEAR,
                "materials.stiff { law = linear-elastic, shear-modulus = 10, poissons-ratio = 0.49 }",
                "boundaries { left.slip = true, bottom.slip = true, right.displacement = [0.1, free] }")
            .solve();
    assertThat(rig.probe("stress-xx", 0.3, 0.999)[0]).isCloseTo(0.2 / 0.5001, within(1e-9));
    assertThat(rig.probe("stress-xx", 0.3, 1.001)[0]).isCloseTo(2 / 0.51, within(1e-9));
  }

  /** Each step of backward Euler leaves b / (b + dt) of the way, also of a change of volume. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void stiffnessDampingSlowsACompression(int degree) {
    Rig rig =
        Plan.solid(
                Grids.square(2),
                RUBBER,
                LINEAR,
                "degree = " + degree,
                "integrator = static, material.stiffness-damping = 1",
                "boundaries { left.slip = true, right.slip = true, bottom.slip = true, top.pressure = 5001 }")
            .start()
            .stepTo(1, 2);
    assertThat(rig.probe("displacement", 0.5, 1)[1]).isCloseTo(-0.75, within(1e-9));
  }

  @Test
  void aSqueezedStartHasItsPressure() {
    String squeezed = "initial.displacement = " + vector(2, "-0.001 * x", "0");
    Rig rig = Plan.solid(Grids.skew(2), RUBBER, LINEAR, squeezed).start();
    assertThat(rig.probe("stress-yy", 0.5, 0.5)[0]).isCloseTo(-4.999, within(1e-9));

    Rig standard =
        Plan.solid(Grids.skew(2), RUBBER, LINEAR, squeezed, "formulation = standard").start();
    Rig later = Plan.solid(Grids.skew(2), RUBBER, LINEAR).start();
    later.participant().startFrom(standard.participant().save());
    assertThat(later.probe("stress-yy", 0.5, 0.5)[0]).isCloseTo(-4.999, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({
    "2, 2, true, neo-hookean, axisymmetric = true",
    "2, 1, false, neo-hookean, axisymmetric = true",
    "2, 1, true, st-venant-kirchhoff, material.stiffness-damping = 0.3",
    "2, 2, false, neo-hookean, material.stiffness-damping = 0.3",
    "3, 1, false, st-venant-kirchhoff, material.stiffness-damping = 0.3"
  })
  void tangentIsExact(int dimension, int degree, boolean simplices, String law, String keys) {
    Plan plan =
        Plan.solid(
            Grids.small(dimension, simplices),
            RUBBER,
            keys,
            "material.law = " + law,
            "degree = " + degree,
            "boundaries { right.pressure = 1, top.spring = 2 }",
            "boundaries.left.displacement = " + vector(dimension, "0.01 * t^2", "0", "0"));
    FiniteDifferences.check(
        plan.start(), 0.003, Step.between(0, 0.2), Step.between(0.2, 0.3), Step.between(0.3, 0.5));
  }

  @ParameterizedTest
  @CsvSource({"1, 7, 0", "2, 3, 0", "2, 3, 1e-5"})
  void multigridNeedsNoMoreThanThriceTheIterations(int degree, int cells, double step) {
    ToDoubleFunction<String> iterations =
        ratio ->
            MultigridTable.iterations(
                Plan.solid(
                    Grids.unit(3, cells, true),
                    Blocks.STEEL,
                    Blocks.MULTIGRID,
                    "degree = " + degree,
                    "boundaries.left.displacement = [0, 0, 0], material.poissons-ratio = " + ratio),
                step,
                100);
    assertThat(iterations.applyAsDouble("0.4999")).isLessThan(3 * iterations.applyAsDouble("0.4"));
  }

  @ParameterizedTest
  @CsvSource({
    "false, 2, formulation = standard, 0.49, locking",
    "false, 2, formulation = standard, 0.4, ''",
    "false, 2, 'formulation = standard, plane = stress', 0.49, ''",
    "true, 2, '', 0.4999, ''",
    "false, 1, '', 0.4999, ''",
    "true, 1, '', 0.49, linear-simplices stiff-cells",
    "true, 1, '', 0.3, stiff-cells",
    "false, 1, formulation = standard, 0.3, stiff-cells"
  })
  void cellsThatLockInBendingAreNamed(
      boolean simplices, int degree, String keys, double ratio, String kinds) {
    Plan plan =
        Plan.solid(
            "simplices = " + simplices + ", box { from = [0, 0], to = [1, 0.05], cells = [8, 1] }",
            RUBBER,
            LINEAR,
            keys,
            "degree = " + degree,
            "material.poissons-ratio = " + ratio,
            "boundaries { left.displacement = [0, 0], right.traction = [0, 1] }");
    plan.solve();
    assertThat(plan.warnings().stream().map(Warning::id).collect(Collectors.joining(" ")))
        .isEqualTo(kinds);
  }

  @ParameterizedTest
  @ValueSource(strings = {"right.traction = [0.1, 0]", "left.displacement = [0.3, 0.1]"})
  void linearTrianglesThatDoNotBendGetNoWarning(String load) {
    Plan plan =
        Plan.solid(
            Grids.unit(2, 3, true),
            RUBBER,
            "degree = 1, material.poissons-ratio = 0",
            "boundaries { left.displacement = [0, 0], " + load + " }");
    plan.solve();
    assertThat(plan.warnings()).isEmpty();
  }
}
