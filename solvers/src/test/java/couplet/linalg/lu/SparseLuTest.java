package couplet.linalg.lu;

import static couplet.linalg.ModelMatrices.continuum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import couplet.linalg.ModelMatrices;
import couplet.linalg.ModelMatrices.Pressure;
import couplet.linalg.ModelMatrices.Walls;
import couplet.linalg.Oracle;
import couplet.linalg.SparseMatrix;
import couplet.linalg.Workers;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Singular matrices, reuse and fill, none of which depends on the kernels. */
class SparseLuTest {
  private final SparseLu lu = new SparseLu(Workers.SERIAL);

  private static SparseMatrix full(double a, double b, double c, double d) {
    return SparseMatrix.builder(2, 2).add(0, 0, a).add(0, 1, b).add(1, 0, c).add(1, 1, d).build();
  }

  private void assertSingularAt(SparseMatrix matrix, int unknown) {
    assertThatThrownBy(() -> lu.factor(matrix))
        .isInstanceOfSatisfying(
            SingularMatrixException.class, found -> assertThat(found.unknown()).isEqualTo(unknown));
  }

  @ParameterizedTest
  @CsvSource({
    "1, 1, NONE, NONE",
    "30, 30, NONE, NONE",
    "400, 2, NONE, NONE",
    "1, 1, NONE, ONE_CORNER",
    "30, 30, NONE, ONE_CORNER",
    "400, 2, NONE, ONE_CORNER",
    "2, 2, CONTINUOUS, ALL",
    "20, 20, CONTINUOUS, ALL",
    "2, 2, DISCONTINUOUS, ALL",
    "20, 20, DISCONTINUOUS, ALL"
  })
  void looseBodiesAndFloatingPressuresAreSingular(
      int cellsX, int cellsY, Pressure pressure, Walls walls) {
    SparseMatrix matrix = continuum(cellsX, cellsY, pressure, walls);
    assertThatThrownBy(() -> lu.factor(matrix)).isInstanceOf(SingularMatrixException.class);
  }

  @Test
  void aVerySlenderCantileverIsRegularAndBendsAsABeam() {
    int length = 500;
    SparseMatrix matrix = continuum(length, 1, Pressure.NONE, Walls.LEFT);
    double[] x = new double[matrix.rows()];
    x[x.length - 1] = 1;
    lu.factor(matrix);
    lu.solve(x, x);
    // F L^3 / (3 E I), with E = 2 and I = 1 / 12.
    assertThat(x[x.length - 1] / (2.0 * length * length * length)).isBetween(0.999, 1.001);
  }

  @Test
  void anEmptyRowOrColumnIsNamed() {
    assertSingularAt(full(1, 1, 0, 0), 1);
    assertSingularAt(full(0, 1, 0, 1), 0);
    assertSingularAt(SparseMatrix.zero(3, 3), 0);
  }

  @ParameterizedTest
  @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY})
  void aValueThatIsNotFiniteIsNamedWhereverItStands(double value) {
    assertSingularAt(full(2, 1, value, 2), 1);
    assertSingularAt(full(2, 0, value, 2), 1);
    assertSingularAt(full(value, 0, 1, 2), 0);
  }

  @Test
  void aFailureLeavesNoFactorsButTheSolverWorksAgain() {
    double[] x = {3, 3};
    lu.factor(full(2, 1, 1, 2));
    assertThatThrownBy(() -> lu.factor(full(1, 1, 1, 1)))
        .isInstanceOf(SingularMatrixException.class);
    assertThatThrownBy(() -> lu.solve(x, x)).isInstanceOf(IllegalStateException.class);
    lu.factor(full(2, 1, 1, 2));
    lu.solve(x, x);
    assertThat(Oracle.relativeError(x, new double[] {1, 1})).isLessThan(1e-15);
  }

  @Test
  void aPrescribedRowMayGainEntriesWithinThePattern() {
    double[] x = {3, 3};
    lu.factor(full(2, 0, 1, 2));
    lu.factor(full(2, 1, 1, 2));
    lu.solve(x, x);
    assertThat(Oracle.relativeError(x, new double[] {1, 1})).isLessThan(1e-15);
  }

  @Test
  void aDiagonalOrEmptyMatrixNeedsNoFront() {
    double[] x = {1, 1};
    lu.factor(ModelMatrices.diagonal(new double[] {2, -4}));
    lu.solve(x, x);
    assertThat(x).containsExactly(0.5, -0.25);
    lu.factor(SparseMatrix.zero(0, 0));
    assertThat(lu.factorEntries()).isZero();
  }

  @Test
  void aGridFillsAboutAsLittleAsInGeorgesDissection() {
    int side = 128;
    SparseMatrix.Builder line = SparseMatrix.builder(side, side).add(0, 0, 4);
    for (int i = 1; i < side; i++) {
      line.add(i, i, 4).add(i, i - 1, 1).add(i - 1, i, 1);
    }
    lu.factor(kroneckerSquare(line.build()));
    // George (1973), leading terms: L has 31/4 n^2 log2(n) entries, and Cholesky takes 829/84 n^3
    // multiplications, each of which is four operations of an LU.
    assertThat((double) lu.factorEntries()).isLessThan(2 * 31 / 4.0 * side * side * 7);
    assertThat((double) lu.factorFlops()).isLessThan(1.25 * 4 * 829 / 84 * side * side * side);
    assertThat(IntStream.of(lu.eliminationOrder()).sorted().toArray())
        .isEqualTo(IntStream.range(0, side * side).toArray());
  }

  private static SparseMatrix kroneckerSquare(SparseMatrix line) {
    int side = line.rows();
    SparseMatrix.Builder grid = SparseMatrix.builder(side * side, side * side);
    for (int row = 0; row < side * side; row++) {
      for (int i = line.rowStart()[row / side]; i < line.rowStart()[row / side + 1]; i++) {
        for (int j = line.rowStart()[row % side]; j < line.rowStart()[row % side + 1]; j++) {
          grid.add(
              row,
              line.columnIndex()[i] * side + line.columnIndex()[j],
              line.values()[i] * line.values()[j]);
        }
      }
    }
    return grid.build();
  }
}
