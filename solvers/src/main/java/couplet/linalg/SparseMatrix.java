package couplet.linalg;

import static org.apiguardian.api.API.Status.INTERNAL;
import static org.apiguardian.api.API.Status.STABLE;

import java.util.Arrays;
import org.apiguardian.api.API;

/**
 * A matrix in compressed sparse rows, with sorted columns. Entries that are zero stay in the
 * pattern.
 *
 * <p>The arrays are shared, not copied. Their owner may change the values in place, but never the
 * pattern, which several matrices may have in common.
 */
@API(status = STABLE)
public final class SparseMatrix {
  private static final int TASK_ROWS = 1024;

  private final int rows;
  private final int columns;
  private final int[] rowStart;
  private final int[] columnIndex;
  private final double[] values;

  /** Wraps the arrays: row i has the entries from rowStart[i] up to rowStart[i + 1]. */
  public SparseMatrix(int rows, int columns, int[] rowStart, int[] columnIndex, double[] values) {
    if (rowStart.length != rows + 1
        || rowStart[rows] != columnIndex.length
        || columnIndex.length != values.length) {
      throw new IllegalArgumentException(
          "the arrays' lengths do not fit a matrix of " + rows + " rows");
    }
    this.rows = rows;
    this.columns = columns;
    this.rowStart = rowStart;
    this.columnIndex = columnIndex;
    this.values = values;
  }

  /** Starts a matrix whose entries come in any order. */
  public static Builder builder(int rows, int columns) {
    return new Builder(rows, columns);
  }

  /** Returns a matrix without entries. */
  public static SparseMatrix zero(int rows, int columns) {
    return new SparseMatrix(rows, columns, new int[rows + 1], new int[0], new double[0]);
  }

  /** Returns the identity of this size. */
  public static SparseMatrix identity(int size) {
    int[] rowStart = new int[size + 1];
    Arrays.setAll(rowStart, i -> i);
    double[] ones = new double[size];
    Arrays.fill(ones, 1);
    return new SparseMatrix(size, size, rowStart, Arrays.copyOf(rowStart, size), ones);
  }

  /** Returns the number of rows. */
  public int rows() {
    return rows;
  }

  /** Returns the number of columns. */
  public int columns() {
    return columns;
  }

  /** Returns where each row starts, and last the number of entries. */
  public int[] rowStart() {
    return rowStart;
  }

  /** Returns the column of each entry. */
  public int[] columnIndex() {
    return columnIndex;
  }

  /** Returns the value of each entry. */
  public double[] values() {
    return values;
  }

  /** Returns the number of entries in the pattern. */
  public int nonZeros() {
    return values.length;
  }

  /** Returns the position of an entry in {@link #values}, or -1 if the pattern lacks it. */
  public int indexOf(int row, int column) {
    return Math.max(-1, Arrays.binarySearch(columnIndex, rowStart[row], rowStart[row + 1], column));
  }

  /** Returns an entry, which is zero outside the pattern. */
  public double get(int row, int column) {
    int index = indexOf(row, column);
    return index < 0 ? 0 : values[index];
  }

  /** Sets y = A x. */
  public void multiply(double[] x, double[] y) {
    for (int row = 0; row < rows; row++) {
      y[row] = rowTimes(row, x);
    }
  }

  /**
   * Sets y = A x, on several threads.
   *
   * @hidden
   */
  @API(status = INTERNAL)
  public void multiply(double[] x, double[] y, Workers workers) {
    Arrays.fill(y, 0, rows, 0);
    multiplyAdd(1, x, y, workers);
  }

  /**
   * Adds alpha A x to y, on several threads.
   *
   * @hidden
   */
  @API(status = INTERNAL)
  public void multiplyAdd(double alpha, double[] x, double[] y, Workers workers) {
    if (nonZeros() < rows) {
      multiplyAdd(alpha, x, y);
      return;
    }
    workers.forEach(
        (rows + TASK_ROWS - 1) / TASK_ROWS,
        (task, worker) -> {
          int end = Math.min(rows, (task + 1) * TASK_ROWS);
          for (int row = task * TASK_ROWS; row < end; row++) {
            y[row] += alpha * rowTimes(row, x);
          }
        });
  }

