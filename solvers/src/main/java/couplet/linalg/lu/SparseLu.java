package couplet.linalg.lu;

import couplet.linalg.SparseMatrix;
import couplet.linalg.Workers;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A sparse direct solver: multifrontal LU (Duff and Reid 1984) in a nested-dissection order, with
 * equilibration and threshold pivoting.
 *
 * <p>The bytes of a solution depend on the matrix and the right-hand side, not on the number of
 * threads or on earlier matrices. One thread at a time may use an instance.
 */
public final class SparseLu {
  /** A matrix with fewer entries never repays the time that vector kernels take to compile. */
  private static final int FEWEST_FOR_VECTORS = 5000;

  private final Workers workers;
  private final Function<SparseMatrix, Kernels> kernels;
  private @Nullable Multifrontal analysis;
  private boolean factored;

  /** Makes a solver that orders, factors and solves on these threads. */
  public SparseLu(Workers workers) {
    this.workers = workers;
    kernels =
        matrix -> matrix.nonZeros() < FEWEST_FOR_VECTORS ? new ScalarKernels() : Kernels.fastest();
  }

  SparseLu(Workers workers, Kernels kernels) {
    this.workers = workers;
    this.kernels = matrix -> kernels;
  }

  /**
   * Factors a square matrix, whose values may change afterwards. The last analysis and its storage
   * serve again if the pattern is the same, and the same rows have a zero diagonal or nothing but a
   * diagonal.
   *
   * @throws SingularMatrixException if the matrix is singular to working precision or not finite;
   *     the earlier factors are then lost
   */
  public void factor(SparseMatrix matrix) {
    if (matrix.rows() != matrix.columns()) {
      throw new IllegalArgumentException(
          "cannot factor a matrix of " + matrix.rows() + " by " + matrix.columns());
    }
    factored = false;
    Role[] roles = Role.of(matrix);
    if (analysis == null || !analysis.fits(matrix, roles)) {
      // Let go of the old factors before the new ones need their memory.
      analysis = null;
      analysis = new Multifrontal(matrix, roles, kernels.apply(matrix), workers);
    }
    analysis.factor(matrix);
    factored = true;
  }

  /** Solves A x = b with the last factors. The two vectors may be the same array. */
  public void solve(double[] b, double[] x) {
    factors().solve(b, x);
  }

  /** Returns the number of values stored for L and U. */
  public long factorEntries() {
    return factors().entries();
  }

  /** Returns the additions, multiplications and divisions of the last elimination. */
  public long factorFlops() {
    return factors().flops();
  }

  /** Returns the unknowns in the order in which the last factorisation eliminated them. */
  public int[] eliminationOrder() {
    return factors().eliminationOrder();
  }

  private Multifrontal factors() {
    if (analysis == null || !factored) {
      throw new IllegalStateException("no matrix has been factored");
    }
    return analysis;
  }
}
