package couplet.linalg.krylov;

import couplet.linalg.SparseMatrix;
import couplet.linalg.Vectors;
import couplet.linalg.Workers;
import java.util.Arrays;
import java.util.function.IntPredicate;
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

  /**
   * An equation is taken for a constraint if the preconditioner leaves at most this share of it.
   */
  private static final double MET = 1e-10;

  /** A smaller share of the first residual is beyond a preconditioner in single precision. */
  private static final double LEAST_START = 1e-6;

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
    return solve(right, inverse, share, limit, Double.POSITIVE_INFINITY);
  }

  /**
   * The same, but a preconditioner gets no credit for removing a residual that it has blown up
   * itself.
   *
   * @param growth the residual is measured from at most so many times the load
   */
  public Result solve(
      double[] right, UnaryOperator<double[]> inverse, double share, int limit, double growth) {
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
    double start =
        Double.isInfinite(growth)
            ? first
            : Math.min(first, Math.max(growth * load(vectors), LEAST_START * first));
    preconditioner.apply(ESTIMATE, RESIDUAL);
    Gmres.Result result =
        new Gmres(vectors, product, preconditioner, RESTART, FIRST_FREE)
            .solve(CORRECTION, RESIDUAL, ESTIMATE, first, share * (start / first), limit - 1);
    vectors.sum(SOLUTION, SOLUTION, 1, CORRECTION);
    // On a singular matrix the recurrence goes on shrinking where the true residual cannot.
    double left = updateResidual(vectors) / Math.max(start, vectors.norm(RIGHT));
    return new Result(
        vectors.get(SOLUTION),
        1 + result.iterations(),
        Math.max(result.reduction() * (first / start), left));
  }

  /** The norm of the right-hand side with the constraints moved into the other equations. */
  private double load(LocalVectors vectors) {
    double[] right = vectors.get(RIGHT);
    double[] residual = vectors.get(RESIDUAL);
    double[] solution = vectors.get(SOLUTION);
    IntPredicate met =
        row -> right[row] != 0 && Math.abs(residual[row]) <= MET * Math.abs(right[row]);
    double[] given = new double[right.length];
    Arrays.setAll(given, row -> met.test(row) ? solution[row] : 0);
    double[] forces = times(given);
    Arrays.setAll(forces, row -> met.test(row) ? 0 : weights[row] * (right[row] - forces[row]));
    return Vectors.norm(forces);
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
