package couplet.bench;

import couplet.linalg.SparseMatrix;
import java.util.SplittableRandom;

/** A matrix with a right-hand side. */
record LinearSystem(SparseMatrix matrix, double[] rightSide) {
  /** Gives the matrix the right-hand side of a seeded random solution. */
  static LinearSystem of(SparseMatrix matrix) {
    double[] rightSide = new double[matrix.rows()];
    matrix.multiply(new SplittableRandom(1).doubles(matrix.rows(), -1, 1).toArray(), rightSide);
    return new LinearSystem(matrix, rightSide);
  }

  int size() {
    return rightSide.length;
  }

  /** Returns the largest |b - A x| / (|A| |x| + |b|) of any row (Oettli and Prager 1964). */
  double residual(double[] solution) {
    double[] residual = rightSide.clone();
    matrix.multiplyAdd(-1, solution, residual);
    double[] scale = new double[size()];
    matrix.multiplyAbsolute(solution, scale);
    double largest = 0;
    for (int row = 0; row < size(); row++) {
      largest =
          Math.max(largest, Math.abs(residual[row]) / (scale[row] + Math.abs(rightSide[row])));
    }
    return largest;
  }
}
