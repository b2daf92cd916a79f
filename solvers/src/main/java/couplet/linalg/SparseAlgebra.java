package couplet.linalg;

import java.util.Arrays;

/** The operations of {@link SparseMatrix} that make a new pattern. */
final class SparseAlgebra {
  private SparseAlgebra() {}

  /** Returns where each key's bucket starts when the first {@code size} keys are sorted. */
  static int[] starts(int[] keys, int size, int buckets) {
    int[] start = new int[buckets + 1];
    for (int k = 0; k < size; k++) {
      start[keys[k] + 1]++;
    }
    for (int bucket = 0; bucket < buckets; bucket++) {
      start[bucket + 1] += start[bucket];
    }
    return start;
  }

  static SparseMatrix transpose(SparseMatrix matrix) {
    int[] rowStart = matrix.rowStart();
    int[] columnIndex = matrix.columnIndex();
    double[] values = matrix.values();
    int[] start = starts(columnIndex, values.length, matrix.columns());
    int[] next = start.clone();
    int[] index = new int[values.length];
    double[] moved = new double[values.length];
    for (int row = 0; row < matrix.rows(); row++) {
      for (int k = rowStart[row]; k < rowStart[row + 1]; k++) {
        int target = next[columnIndex[k]]++;
        index[target] = row;
        moved[target] = values[k];
      }
    }
    return new SparseMatrix(matrix.columns(), matrix.rows(), start, index, moved);
  }

  /** Merges the neighbouring entries of a row that have the same column. */
  static SparseMatrix sumRepeats(SparseMatrix matrix) {
    Rows result = new Rows(matrix.rows(), matrix.nonZeros());
    for (int row = 0; row < matrix.rows(); row++) {
      int previous = -1;
      for (int k = matrix.rowStart()[row]; k < matrix.rowStart()[row + 1]; k++) {
        int column = matrix.columnIndex()[k];
        if (column == previous) {
          result.values[result.size - 1] += matrix.values()[k];
        } else {
          result.append(column, matrix.values()[k]);
        }
        previous = column;
      }
      result.endRow(row);
    }
    return result.toMatrix(matrix.columns());
  }

  static SparseMatrix sum(SparseMatrix left, SparseMatrix right) {
    if (left.rows() != right.rows() || left.columns() != right.columns()) {
      throw mismatch("add", left, right);
    }
    Rows result = new Rows(left.rows(), left.nonZeros() + right.nonZeros());
    for (int row = 0; row < left.rows(); row++) {
      appendSum(left, right, row, result);
      result.endRow(row);
    }
    return result.toMatrix(left.columns());
  }

  private static void appendSum(SparseMatrix left, SparseMatrix right, int row, Rows result) {
    int i = left.rowStart()[row];
    int j = right.rowStart()[row];
    int leftEnd = left.rowStart()[row + 1];
    int rightEnd = right.rowStart()[row + 1];
    while (i < leftEnd && j < rightEnd) {
      int leftColumn = left.columnIndex()[i];
      int rightColumn = right.columnIndex()[j];
      double leftValue = leftColumn <= rightColumn ? left.values()[i++] : 0;
      double rightValue = rightColumn <= leftColumn ? right.values()[j++] : 0;
      result.append(Math.min(leftColumn, rightColumn), leftValue + rightValue);
    }
    result.appendRange(left, i, leftEnd, 1);
    result.appendRange(right, j, rightEnd, 1);
  }

  static SparseMatrix product(SparseMatrix left, SparseMatrix right) {
    if (left.columns() != right.rows()) {
      throw mismatch("multiply", left, right);
    }
    Rows result = new Rows(left.rows(), Math.max(left.nonZeros(), right.nonZeros()));
    int[] lastRow = new int[right.columns()];
    Arrays.fill(lastRow, -1);
    double[] sums = new double[right.columns()];
    for (int row = 0; row < left.rows(); row++) {
      int first = left.rowStart()[row];
      if (left.rowStart()[row + 1] == first + 1) {
        int inner = left.columnIndex()[first];
        result.appendRange(
            right, right.rowStart()[inner], right.rowStart()[inner + 1], left.values()[first]);
      } else {
        appendProduct(left, right, row, lastRow, sums, result);
      }
      result.endRow(row);
    }
    return result.toMatrix(right.columns());
  }

  private static void appendProduct(
      SparseMatrix left, SparseMatrix right, int row, int[] lastRow, double[] sums, Rows result) {
    int first = result.size;
    for (int i = left.rowStart()[row]; i < left.rowStart()[row + 1]; i++) {
      int inner = left.columnIndex()[i];
      double factor = left.values()[i];
      for (int j = right.rowStart()[inner]; j < right.rowStart()[inner + 1]; j++) {
        int column = right.columnIndex()[j];
        if (lastRow[column] != row) {
          lastRow[column] = row;
          sums[column] = 0;
          result.append(column, 0);
        }
        sums[column] += factor * right.values()[j];
      }
    }
    Arrays.sort(result.columnIndex, first, result.size);
    for (int k = first; k < result.size; k++) {
      result.values[k] = sums[result.columnIndex[k]];
    }
  }

  private static IllegalArgumentException mismatch(
      String verb, SparseMatrix left, SparseMatrix right) {
    return new IllegalArgumentException(
        "cannot "
            + verb
            + " matrices of "
            + left.rows()
            + " by "
            + left.columns()
            + " and "
            + right.rows()
            + " by "
            + right.columns());
  }

  /** A matrix that is written row after row. */
  private static final class Rows {
    private final int[] rowStart;
    private int[] columnIndex;
    private double[] values;
    private int size;

    Rows(int rows, int capacity) {
      rowStart = new int[rows + 1];
      columnIndex = new int[capacity];
      values = new double[capacity];
    }

    void append(int column, double value) {
      reserve(1);
      columnIndex[size] = column;
      values[size++] = value;
    }

    void appendRange(SparseMatrix source, int from, int to, double factor) {
      int length = to - from;
      reserve(length);
      System.arraycopy(source.columnIndex(), from, columnIndex, size, length);
      double[] sourceValues = source.values();
      for (int k = 0; k < length; k++) {
        values[size + k] = factor * sourceValues[from + k];
      }
      size += length;
    }

    void endRow(int row) {
      rowStart[row + 1] = size;
    }

    SparseMatrix toMatrix(int columns) {
      if (size < values.length) {
        resize(size);
      }
      return new SparseMatrix(rowStart.length - 1, columns, rowStart, columnIndex, values);
    }

    private void reserve(int more) {
      if (size + more > values.length) {
        resize(size + more + size / 2);
      }
    }

    private void resize(int capacity) {
      columnIndex = Arrays.copyOf(columnIndex, capacity);
      values = Arrays.copyOf(values, capacity);
    }
  }
}
