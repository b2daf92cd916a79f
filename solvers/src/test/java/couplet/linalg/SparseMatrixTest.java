package couplet.linalg;

import static couplet.linalg.Oracle.column;
import static couplet.linalg.Oracle.dense;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.junit.jupiter.api.Test;

class SparseMatrixTest {
  @Test
  void builderSumsRepeatsAndKeepsZeros() {
    SparseMatrix matrix =
        SparseMatrix.builder(3, 3).add(2, 2, 1).add(0, 1, 0).add(2, 0, 4).add(2, 2, 2).build();
    assertThat(matrix.rowStart()).containsExactly(0, 1, 1, 3);
    assertThat(matrix.columnIndex()).containsExactly(1, 0, 2);
    assertThat(matrix.values()).containsExactly(0, 4, 3);
    assertThat(matrix.indexOf(2, 1)).isEqualTo(-1);
    assertThat(matrix.get(2, 1)).isZero();
    assertThat(matrix.get(2, 2)).isEqualTo(3);
  }

  @Test
  void mismatchedSizesAreRefused() {
    SparseMatrix wide = SparseMatrix.zero(2, 3);
    assertThatThrownBy(() -> wide.times(wide)).hasMessageContaining("2 by 3");
    assertThatThrownBy(() -> wide.plus(wide.transposed())).hasMessageContaining("3 by 2");
    assertThatThrownBy(() -> SparseMatrix.builder(2, 3).add(2, 0, 1))
        .hasMessageContaining("(2, 0)");
  }

  @Property(tries = 200, seed = "1")
  void algebraAgreesWithDenseAlgebra(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int rows = random.nextInt(1, 12);
    int inner = random.nextInt(1, 12);
    SparseMatrix a = ModelMatrices.random(rows, inner, random.nextInt(30), random);
    SparseMatrix b = ModelMatrices.random(rows, inner, random.nextInt(30), random);
    SparseMatrix c = ModelMatrices.random(inner, random.nextInt(1, 12), random.nextInt(30), random);
    assertSortedAndEqual(a.plus(b), CommonOps_DDRM.add(dense(a), dense(b), null));
    assertSortedAndEqual(a.times(c), CommonOps_DDRM.mult(dense(a), dense(c), null));
    assertSortedAndEqual(
        a.transposed().scaled(3),
        CommonOps_DDRM.multTransA(3, dense(a), CommonOps_DDRM.identity(rows), null));
    assertThat(a.scaled(0).times(c).samePattern(a.times(c))).isTrue();
    assertThat(a.plus(a.scaled(-1)).samePattern(a)).isTrue();

    double[] x = ModelMatrices.vector(inner);
    double[] y = new double[rows];
    a.multiply(x, y);
    a.multiplyAdd(2, x, y);
    assertEqual(column(y), CommonOps_DDRM.mult(3, dense(a), column(x), null));
    a.multiplyAbsolute(x, y);
    assertEqual(column(y), CommonOps_DDRM.mult(absolute(dense(a)), absolute(column(x)), null));
  }

  private static DMatrixRMaj absolute(DMatrixRMaj matrix) {
    CommonOps_DDRM.abs(matrix);
    return matrix;
  }

  private static void assertEqual(DMatrixRMaj actual, DMatrixRMaj expected) {
    assertThat(MatrixFeatures_DDRM.isIdentical(actual, expected, 1e-13)).isTrue();
  }

  private static void assertSortedAndEqual(SparseMatrix actual, DMatrixRMaj expected) {
    assertEqual(dense(actual), expected);
    for (int row = 0; row < actual.rows(); row++) {
      assertThat(
              Arrays.copyOfRange(
                  actual.columnIndex(), actual.rowStart()[row], actual.rowStart()[row + 1]))
          .isSorted()
          .doesNotHaveDuplicates();
    }
  }
}
