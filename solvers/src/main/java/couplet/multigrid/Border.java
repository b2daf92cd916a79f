package couplet.multigrid;

import couplet.linalg.SparseMatrix;
import couplet.linalg.Vectors;
import couplet.linalg.Workers;
import java.util.Arrays;

/**
 * Extends a cycle to a few last unknowns with full rows and columns, such as the pressure of an
 * outlet, by eliminating them exactly. That costs one cycle for each when it is built.
 */
final class Border implements Cycle {
  private final Cycle inner;
  private final SparseMatrix rows;

  /** The cycle's answer to each column of the border. */
  private final double[][] responses;

  private final Cycle corner;
  private final double[] innerRight;
  private final double[] innerSolution;
  private final double[] ownRight;
  private final double[] ownSolution;

  private Border(Cycle inner, int size, SparseMatrix jacobian, FreeUnknowns free) {
    this.inner = inner;
    int end = free.size();
    int count = end - size;
    rows = free.block(jacobian, size, end, 0, size);
    SparseMatrix columns = free.block(jacobian, 0, size, size, end);
    SparseMatrix.Builder eliminated = SparseMatrix.builder(count, count);
    responses = new double[count][size];
    for (int column = 0; column < count; column++) {
      double[] unit = new double[count];
      unit[column] = 1;
      inner.solve(Vectors.product(columns, unit), responses[column]);
      double[] felt = Vectors.product(rows, responses[column]);
      for (int row = 0; row < count; row++) {
        eliminated.add(row, column, -felt[row]);
      }
    }
    corner =
        Multigrid.factored(
            free.block(jacobian, size, end, size, end).plus(eliminated.build()), Workers.SERIAL);
    innerRight = new double[size];
    innerSolution = new double[size];
    ownRight = new double[count];
    ownSolution = new double[count];
  }

  /** The cycle for all free unknowns, from one for the first so many. */
  static Cycle around(Cycle inner, int size, SparseMatrix jacobian, FreeUnknowns free) {
    return size == free.size() ? inner : new Border(inner, size, jacobian, free);
  }

  @Override
  public void solve(double[] right, double[] x) {
    int size = innerRight.length;
    System.arraycopy(right, 0, innerRight, 0, size);
    inner.solve(innerRight, innerSolution);
    Arrays.setAll(ownRight, k -> right[size + k]);
    rows.multiplyAdd(-1, innerSolution, ownRight);
    corner.solve(ownRight, ownSolution);
    for (int k = 0; k < responses.length; k++) {
      Vectors.add(innerSolution, -ownSolution[k], responses[k]);
    }
    System.arraycopy(innerSolution, 0, x, 0, size);
    System.arraycopy(ownSolution, 0, x, size, ownSolution.length);
  }
}