  /** Adds alpha A x to y. */
  public void multiplyAdd(double alpha, double[] x, double[] y) {
    // The blocks that couple participants have few rows with any entry.
    int last = nonZeros();
    for (int row = 0; rowStart[row] < last; row++) {
      if (rowStart[row] < rowStart[row + 1]) {
        y[row] += alpha * rowTimes(row, x);
      }
    }
  }

  /**
   * Sets y = |A| |x|, the scale of the rounding error in A x.
   *
   * @hidden
   */
  @API(status = INTERNAL)
  public void multiplyAbsolute(double[] x, double[] y) {
    for (int row = 0; row < rows; row++) {
      double sum = 0;
      for (int k = rowStart[row]; k < rowStart[row + 1]; k++) {
        sum += Math.abs(values[k] * x[columnIndex[k]]);
      }
      y[row] = sum;
    }
  }

  /** Returns this matrix times another. The pattern depends only on the two patterns. */
  public SparseMatrix times(SparseMatrix right) {
    return SparseAlgebra.product(this, right);
  }

  /** Returns the sum of this matrix and another, on the union of the two patterns. */
  public SparseMatrix plus(SparseMatrix other) {
    return SparseAlgebra.sum(this, other);
  }

  /** Returns a multiple of this matrix. */
  public SparseMatrix scaled(double factor) {
    double[] scaled = new double[values.length];
    for (int k = 0; k < scaled.length; k++) {
      scaled[k] = factor * values[k];
    }
    return new SparseMatrix(rows, columns, rowStart, columnIndex, scaled);
  }

  /** Returns the transpose. */
  public SparseMatrix transposed() {
    return SparseAlgebra.transpose(this);
  }

  /**
   * Tells whether another matrix has the same size and its entries in the same places.
   *
   * @hidden
   */
  @API(status = INTERNAL)
  public boolean samePattern(SparseMatrix other) {
    return columns == other.columns
        && Arrays.equals(rowStart, other.rowStart)
        && Arrays.equals(columnIndex, other.columnIndex);
  }

  private double rowTimes(int row, double[] x) {
    double sum = 0;
    for (int k = rowStart[row]; k < rowStart[row + 1]; k++) {
      sum += values[k] * x[columnIndex[k]];
    }
    return sum;
  }

  /** Collects entries in any order. */
  public static final class Builder {
    private final int rows;
    private final int columns;
    private int[] entryRows = new int[16];
    private int[] entryColumns = new int[16];
    private double[] entryValues = new double[16];
    private int size;

    private Builder(int rows, int columns) {
      this.rows = rows;
      this.columns = columns;
    }

    /** Adds to an entry, and puts it in the pattern even if the value is zero. */
    public Builder add(int row, int column, double value) {
      if (row < 0 || row >= rows || column < 0 || column >= columns) {
        throw new IndexOutOfBoundsException(
            "entry (" + row + ", " + column + ") of a " + rows + " by " + columns + " matrix");
      }
      if (size == entryRows.length) {
        entryRows = Arrays.copyOf(entryRows, 2 * size);
        entryColumns = Arrays.copyOf(entryColumns, 2 * size);
        entryValues = Arrays.copyOf(entryValues, 2 * size);
      }
      entryRows[size] = row;
      entryColumns[size] = column;
      entryValues[size++] = value;
      return this;
    }

    /** Returns the matrix. Repeats of an entry are summed in the order they were added. */
    public SparseMatrix build() {
      int[] columnStart = SparseAlgebra.starts(entryColumns, size, columns);
      int[] next = columnStart.clone();
      int[] rowIndex = new int[size];
      double[] byColumn = new double[size];
      for (int k = 0; k < size; k++) {
        int target = next[entryColumns[k]]++;
        rowIndex[target] = entryRows[k];
        byColumn[target] = entryValues[k];
      }
      // Transposing is a stable sort, which brings the repeats of an entry together.
      return SparseAlgebra.sumRepeats(
          new SparseMatrix(columns, rows, columnStart, rowIndex, byColumn).transposed());
    }
  }
}
