package couplet.linalg.lu;

import couplet.linalg.Workers;

/**
 * Eliminates the summed unknowns of a frontal matrix, in panels, with threshold partial pivoting
 * (Duff and Reid 1984). A column without a safe pivot stays for the parent.
 *
 * <p>L replaces the eliminated columns and the Schur complement the trailing block. U goes by rows
 * into an array of its own.
 */
final class FrontElimination {
  /** The smallest ratio of a pivot to the largest entry of its column. */
  private static final double THRESHOLD = 0.01;

  /** The diagonal is kept, which saves a swap, unless another pivot is this many times larger. */
  private static final double DIAGONAL_PREFERENCE = 4;

  /** The columns of one task: whole tiles and whole vectors, so that tasks never overlap. */
  private static final int STRIP_COLUMNS = 96;

  /** The rows of a panel that stay in the cache while a strip is updated. */
  private static final int BLOCK_ROWS = 128;

  private static final int PANEL = 32;
  private static final int LARGE_FRONT = 800;
  private static final int THREADED_ROWS = 200;

  private final Kernels kernels;
  private final FrontalMatrix front;
  private final double[] values;
  private final int stride;
  private final int size;
  private final double[] upper;
  private final int upperStride;
  private final double[] trial;
  private int pivots;
  private int panelStart;
  private int emptyColumn = -1;

  FrontElimination(Kernels kernels, FrontalMatrix front, ArrayPool pool) {
    this.kernels = kernels;
    this.front = front;
    values = front.values();
    stride = front.stride();
    size = front.size();
    upperStride = (size + Kernels.SLACK) | Kernels.SLACK;
    upper = pool.take(front.summed() * upperStride);
    trial = new double[size + Kernels.SLACK];
  }

  /** Tries the summed columns in turn until all that are left have failed in a row. */
  void run(Workers workers) {
    int summed = front.summed();
    int panelWidth = size < LARGE_FRONT ? PANEL : 2 * PANEL;
    int candidate = 0;
    int failures = 0;
    while (failures < summed - pivots && emptyColumn < 0) {
      failures = tryColumn(candidate) ? 0 : failures + 1;
      candidate = candidate + 1 < summed ? candidate + 1 : pivots;
      if (pivots - panelStart == panelWidth) {
        closePanel(workers);
      }
    }
    if (pivots > panelStart) {
      closePanel(workers);
    }
  }

  int pivots() {
    return pivots;
  }

  /** Returns the position of a column that no pivot can ever be found for, or -1. */
  int emptyColumn() {
    return emptyColumn;
  }

  /** Returns U, whose entry (k, j) is at k upperStride + j. */
  double[] upper() {
    return upper;
  }

  int upperStride() {
    return upperStride;
  }

  /** Applies the open panel to a copy of the column, so that a failure leaves no trace. */
  private boolean tryColumn(int column) {
    System.arraycopy(values, column * stride + panelStart, trial, panelStart, size - panelStart);
    Substitution.forward(
        kernels, values, panelStart * stride, stride, 0, panelStart, pivots, size, trial);
    double best = largest(pivots, front.summed());
    double largest = Math.max(best, largest(front.summed(), size));
    if (!(largest >= Double.MIN_NORMAL && largest <= Double.MAX_VALUE)) {
      emptyColumn = front.columns()[column];
      return false;
    }
    if (best < THRESHOLD * largest) {
      return false;
    }
    int row = column;
    if (!(Math.abs(trial[row]) >= Math.max(best / DIAGONAL_PREFERENCE, THRESHOLD * largest))) {
      row = pivots;
      while (Math.abs(trial[row]) != best) {
        row++;
      }
    }
    bringForward(row, column);
    storeColumn();
    return true;
  }

  private double largest(int from, int to) {
    // The bits of doubles without their sign are ordered as the magnitudes are, with NaN on top.
    long largest = 0;
    for (int i = from; i < to; i++) {
      long bits = Double.doubleToRawLongBits(trial[i]) & Long.MAX_VALUE;
      largest = Math.max(largest, bits);
    }
    return Double.longBitsToDouble(largest);
  }

  private void bringForward(int row, int column) {
    if (column != pivots) {
      front.swapColumns(column, pivots);
      for (int k = 0; k < panelStart; k++) {
        FrontalMatrix.swap(upper, k * upperStride + column, k * upperStride + pivots);
      }
    }
    if (row != pivots) {
      front.swapRows(row, pivots);
      FrontalMatrix.swap(trial, row, pivots);
    }
  }

  private void storeColumn() {
    int pivot = pivots++;
    for (int k = panelStart; k <= pivot; k++) {
      upper[k * upperStride + pivot] = trial[k];
    }
    double inverse = 1 / trial[pivot];
    for (int i = pivot + 1; i < size; i++) {
      trial[i] *= inverse;
    }
    System.arraycopy(trial, pivots, values, pivot * stride + pivots, size - pivots);
  }

  private void closePanel(Workers workers) {
    int rest = size - pivots;
    Workers team = rest >= THREADED_ROWS ? workers : Workers.SERIAL;
    team.forEach(
        (rest + STRIP_COLUMNS - 1) / STRIP_COLUMNS,
        (strip, worker) -> {
          int from = pivots + strip * STRIP_COLUMNS;
          int to = Math.min(size, from + STRIP_COLUMNS);
          for (int row = panelStart; row < pivots; row++) {
            solveUpperRow(row, from, to);
          }
          updateStrip(from, to);
        });
    panelStart = pivots;
  }

  private void solveUpperRow(int row, int from, int to) {
    int target = row * upperStride;
    for (int j = from; j < to; j++) {
      upper[target + j] = values[j * stride + row];
    }
    for (int k = panelStart; k < row; k += 4) {
      int count = row - k;
      int a = k * upperStride;
      int l = k * stride + row;
      kernels.subtractFour(
          upper,
          a,
          count > 1 ? a + upperStride : a,
          count > 2 ? a + 2 * upperStride : a,
          count > 3 ? a + 3 * upperStride : a,
          values[l],
          count > 1 ? values[l + stride] : 0,
          count > 2 ? values[l + 2 * stride] : 0,
          count > 3 ? values[l + 3 * stride] : 0,
          upper,
          target,
          from,
          to);
    }
  }

  private void updateStrip(int from, int to) {
    // Tiles may start above the trailing block: those rows have been copied to U and are free.
    int firstRow = Math.min(pivots, stride - FrontalMatrix.wholeTiles(size - pivots));
    for (int block = firstRow; block < size; block += BLOCK_ROWS) {
      int blockEnd = Math.min(size, block + BLOCK_ROWS);
      for (int j = from; j < to; j += Kernels.TILE_COLUMNS) {
        for (int i = block; i < blockEnd; i += Kernels.TILE_ROWS) {
          kernels.subtractProduct(
              values,
              j * stride + i,
              panelStart * stride + i,
              stride,
              upper,
              panelStart * upperStride + j,
              upperStride,
              pivots - panelStart);
        }
      }
    }
  }
}
