package couplet.multigrid;

import couplet.linalg.SparseMatrix;
import couplet.linalg.Workers;
import java.util.Arrays;

/** LU factors without fill, in single precision, of a matrix scaled to a unit diagonal. */
final class IncompleteLu {
  /** A smaller pivot is replaced, and marks the factors as unsound. */
  private static final double LEAST_PIVOT = 1e-3;

  private final Slabs slabs;
  private final Workers workers;
  private final int[] position;
  private final double[] rowScales;
  private final double[] columnScales;
  private final Triangle lower;
  private final Triangle upper;
  private final double[] inversePivots;
  private final double[] work;
  private final boolean[] broken;

  /** The entries on one side of the diagonal, by position. */
  private record Triangle(int[] start, int[] columns, float[] values) {
    static Triangle of(int[] lengths) {
      for (int row = 1; row < lengths.length; row++) {
        lengths[row] += lengths[row - 1];
      }
      int size = lengths[lengths.length - 1];
      return new Triangle(lengths, new int[size], new float[size]);
    }

    double times(int row, double[] x) {
      return FloatMatrix.dot(values, columns, start[row], start[row + 1], x);
    }
  }

  /** Lays out the factors. They are computed by {@link #factor}. */
  IncompleteLu(SparseMatrix matrix, double[] diagonal, Slabs slabs, Workers workers) {
    this.slabs = slabs;
    this.workers = workers;
    int size = matrix.rows();
    position = new int[size];
    rowScales = new double[size];
    columnScales = new double[size];
    for (int row = 0; row < size; row++) {
      int unknown = slabs.order()[row];
      position[unknown] = row;
      columnScales[row] = 1 / Math.sqrt(Math.abs(diagonal[unknown]));
      rowScales[row] = Math.copySign(columnScales[row], diagonal[unknown]);
    }
    int[] below = new int[size + 1];
    int[] above = new int[size + 1];
    workers.forEach(2 * slabs.count(), (part, worker) -> count(matrix, part, below, above));
    lower = Triangle.of(below);
    upper = Triangle.of(above);
    workers.forEach(2 * slabs.count(), (part, worker) -> layOut(matrix, part));
    inversePivots = new double[size];
    work = new double[size];
    broken = new boolean[2 * slabs.count()];
  }

  private void count(SparseMatrix matrix, int part, int[] below, int[] above) {
    for (int row = slabs.start()[part]; row < slabs.start()[part + 1]; row++) {
      int unknown = slabs.order()[row];
      for (int k = matrix.rowStart()[unknown]; k < matrix.rowStart()[unknown + 1]; k++) {
        int column = position[matrix.columnIndex()[k]];
        if (column != row && !slabs.concurrent(part, column)) {
          (column < row ? below : above)[row + 1]++;
        }
      }
    }
  }

  private void layOut(SparseMatrix matrix, int part) {
    for (int row = slabs.start()[part]; row < slabs.start()[part + 1]; row++) {
      int unknown = slabs.order()[row];
      int left = lower.start[row];
      int right = upper.start[row];
      for (int k = matrix.rowStart()[unknown]; k < matrix.rowStart()[unknown + 1]; k++) {
        int column = position[matrix.columnIndex()[k]];
        if (column < row && !slabs.concurrent(part, column)) {
          lower.columns[left++] = column;
        } else if (column > row && !slabs.concurrent(part, column)) {
          upper.columns[right++] = column;
        }
      }
      Arrays.sort(lower.columns, lower.start[row], left);
    }
  }

  /**
   * Factors the matrix with its diagonal raised by a share (Manteuffel, 1980), and tells whether
   * all pivots were sound.
   */
  boolean factor(SparseMatrix matrix, double shift) {
    Arrays.fill(broken, false);
    double[][] rows = new double[workers.count()][work.length];
    int count = slabs.count();
    workers.forEach(count, (part, worker) -> eliminate(matrix, shift, part, rows[worker]));
    workers.forEach(count, (part, worker) -> eliminate(matrix, shift, count + part, rows[worker]));
    for (boolean failed : broken) {
      if (failed) {
        return false;
      }
    }
    return true;
  }

  /** Fill lands in places of the dense row that are overwritten before they are read. */
  private void eliminate(SparseMatrix matrix, double shift, int part, double[] dense) {
    int[] columns = upper.columns;
    float[] values = upper.values;
    for (int row = slabs.start()[part]; row < slabs.start()[part + 1]; row++) {
      int unknown = slabs.order()[row];
      for (int k = matrix.rowStart()[unknown]; k < matrix.rowStart()[unknown + 1]; k++) {
        int column = position[matrix.columnIndex()[k]];
        dense[column] = rowScales[row] * matrix.values()[k] * columnScales[column];
      }
      dense[row] = 1 + shift;
      for (int k = lower.start[row]; k < lower.start[row + 1]; k++) {
        int earlier = lower.columns[k];
        double multiplier = dense[earlier] * inversePivots[earlier];
        lower.values[k] = (float) multiplier;
        for (int m = upper.start[earlier], end = upper.start[earlier + 1]; m < end; m++) {
          dense[columns[m]] -= multiplier * values[m];
        }
      }
      for (int k = upper.start[row]; k < upper.start[row + 1]; k++) {
        values[k] = (float) dense[columns[k]];
      }
      boolean sound = dense[row] > LEAST_PIVOT;
      broken[part] |= !sound;
      inversePivots[row] = sound ? 1 / dense[row] : 1;
    }
  }

  /** Adds a multiple of the solution for a right-hand side to x. */
  void addSolution(double factor, double[] right, double[] x) {
    int count = slabs.count();
    workers.forEach(count, (part, worker) -> forward(part, right));
    workers.forEach(
        count,
        (part, worker) -> {
          forward(count + part, right);
          backward(count + part, factor, x);
        });
    workers.forEach(count, (part, worker) -> backward(part, factor, x));
  }

  private void forward(int part, double[] right) {
    int[] order = slabs.order();
    for (int row = slabs.start()[part], end = slabs.start()[part + 1]; row < end; row++) {
      work[row] = rowScales[row] * right[order[row]] - lower.times(row, work);
    }
  }

  private void backward(int part, double factor, double[] x) {
    int[] order = slabs.order();
    for (int row = slabs.start()[part + 1] - 1, first = slabs.start()[part]; row >= first; row--) {
      work[row] = (work[row] - upper.times(row, work)) * inversePivots[row];
      x[order[row]] += factor * columnScales[row] * work[row];
    }
  }
}
