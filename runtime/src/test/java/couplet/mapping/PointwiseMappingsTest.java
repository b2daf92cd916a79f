package couplet.mapping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import couplet.linalg.SparseMatrix;
import couplet.participant.CellType;
import couplet.participant.Grid;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The mappings that evaluate at points: nearest, projection and rbf. */
class PointwiseMappingsTest {
  private static final Mapping RBF = Lattices.mapping("rbf", "");
  private static final Mapping PROJECTION = Lattices.mapping("projection", "");

  @Test
  void nearestCopiesTheNearestValue() {
    SparseMatrix weights =
        Lattices.mapping("nearest", "")
            .weights(Grid.ofPoints(1, 0, 1, 3), Grid.ofPoints(1, 2.1, 0.4, 1.9));
    assertThat(Lattices.apply(weights, new double[] {5, 6, 7})).containsExactly(7, 5, 6);
  }

  @Property(seed = "7", tries = 30)
  void projectionFindsNoFartherPointThanAFineSearch(
      @ForAll @IntRange(min = 1, max = 18) int type, @ForAll long seed) {
    // The bend is quadratic, so the nodes of a finer grid lie on the quadratic cells.
    CellType cell = CellType.values()[type];
    double bend = cell.degree() == 2 ? 0.3 : 0;
    UnaryOperator<double[]> move =
        x -> new double[] {x[0], x[1] + bend * x[0] * x[0], x[2] + bend * x[1] * x[1]};
    Grid source = Lattices.of(cell, 2, 3, move);
    Grid query = Grid.ofPoints(3, new Random(seed).doubles(30, -0.2, 1.2).toArray());
    SparseMatrix weights = Lattices.mapping("projection", "max-gap = 9").weights(source, query);
    Grid feet = Grid.ofPoints(3, new Transfer(weights, 3).apply(source.coordinates()));
    PointTree fine = new PointTree(Lattices.of(cell, 6, 3, move));
    for (int point = 0; point < query.pointCount(); point++) {
      double[] position = Points.of(query, point);
      double searched = fine.nearest(position).distance();
      assertThat(Points.distance(position, Points.of(feet, point)))
          .isBetween(searched - 0.2, searched + 1e-12);
    }
  }

  @ParameterizedTest
  @EnumSource(
      names = {
        "LINE3",
        "TRI6",
        "QUAD8",
        "QUAD9",
        "TET10",
        "HEX20",
        "HEX27",
        "WEDGE15",
        "WEDGE18",
        "PYRAMID13",
        "PYRAMID14"
      })
  void projectionKeepsQuadraticFields(CellType type) {
    Grid source = Lattices.of(type, 2, 3, x -> x);
    Grid target = Lattices.bare(Lattices.of(type, 3, 3, x -> x));
    assertThat(
            Lattices.error(
                PROJECTION.weights(source, target),
                source,
                target,
                x -> x[0] * (x[0] - x[1]) + x[2] * x[2]))
        .isLessThan(1e-13);
  }

  @Property(seed = "8", tries = 30)
  void rbfKeepsLinearFieldsOnBareLinesAndPlanesFarAway(
      @ForAll @IntRange(min = 1, max = 3) int dimension,
      @ForAll @IntRange(min = 1, max = 6) int count,
      @ForAll long seed) {
    CellType type = List.of(CellType.LINE3, CellType.QUAD4, CellType.HEX8).get(dimension - 1);
    UnaryOperator<double[]> turn = Lattices.turn(3, 1e6);
    Grid source = Lattices.bare(Lattices.of(type, count, 3, turn));
    Random random = new Random(seed);
    Grid target =
        Grid.ofPoints(
            3,
            Stream.generate(() -> Arrays.copyOf(random.doubles(dimension).toArray(), 3))
                .limit(20)
                .map(turn)
                .flatMapToDouble(Arrays::stream)
                .toArray());
    ToDoubleFunction<double[]> field =
        x -> Lattices.LINEAR.applyAsDouble(Points.sum(x, -1, Points.of(source, 0)));
    assertThat(Lattices.error(RBF.weights(source, target), source, target, field)).isLessThan(1e-8);
  }

  @Test
  void rbfKeepsLinearFieldsWhereAllNeighboursLieInOneRow() {
    UnaryOperator<double[]> stretch = x -> new double[] {x[0], 50 * x[1]};
    Grid cells = Lattices.of(CellType.QUAD4, 30, 2, stretch);
    Grid target = Lattices.of(CellType.QUAD4, 7, 2, stretch);
    assertThat(Lattices.error(RBF.weights(cells, target), cells, target, Lattices.LINEAR))
        .isLessThan(1e-9);
    SparseMatrix bare =
        Lattices.mapping("rbf", "max-gap = 20").weights(Lattices.bare(cells), target);
    assertThat(Lattices.error(bare, cells, target, Lattices.LINEAR)).isLessThan(1e-9);
  }

  @Test
  void rbfDoesNotAmplifyTheRoundingOfAMeshFile() {
    Random random = new Random(9);
    Grid source =
        Lattices.of(
            CellType.QUAD4, 6, 3, x -> new double[] {x[0], x[1], 1e-8 * random.nextGaussian()});
    Grid target = Lattices.of(CellType.QUAD4, 5, 3, x -> new double[] {x[0], x[1], 0.01});
    assertThat(
            Arrays.stream(RBF.weights(source, target).values()).map(Math::abs).max().orElseThrow())
        .isLessThan(1.5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"nearest", "rbf"})
  void distantBarePointsAreRefused(String name) {
    assertThatThrownBy(
            () ->
                Lattices.mapping(name, "").weights(Grid.ofPoints(1, 0, 1, 2), Grid.ofPoints(1, 9)))
        .hasMessageContaining("7.00 apart at [9.0]");
  }
}
