package couplet.linalg;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.dense.row.SpecializedOps_DDRM;

/** EJML's dense algebra, which the sparse algebra is compared with. */
public final class Oracle {
  private Oracle() {}

  public static DMatrixRMaj dense(SparseMatrix matrix) {
    DMatrixRMaj dense = new DMatrixRMaj(matrix.rows(), matrix.columns());
    for (int row = 0; row < matrix.rows(); row++) {
      for (int k = matrix.rowStart()[row]; k < matrix.rowStart()[row + 1]; k++) {
        dense.set(row, matrix.columnIndex()[k], matrix.values()[k]);
      }
    }
    return dense;
  }

  public static DMatrixRMaj column(double[] vector) {
    return new DMatrixRMaj(vector);
  }

  public static double[] solve(SparseMatrix matrix, double[] b) {
    DMatrixRMaj x = new DMatrixRMaj(b.length, 1);
    CommonOps_DDRM.solve(dense(matrix), column(b), x);
    return x.getData();
  }

  public static double relativeError(double[] actual, double[] expected) {
    return SpecializedOps_DDRM.diffNormF(column(actual), column(expected))
        / NormOps_DDRM.normF(column(expected));
  }
}
