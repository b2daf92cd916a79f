package couplet.mapping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import couplet.linalg.SparseMatrix;
import couplet.linalg.Vectors;
import couplet.participant.CellType;
import couplet.participant.Grid;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class MortarMappingTest {
  private static final ToDoubleFunction<double[]> SMOOTH =
      x -> StrictMath.sin(2 * x[0] + x[1]) + x[2];

  private static SparseMatrix weights(String master, Grid source, Grid target) {
    return Lattices.mapping("mortar", "master = " + master).weights(source, target);
  }

  private static void assertPatchTest(String master, Grid source, Grid target) {
    SparseMatrix weights = weights(master, source, target);
    String what = source.types()[0] + " to " + target.types()[0] + ", master " + master;
    assertThat(Lattices.error(weights, source, target, Lattices.LINEAR)).as(what).isLessThan(1e-11);
    assertThat(Lattices.apply(weights.transposed(), Lattices.loads(target)))
        .as(what)
        .containsExactly(Lattices.loads(source), within(1e-12));
  }

  @ParameterizedTest
  @EnumSource(names = {"LINE2", "LINE3", "TRI3", "TRI6", "QUAD4", "QUAD8", "QUAD9"})
  void flatInterfacesPassLinearFieldsAndUniformTractions(CellType type) {
    int space = type.shape().dimension() + 1;
    UnaryOperator<double[]> turn = Lattices.turn(space, 0);
    Grid source = Lattices.of(type, 2, space, turn);
    for (CellType other : CellType.values()) {
      if (other.shape().dimension() == space - 1) {
        // Mirrored, as the two sides of an interface face each other.
        Grid target =
            Lattices.of(other, 3, space, x -> turn.apply(new double[] {1 - x[0], x[1], 0}));
        assertPatchTest("source", source, target);
        assertPatchTest("target", source, target);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "TET4, HEX8",
    "HEX8, TET10",
    "TET10, HEX20",
    "HEX20, TET4",
    "HEX8, WEDGE6",
    "WEDGE6, WEDGE15",
    "TET4, WEDGE18",
    "WEDGE18, HEX8"
  })
  @Tag("slow")
  void volumesPassThePatchTest(CellType from, CellType to) {
    assertPatchTest("source", Lattices.of(from, 3, 3, x -> x), Lattices.of(to, 2, 3, x -> x));
  }

  /**
   * The bases are rational, so the segments' rule is not exact, and uniform loads are not tested.
   */
  @ParameterizedTest
  @EnumSource(names = {"PYRAMID5", "PYRAMID13", "PYRAMID14"})
  void pyramidsReceiveLinearFields(CellType type) {
    Grid source = Lattices.of(CellType.HEX8, 2, 3, x -> x);
    Grid target = Lattices.of(type, 1, 3, x -> x);
    assertThat(Lattices.error(weights("source", source, target), source, target, Lattices.LINEAR))
        .isLessThan(1e-11);
  }

  @Property(seed = "5", tries = 15)
  void distortedCellsPassLinearFields(
      @ForAll @IntRange(min = 3, max = 7) int from,
      @ForAll @IntRange(min = 3, max = 7) int to,
      @ForAll long seed) {
    double bend = new Random(seed).nextDouble();
    Grid source = Lattices.of(CellType.values()[from], 3, 3, x -> distorted(x, bend));
    Grid target = Lattices.of(CellType.values()[to], 4, 3, x -> distorted(x, -bend));
    assertThat(Lattices.error(weights("source", source, target), source, target, Lattices.LINEAR))
        .isLessThan(1e-11);
  }

  private static double[] distorted(double[] x, double bend) {
    double bubble = bend * x[0] * (1 - x[0]) * x[1] * (1 - x[1]);
    return new double[] {x[0] + bubble, x[1] - 2 * bubble, 0};
  }

  @ParameterizedTest
  @CsvSource({
    "TRI3, QUAD4, source",
    "QUAD4, TRI3, target",
    "QUAD9, TRI6, source",
    "TRI6, QUAD8, target"
  })
  void errorOnASphereFallsWithTheDegreePlusOne(CellType from, CellType to, String master) {
    double[] errors = new double[2];
    for (int level = 0; level < 2; level++) {
      Grid source = Lattices.of(from, 6 << level, 3, Lattices::sphere);
      Grid target = Lattices.of(to, 8 << level, 3, Lattices::sphere);
      double[] error =
          Points.sum(
              Lattices.apply(weights(master, source, target), Lattices.sample(source, SMOOTH)),
              -1,
              Lattices.sample(target, SMOOTH));
      errors[level] = Vectors.norm(error) / Math.sqrt(error.length);
    }
    assertThat(Math.log(errors[0] / errors[1]) / Math.log(2))
        .isGreaterThan(from.degree() + 1 - 0.2);
  }

  @Test
  void aHatOnOneCellGivesTheWeightsOfTheDualBasis() {
    // The dual functions 2 - 3x and 3x - 1, times the master's hats, over the slave's 1/2.
    SparseMatrix weights =
        weights(
            "source",
            Lattices.of(CellType.LINE2, 2, 1, x -> x),
            Lattices.of(CellType.LINE2, 1, 1, x -> x));
    assertThat(weights.values())
        .containsExactly(new double[] {0.75, 0.5, -0.25, -0.25, 0.5, 0.75}, within(1e-14));
  }

  @Test
  void theTargetAsMasterMeetsTheSourcesConstraintBetter() {
    Grid source = Lattices.of(CellType.LINE2, 7, 1, x -> x);
    Grid target = Lattices.of(CellType.LINE2, 17, 1, x -> x);
    double[] given = new Random(6).doubles(source.pointCount()).toArray();
    SparseMatrix constraint = weights("source", target, source);
    ToDoubleFunction<String> defect =
        master ->
            Vectors.norm(
                Points.sum(
                    given,
                    -1,
                    Lattices.apply(constraint.times(weights(master, source, target)), given)));
    assertThat(defect.applyAsDouble("target")).isLessThan(0.2 * defect.applyAsDouble("source"));
  }

  @Test
  void theFarSideOfAThinPlateIsLeftOut() {
    // Out along the bottom, up the tip and back along the top, with the same corners on both sides.
    Grid source = plate(3);
    Grid target = plate(4);
    assertPatchTest("source", source, target);
    assertPatchTest("target", source, target);
  }

  private static Grid plate(int count) {
    return Lattices.of(
        CellType.LINE2,
        2 * count + 1,
        2,
        x -> {
          long node = Math.round(x[0] * (2 * count + 1));
          return node <= count
              ? new double[] {(double) node / count, 0}
              : new double[] {(2.0 * count + 1 - node) / count, 0.01};
        });
  }

  @Test
  void aSlaveThatOverhangsTakesTheNearestValue() {
    Grid source = Lattices.of(CellType.LINE2, 2, 1, x -> x);
    Grid target = Lattices.of(CellType.LINE3, 20, 1, x -> new double[] {1.1 * x[0]});
    double[] mapped = Lattices.apply(weights("source", source, target), new double[] {0, 0.5, 1});
    assertThat(mapped)
        .containsExactly(Lattices.sample(target, x -> Math.min(1, x[0])), within(0.01));
  }

  @Test
  void aBoundaryAndAVolumeAreRefused() {
    assertThatThrownBy(
            () ->
                weights(
                    "source",
                    Lattices.of(CellType.QUAD4, 2, 2, x -> x),
                    Lattices.of(CellType.LINE2, 2, 2, x -> x)))
        .hasMessageContaining("cells of one dimension");
  }
}
