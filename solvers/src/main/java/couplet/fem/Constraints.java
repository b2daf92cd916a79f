package couplet.fem;

import couplet.linalg.SparseMatrix;
import couplet.linalg.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Linear constraints x = C x' + g, kept among the equations so that the numbering stays as it is. A
 * free row is a row of the transpose of C times the unconstrained residual; a constrained row is D
 * x - g, where D C = 0.
 */
public final class Constraints {
  private final SparseMatrix tests;
  private final SparseMatrix conditions;

  /**
   * The rows that are not simply the unconstrained ones, which are few, and their parts of the two
   * matrices.
   */
  private final int[] touched;

  private final SparseMatrix selection;
  private final SparseMatrix touchedTests;
  private final SparseMatrix touchedConditions;

  /**
   * Takes the two matrices, both square.
   *
   * @param tests the free rows: the transpose of C
   * @param conditions the constrained rows: D
   */
  public Constraints(SparseMatrix tests, SparseMatrix conditions) {
    this.tests = tests;
    this.conditions = conditions;
    touched =
        IntStream.range(0, tests.rows())
            .filter(
                row ->
                    length(conditions, row) > 0
                        || length(tests, row) != 1
                        || tests.get(row, row) != 1)
            .toArray();
    SparseMatrix.Builder builder = SparseMatrix.builder(touched.length, tests.rows());
    IntStream.range(0, touched.length).forEach(k -> builder.add(k, touched[k], 1));
    selection = builder.build();
    touchedTests = selection.times(tests);
    touchedConditions = selection.times(conditions);
  }

  /** The matrix that takes the unconstrained residual to the free rows. */
  public SparseMatrix tests() {
    return tests;
  }

  /** The matrix D of the constrained rows. */
  public SparseMatrix conditions() {
    return conditions;
  }

  /** The constrained residual for g = 0, in a new array as long as the unknowns. */
  public double[] residual(double[] unconstrained, double[] unknowns) {
    double[] residual = Arrays.copyOf(unconstrained, unknowns.length);
    double[] own = Vectors.product(touchedTests, unconstrained);
    touchedConditions.multiplyAdd(1, unknowns, own);
    for (int k = 0; k < touched.length; k++) {
      residual[touched[k]] = own[k];
    }
    return residual;
  }

  /** The derivative of the constrained residual with respect to the unknowns. */
  public SparseMatrix jacobian(SparseMatrix unconstrained) {
    return withTouchedRows(unconstrained, touchedConditions);
  }

  /**
   * The derivative with respect to an input, given those of the unconstrained residual and of D x -
   * g.
   */
  public SparseMatrix derivative(SparseMatrix unconstrained, SparseMatrix conditions) {
    return withTouchedRows(unconstrained, selection.times(conditions));
  }

  private SparseMatrix withTouchedRows(SparseMatrix unconstrained, SparseMatrix conditions) {
    SparseMatrix own = touchedTests.times(unconstrained).plus(conditions);
    int size = unconstrained.rows();
    int entries =
        unconstrained.nonZeros()
            + own.nonZeros()
            - Arrays.stream(touched).map(row -> length(unconstrained, row)).sum();
    int[] rowStart = new int[size + 1];
    int[] columnIndex = new int[entries];
    double[] values = new double[entries];
    int next = 0;
    for (int row = 0; row < size; row++) {
      boolean replaced = next < touched.length && touched[next] == row;
      SparseMatrix source = replaced ? own : unconstrained;
      int from = replaced ? next++ : row;
      int length = length(source, from);
      System.arraycopy(
          source.columnIndex(), source.rowStart()[from], columnIndex, rowStart[row], length);
      System.arraycopy(source.values(), source.rowStart()[from], values, rowStart[row], length);
      rowStart[row + 1] = rowStart[row] + length;
    }
    return new SparseMatrix(size, unconstrained.columns(), rowStart, columnIndex, values);
  }

  private static int length(SparseMatrix matrix, int row) {
    return matrix.rowStart()[row + 1] - matrix.rowStart()[row];
  }
}
