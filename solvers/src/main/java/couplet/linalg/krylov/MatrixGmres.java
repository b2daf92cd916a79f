package couplet.linalg.krylov;

import couplet.linalg.SparseMatrix;
import couplet.linalg.Workers;
import java.util.Arrays;
import java.util.function.UnaryOperator;

/**
 * {@link Gmres} for one sparse matrix.
 *
 * <p>Equations are divided by the root of their diagonal, which gives momentum and continuity one
 * unit. Constraints have no such scale, so the residual is measured from where one application of
 * the preconditioner leaves it, which has met them.
 */
public final class MatrixGmres {
  private static final int RESTART = 60;

  // The numbers of the vectors.
  private static final int RIGHT = 0;
  private static final int SOLUTION = 1;
  private static final int RESIDUAL = 2;
  private static final int ESTIMATE = 3;
  private static final int CORRECTION = 4;
  private static final int FIRST_FREE = 5;

  private final SparseMatrix matrix;
  private final Workers workers;
  private final double[] weights;

  /**
   * The end of a solve.
   *
   * @param iterations the applications of the preconditioner
   * @param reduction of the weighted residual; NaN if that is not finite
   */
  public record Result(double[] solution, int iterations, double reduction) {}

  /** Prepares to solve with a matrix, whose values must stay as they are. */
  public MatrixGmres(SparseMatrix matrix, Workers workers) {
    this.matrix = matrix;
    this.workers = workers;
    double[] pivots = new double[matrix.rows()];
    Arrays.setAll(pivots, row -> Math.abs(matrix.get(row, row)));
    for (int row = 0; row < pivots.length; row++) {
      if (pivots[row] == 0) {
        pivots[row] = eliminated(row, pivots);
      }
    }
    weights = pivots;
    Arrays.setAll(weights, row -> pivots[row] == 0 ? 1 : 1 / Math.sqrt(pivots[row]));
  }

  /** The size of what eliminating its neighbours would put on a multiplier's diagonal. */
  private double eliminated(int row, double[] pivots) {
    double sum = 0;
    for (int k = matrix.rowStart()[row]; k < matrix.rowStart()[row + 1]; k++) {
      int other = matrix.columnIndex()[k];
      if (pivots[other] != 0) {
        sum += Math.abs(matrix.values()[k] * matrix.get(other, row)) / pivots[other];
      }
    }
    return sum;
  }

  /** Iterates until the residual has shrunk to a share, or up to a limit. */
  public Result solve(double[] right, UnaryOperator<double[]> inverse, double share, int limit) {
    LocalVectors vectors = new LocalVectors(workers);
    vectors.weigh(weights);
    Gmres.Operator product = (target, source) -> vectors.put(target, times(vectors.get(source)));
    Gmres.Operator preconditioner =
        (target, source) -> vectors.put(target, inverse.apply(vectors.get(source)));
    vectors.put(RIGHT, right);
    preconditioner.apply(SOLUTION, RIGHT);
    double first = updateResidual(vectors);
    if (first == 0 || !Double.isFinite(first)) {
      return new Result(vectors.get(SOLUTION), 1, first == 0 ? 0 : Double.NaN);
    }
    preconditioner.apply(ESTIMATE, RESIDUAL);
    Gmres.Result result =
        new Gmres(vectors, product, preconditioner, RESTART, FIRST_FREE)
            .solve(CORRECTION, RESIDUAL, ESTIMATE, first, share, limit - 1);
    vectors.sum(SOLUTION, SOLUTION, 1, CORRECTION);
    // On a singular matrix the recurrence goes on shrinking where the true residual cannot.
    double left = updateResidual(vectors) / Math.max(first, vectors.norm(RIGHT));
    return new Result(
        vectors.get(SOLUTION), 1 + result.iterations(), Math.max(result.reduction(), left));
  }

  /** Returns its norm. */
  private double updateResidual(LocalVectors vectors) {
    vectors.put(RESIDUAL, times(vectors.get(SOLUTION)));
    vectors.sum(RESIDUAL, RIGHT, -1, RESIDUAL);
    return vectors.norm(RESIDUAL);
  }

  private double[] times(double[] vector) {
    double[] product = new double[vector.length];
    matrix.multiplyAdd(1, vector, product, workers);
    return product;
  }
}
