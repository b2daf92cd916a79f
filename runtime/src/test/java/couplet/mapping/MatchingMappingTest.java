package couplet.mapping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import couplet.linalg.SparseMatrix;
import couplet.participant.Grid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class MatchingMappingTest {
  private static Grid grid(int dimension, double... coordinates) {
    return Grid.ofPoints(dimension, coordinates);
  }

  @Property(seed = "2", tries = 200)
  void shuffledLatticeFarFromTheOriginIsPaired(
      @ForAll @IntRange(min = 1, max = 3) int dimension,
      @ForAll @IntRange(min = 2, max = 300) int count,
      @ForAll long seed) {
    Random random = new Random(seed);
    List<double[]> points = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      points.add(
          Arrays.copyOf(
              new double[] {1e6 + (dimension == 1 ? i : i % 7), i / 7, i % 2}, dimension));
    }
    double[] source = points.stream().flatMapToDouble(Arrays::stream).toArray();
    Collections.shuffle(points, random);
    double[] target = points.stream().flatMapToDouble(Arrays::stream).toArray();
    double[] rounded = Arrays.stream(target).map(x -> x + 1e-6 * random.nextGaussian()).toArray();
    SparseMatrix weights =
        new MatchingMapping().weights(grid(dimension, source), grid(dimension, rounded));
    assertThat(new Transfer(weights, dimension).apply(source)).containsExactly(target);
  }

  @Property(seed = "3", tries = 100)
  void treeFindsWhatAFullSearchFinds(
      @ForAll @IntRange(min = 1, max = 200) int count, @ForAll long seed) {
    Random random = new Random(seed);
    Grid grid = Grid.ofPoints(2, random.doubles(2L * count).toArray());
    Grid query = Grid.ofPoints(2, random.nextGaussian(), random.nextGaussian());
    int nearest =
        IntStream.range(0, count)
            .boxed()
            .min(
                Comparator.comparingDouble(
                    i ->
                        Math.hypot(
                            grid.coordinate(i, 0) - query.coordinate(0, 0),
                            grid.coordinate(i, 1) - query.coordinate(0, 1))))
            .orElseThrow();
    assertThat(new PointTree(grid).nearest(Points.of(query, 0)).point()).isEqualTo(nearest);
  }

  @Test
  void duplicateIsNamed() {
    assertThatThrownBy(() -> new MatchingMapping().weights(grid(1, 0, 1, 2), grid(1, 0, 2, 2)))
        .hasMessageContaining("target has two points at [2.0]");
  }

  @Test
  void gapIsGiven() {
    assertThatThrownBy(() -> new MatchingMapping().weights(grid(1, 0, 1, 2), grid(1, 0, 1.25, 2)))
        .hasMessageContaining("[1.25]")
        .hasMessageContaining("0.250 away")
        .hasMessageContaining("mortar, nearest, projection, rbf");
  }
}
