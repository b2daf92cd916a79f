package couplet.multigrid;

import couplet.linalg.SparseMatrix;
import couplet.linalg.Workers;

/**
 * A sparse matrix in single precision, for products that are bound by memory. Each row has a scale
 * of its own, so no choice of units can leave the range of a float.
 */
final class FloatMatrix {
  private static final int TASK_ROWS = 2048;

  private final int[] rowStart;
  private final int[] columns;
  private final float[] values;
  private final double[] scales;
  private final Workers workers;

  FloatMatrix(SparseMatrix matrix, Workers workers) {
    this.workers = workers;
    rowStart = matrix.rowStart();
    columns = matrix.columnIndex();
    values = new float[columns.length];
    scales = new double[matrix.rows()];
    double[] exact = matrix.values();
    for (int row = 0; row < scales.length; row++) {
      double sum = Double.MIN_NORMAL;
      for (int k = rowStart[row]; k < rowStart[row + 1]; k++) {
        sum += Math.abs(exact[k]);
      }
      scales[row] = sum;
      for (int k = rowStart[row]; k < rowStart[row + 1]; k++) {
        values[k] = (float) (exact[k] / sum);
      }
    }
  }

  int rows() {
    return scales.length;
  }

  /** Sets y = A x. */
  void multiply(double[] x, double[] y) {
    combine(false, y, 1, x, y);
  }

  /** Sets y = base + factor A x. The base may be y. */
  void multiplyAdd(double[] base, double factor, double[] x, double[] y) {
    combine(true, base, factor, x, y);
  }

  private void combine(boolean add, double[] base, double factor, double[] x, double[] y) {
    workers.forEach(
        (scales.length + TASK_ROWS - 1) / TASK_ROWS,
        (task, worker) -> {
          int end = Math.min(scales.length, (task + 1) * TASK_ROWS);
          for (int row = task * TASK_ROWS; row < end; row++) {
            double sum = dot(values, columns, rowStart[row], rowStart[row + 1], x);
            y[row] = (add ? base[row] : 0) + factor * scales[row] * sum;
          }
        });
  }

  /** Some entries times a vector. Two sums halve the wait for the additions. */
  static double dot(float[] values, int[] columns, int from, int to, double[] x) {
    double even = 0;
    double odd = 0;
    int k = from;
    for (; k < to - 1; k += 2) {
      even += values[k] * x[columns[k]];
      odd += values[k + 1] * x[columns[k + 1]];
    }
    return k < to ? even + odd + values[k] * x[columns[k]] : even + odd;
  }
}
