package couplet.linalg.lu;

import java.util.Arrays;

/**
 * A dense square matrix in which a front is summed and partly eliminated. Entry (i, j) is values[i
 * + j stride]; spare rows and columns take what whole tiles write beyond it.
 *
 * @param rows the position that each row stands for
 * @param columns the position that each column stands for
 * @param summed how many leading rows and columns are complete, and so may hold pivots
 */
record FrontalMatrix(double[] values, int stride, int[] rows, int[] columns, int summed) {
  static FrontalMatrix zero(int[] rows, int[] columns, int summed, ArrayPool pool) {
    int size = rows.length;
    int stride = wholeTiles(size);
    if (stride % 64 == 0) {
      // Columns a large power of two apart would compete for the same cache sets.
      stride += Kernels.SLACK;
    }
    long length = (long) stride * (size + Kernels.TILE_COLUMNS);
    if (length > Integer.MAX_VALUE - Kernels.SLACK) {
      throw new OutOfMemoryError("a front of " + size + " unknowns does not fit in an array");
    }
    double[] values = pool.take((int) length);
    Arrays.fill(values, 0, stride * size, 0);
    return new FrontalMatrix(values, stride, rows, columns, summed);
  }

  static int wholeTiles(int rows) {
    return (rows + Kernels.TILE_ROWS - 1) / Kernels.TILE_ROWS * Kernels.TILE_ROWS;
  }

  int size() {
    return rows.length;
  }

  /** Adds the trailing block of a child, whose rows and columns go to the given places. */
  void extendAdd(FrontalMatrix child, int[] places) {
    int first = child.size() - places.length;
    for (int j = 0; j < places.length; j++) {
      addColumn(child.values, (first + j) * child.stride + first, places, places[j] * stride);
    }
  }

  private void addColumn(double[] source, int from, int[] places, int target) {
    for (int i = 0; i < places.length; i++) {
      values[target + places[i]] += source[from + i];
    }
  }

  void swapRows(int first, int second) {
    swap(rows, first, second);
    for (int j = 0; j < rows.length; j++) {
      swap(values, j * stride + first, j * stride + second);
    }
  }

  void swapColumns(int first, int second) {
    swap(columns, first, second);
    for (int i = 0; i < rows.length; i++) {
      swap(values, first * stride + i, second * stride + i);
    }
  }

  static void swap(double[] array, int first, int second) {
    double kept = array[first];
    array[first] = array[second];
    array[second] = kept;
  }

  private static void swap(int[] array, int first, int second) {
    int kept = array[first];
    array[first] = array[second];
    array[second] = kept;
  }
}
