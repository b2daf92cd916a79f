package couplet.solid;

/**
 * Gaussian elimination with row pivoting on a small matrix. It runs in every cell, so it reads a
 * block of the cell's own rows and solves in place, which the public solvers of EJML do not.
 */
final class DenseLu {
  private final double[][] rows;
  private final int[] pivots;
  private int size;

  DenseLu(int capacity) {
    rows = new double[capacity][capacity];
    pivots = new int[capacity];
  }

  /** Factors the square block of a matrix that has this size and starts at an offset. */
  void factor(double[][] matrix, int offset, int blockSize) {
    size = blockSize;
    for (int i = 0; i < size; i++) {
      System.arraycopy(matrix[offset + i], offset, rows[i], 0, size);
    }
    for (int k = 0; k < size; k++) {
      int best = k;
      for (int i = k + 1; i < size; i++) {
        best = Math.abs(rows[i][k]) > Math.abs(rows[best][k]) ? i : best;
      }
      pivots[k] = best;
      double[] pivot = rows[k];
      for (int j = 0; best != k && j < size; j++) {
        double entry = pivot[j];
        pivot[j] = rows[best][j];
        rows[best][j] = entry;
      }
      pivot[k] = 1 / pivot[k];
      for (int i = k + 1; i < size; i++) {
        double[] row = rows[i];
        double factor = row[k] * pivot[k];
        row[k] = factor;
        for (int j = k + 1; j < size; j++) {
          row[j] -= factor * pivot[j];
        }
      }
    }
  }

  /** Replaces a right-hand side by the solution, which is not finite if the matrix is singular. */
  void solve(double[] vector) {
    for (int i = 0; i < size; i++) {
      double sum = vector[pivots[i]];
      vector[pivots[i]] = vector[i];
      double[] row = rows[i];
      for (int j = 0; j < i; j++) {
        sum -= row[j] * vector[j];
      }
      vector[i] = sum;
    }
    for (int i = size - 1; i >= 0; i--) {
      double sum = vector[i];
      double[] row = rows[i];
      for (int j = i + 1; j < size; j++) {
        sum -= row[j] * vector[j];
      }
      vector[i] = sum * row[i];
    }
  }
}
