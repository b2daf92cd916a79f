package couplet.bench;

import couplet.linalg.SparseMatrix;
import couplet.linalg.Workers;
import couplet.linalg.lu.SparseLu;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.sparse.csc.decomposition.lu.LuUpLooking_DSCC;
import org.ejml.sparse.csc.linsol.lu.LinearSolverLu_DSCC;

/**
 * EJML's LU. It has no ordering or scaling of its own, so it is handed our order and rows of equal
 * size, neither of which is timed.
 */
record EjmlLu() implements Contender {
  @Override
  public String title() {
    return "EJML, our order";
  }

  @Override
  public Measurement measure(LinearSystem system, int repeats) {
    SparseMatrix permutation = ourPermutation(system.matrix());
    SparseMatrix left = permutation.times(rowScaling(system.matrix()));
    DMatrixSparseCSC matrix =
        byColumns(left.times(system.matrix()).times(permutation.transposed()));
    DMatrixRMaj b = new DMatrixRMaj(system.size(), 1);
    DMatrixRMaj x = new DMatrixRMaj(system.size(), 1);
    left.multiply(system.rightSide(), b.getData());
    LuUpLooking_DSCC lu = new LuUpLooking_DSCC(null);
    LinearSolverLu_DSCC solver = new LinearSolverLu_DSCC(lu);
    // It keeps no analysis, so every factorisation is a first one.
    double factor = Timing.fastest(repeats, () -> solver.setA(matrix));
    double solve =
        Timing.fastest(Measurement.SOLVES_PER_REPEAT * repeats, () -> solver.solve(b, x));
    double[] solution = new double[system.size()];
    permutation.transposed().multiply(x.getData(), solution);
    long entries = (long) lu.getL().nz_length + lu.getU().nz_length - system.size();
    return new Measurement(factor, factor, solve, entries, system.residual(solution));
  }

  private static SparseMatrix ourPermutation(SparseMatrix matrix) {
    SparseLu lu = new SparseLu(Workers.SERIAL);
    lu.factor(matrix);
    SparseMatrix identity = SparseMatrix.identity(matrix.rows());
    return new SparseMatrix(
        matrix.rows(),
        matrix.rows(),
        identity.rowStart(),
        lu.eliminationOrder(),
        identity.values());
  }

  private static SparseMatrix rowScaling(SparseMatrix matrix) {
    SparseMatrix scaling = SparseMatrix.identity(matrix.rows());
    double[] sums = new double[matrix.rows()];
    matrix.multiplyAbsolute(scaling.values(), sums);
    for (int row = 0; row < sums.length; row++) {
      scaling.values()[row] = 1 / sums[row];
    }
    return scaling;
  }

  private static DMatrixSparseCSC byColumns(SparseMatrix matrix) {
    SparseMatrix transposed = matrix.transposed();
    DMatrixSparseCSC result = new DMatrixSparseCSC(matrix.rows(), matrix.columns());
    result.col_idx = transposed.rowStart();
    result.nz_rows = transposed.columnIndex();
    result.nz_values = transposed.values();
    result.nz_length = transposed.nonZeros();
    return result;
  }
}
