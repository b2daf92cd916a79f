package couplet.linalg.lu;

import static couplet.linalg.ModelMatrices.continuum;
import static couplet.linalg.ModelMatrices.diagonal;
import static couplet.linalg.ModelMatrices.vector;
import static couplet.linalg.Oracle.relativeError;
import static org.assertj.core.api.Assertions.assertThat;

import couplet.linalg.ModelMatrices;
import couplet.linalg.ModelMatrices.Pressure;
import couplet.linalg.ModelMatrices.Walls;
import couplet.linalg.Oracle;
import couplet.linalg.SparseMatrix;
import couplet.linalg.Workers;
import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** What the solver must do with either set of kernels. */
abstract class SparseLuContract {
  abstract Kernels kernels();

  private double[] solve(SparseMatrix matrix, double[] b) {
    return solve(new SparseLu(Workers.SERIAL, kernels()), matrix, b);
  }

  private static double[] solve(SparseLu lu, SparseMatrix matrix, double[] b) {
    lu.factor(matrix);
    double[] x = new double[b.length];
    lu.solve(b, x);
    return x;
  }

  private double errorOfKnownSolution(SparseMatrix matrix) {
    double[] exact = vector(matrix.rows());
    double[] b = new double[exact.length];
    matrix.multiply(exact, b);
    return relativeError(solve(matrix, b), exact);
  }

  @Property(tries = 150, seed = "1")
  void shuffledRowsAgreeWithEjml(
      @ForAll @IntRange(min = 1, max = 250) int size,
      @ForAll @IntRange(max = 8) int perRow,
      @ForAll long seed) {
    SparseMatrix matrix = ModelMatrices.shuffledDominant(size, perRow, new SplittableRandom(seed));
    double[] b = vector(size);
    assertThat(relativeError(solve(matrix, b), Oracle.solve(matrix, b))).isLessThan(1e-11);
  }

  @ParameterizedTest
  @CsvSource({
    "NONE, LEFT",
    "CONTINUOUS, LEFT",
    "DISCONTINUOUS, LEFT",
    "CONTINUOUS, ALL_WITH_MEAN_PRESSURE",
    "DISCONTINUOUS, ALL_WITH_MEAN_PRESSURE"
  })
  void finiteElementsAgreeWithEjmlAndWithAKnownSolution(Pressure pressure, Walls walls) {
    SparseMatrix small = continuum(7, 5, pressure, walls);
    double[] b = vector(small.rows());
    assertThat(relativeError(solve(small, b), Oracle.solve(small, b))).isLessThan(1e-10);
    assertThat(errorOfKnownSolution(continuum(24, 20, pressure, walls))).isLessThan(1e-10);
  }

  @Test
  void aFullMatrixIsOneLargeFrontThatThreadsShare() {
    SparseMatrix matrix = ModelMatrices.shuffledDominant(850, 3000, new SplittableRandom(1));
    assertThat(errorOfKnownSolution(matrix)).isLessThan(1e-12);
    double[] b = vector(matrix.rows());
    try (Workers workers = Workers.of(3)) {
      assertThat(solve(new SparseLu(workers, kernels()), matrix, b)).isEqualTo(solve(matrix, b));
    }
  }

  @Property(tries = 20, seed = "2")
  void unitsOfEquationsAndUnknownsDoNotMatter(@ForAll Pressure pressure, @ForAll long seed) {
    SparseMatrix matrix = continuum(10, 8, pressure, Walls.LEFT);
    int size = matrix.rows();
    SplittableRandom random = new SplittableRandom(seed);
    double[] rowUnits = units(size, 2 * 21 * 17, random);
    double[] columnUnits = units(size, 2 * 21 * 17, random);
    double[] b = new double[size];
    diagonal(rowUnits).multiply(vector(size), b);
    double[] x = new double[size];
    diagonal(columnUnits)
        .multiply(solve(diagonal(rowUnits).times(matrix).times(diagonal(columnUnits)), b), x);
    assertThat(relativeError(x, solve(matrix, vector(size)))).isLessThan(1e-10);
  }

  /** One unit for each component of the vector, and one for the pressure. */
  private static double[] units(int size, int vectors, SplittableRandom random) {
    double[] byField = random.doubles(3, -12, 12).map(power -> StrictMath.pow(10, power)).toArray();
    double[] units = new double[size];
    Arrays.setAll(units, i -> byField[i < vectors ? i % 2 : 2]);
    return units;
  }

  @ParameterizedTest
  @EnumSource
  void bytesDependNeitherOnThreadsNorOnEarlierMatrices(Pressure pressure) {
    SparseMatrix matrix = continuum(32, 30, pressure, Walls.LEFT);
    double[] b = vector(matrix.rows());
    double[] expected = solve(matrix, b);
    SparseMatrix otherValues = matrix.scaled(1);
    SplittableRandom random = new SplittableRandom(3);
    Arrays.setAll(otherValues.values(), k -> matrix.values()[k] * random.nextDouble(0.5, 2));
    try (Workers workers = Workers.of(3)) {
      SparseLu lu = new SparseLu(workers, kernels());
      lu.factor(continuum(3, 3, pressure, Walls.LEFT));
      solve(lu, otherValues, b);
      assertThat(solve(lu, matrix, b)).isEqualTo(expected);
      lu.solve(b, b);
      assertThat(b).isEqualTo(expected);
    }
  }
}
