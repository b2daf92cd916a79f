package couplet.multigrid;

import static org.assertj.core.api.Assertions.assertThat;

import couplet.linalg.SparseMatrix;
import couplet.linalg.Vectors;
import couplet.linalg.Workers;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class MultigridTest {
  /** A five-point Laplacian in shuffled order, whose units may lie beyond the range of a float. */
  @Property(tries = 12, seed = "8")
  void everyCycleHalvesTheErrorInAnyNumberingAndUnit(
      @ForAll @IntRange(min = 30, max = 90) int side,
      @ForAll @IntRange(min = -60, max = 60) int exponent,
      @ForAll long seed) {
    int size = side * side;
    Random random = new Random(seed);
    List<Integer> number = IntStream.range(0, size).boxed().collect(Collectors.toList());
    Collections.shuffle(number, random);
    double unit = StrictMath.pow(10, exponent);
    double[] places = new double[2 * size];
    SparseMatrix.Builder builder = SparseMatrix.builder(size, size);
    for (int k = 0; k < size; k++) {
      int own = number.get(k);
      int line = k / side;
      places[2 * own] = k % side;
      places[2 * own + 1] = line;
      builder.add(own, own, 4 * unit);
      for (int other : new int[] {k % side == 0 ? -1 : k - 1, k - side}) {
        if (other >= 0) {
          builder.add(own, number.get(other), -unit).add(number.get(other), own, -unit);
        }
      }
    }
    SparseMatrix matrix = builder.build();
    UnaryOperator<double[]> cycle =
        Multigrid.inverse(
            matrix, SparseMatrix.identity(size), Nodes.shifting(2, places, 1), Workers.SERIAL);
    double[] error = new double[size];
    Arrays.setAll(error, k -> random.nextDouble());
    for (int pass = 0; pass < 8; pass++) {
      double before = Vectors.norm(error);
      Vectors.add(error, -1, cycle.apply(Vectors.product(matrix, error)));
      assertThat(Vectors.norm(error)).isLessThan(before / 2);
    }
  }
}
