package couplet.multigrid;

import couplet.linalg.SparseMatrix;
import couplet.linalg.Workers;
import java.util.Arrays;

/** One sparse row while it is summed, and the means to build a matrix from such rows. */
final class RowSum {
  private static final int TASK_ROWS = 512;

  private final double[] sums;
  private final boolean[] present;
  private final int[] columns;
  private int size;
  private int[] keptColumns = new int[1024];
  private double[] keptValues = new double[1024];

  /** Sums one row. */
  @FunctionalInterface
  interface Recipe {
    void fill(int row, RowSum sum);
  }

  private RowSum(int width) {
    sums = new double[width];
    present = new boolean[width];
    columns = new int[width];
  }

  /** The matrix of these rows, without the entries that are zero. */
  static SparseMatrix matrix(int rows, int width, Workers workers, Recipe recipe) {
    int tasks = (rows + TASK_ROWS - 1) / TASK_ROWS;
    RowSum[] buffers = new RowSum[workers.count()];
    Arrays.setAll(buffers, worker -> new RowSum(width));
    int[] rowStart = new int[rows + 1];
    int[][] columnParts = new int[tasks][];
    double[][] valueParts = new double[tasks][];
    workers.forEach(
        tasks,
        (task, worker) -> {
          RowSum sum = buffers[worker];
          int filled = 0;
          for (int row = task * TASK_ROWS; row < Math.min(rows, (task + 1) * TASK_ROWS); row++) {
            recipe.fill(row, sum);
            rowStart[row + 1] = sum.flush(filled) - filled;
            filled += rowStart[row + 1];
          }
          columnParts[task] = Arrays.copyOf(sum.keptColumns, filled);
          valueParts[task] = Arrays.copyOf(sum.keptValues, filled);
        });
    for (int row = 0; row < rows; row++) {
      rowStart[row + 1] += rowStart[row];
    }
    int[] columnIndex = new int[rowStart[rows]];
    double[] values = new double[rowStart[rows]];
    for (int task = 0; task < tasks; task++) {
      int at = rowStart[task * TASK_ROWS];
      System.arraycopy(columnParts[task], 0, columnIndex, at, columnParts[task].length);
      System.arraycopy(valueParts[task], 0, values, at, valueParts[task].length);
    }
    return new SparseMatrix(rows, width, rowStart, columnIndex, values);
  }

  static SparseMatrix product(SparseMatrix left, SparseMatrix right, Workers workers) {
    return matrix(
        left.rows(), right.columns(), workers, (row, sum) -> sum.addProduct(1, left, row, right));
  }

  void add(int column, double value) {
    if (!present[column]) {
      present[column] = true;
      columns[size++] = column;
    }
    sums[column] += value;
  }

  /** Adds a multiple of a matrix's row. */
  void addRow(double factor, SparseMatrix matrix, int row) {
    int[] index = matrix.columnIndex();
    double[] values = matrix.values();
    for (int k = matrix.rowStart()[row], end = matrix.rowStart()[row + 1]; k < end; k++) {
      add(index[k], factor * values[k]);
    }
  }

  /** Adds a multiple of a row of the product of two matrices. */
  void addProduct(double factor, SparseMatrix left, int row, SparseMatrix right) {
    int[] index = left.columnIndex();
    double[] values = left.values();
    for (int k = left.rowStart()[row], end = left.rowStart()[row + 1]; k < end; k++) {
      if (values[k] != 0) {
        addRow(factor * values[k], right, index[k]);
      }
    }
  }

  /** The number of columns that have been added to. */
  int size() {
    return size;
  }

  int column(int position) {
    return columns[position];
  }

  double get(int column) {
    return sums[column];
  }

  void drop(int column) {
    sums[column] = 0;
  }

  /** Moves the row to a place among the kept entries, and returns where it ends. */
  private int flush(int start) {
    if (start + size > keptColumns.length) {
      keptColumns = Arrays.copyOf(keptColumns, 2 * (start + size));
      keptValues = Arrays.copyOf(keptValues, 2 * (start + size));
    }
    int end = start;
    for (int k = 0; k < size; k++) {
      present[columns[k]] = false;
      if (sums[columns[k]] != 0) {
        keptColumns[end++] = columns[k];
      }
    }
    Arrays.sort(keptColumns, start, end);
    for (int k = start; k < end; k++) {
      keptValues[k] = sums[keptColumns[k]];
      sums[keptColumns[k]] = 0;
    }
    size = 0;
    return end;
  }
}
