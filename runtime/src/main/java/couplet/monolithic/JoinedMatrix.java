package couplet.monolithic;

import couplet.linalg.SparseMatrix;
import couplet.linalg.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;

/** Copies blocks into one matrix, on several threads. */
final class JoinedMatrix {
  private static final int TASK_ROWS = 1024;

  /** A block, and the row and column of the whole at which it starts. */
  private record Piece(SparseMatrix matrix, int top, int left) {}

  private JoinedMatrix() {}

  /**
   * The matrix of a group's equations and unknowns.
   *
   * @param group its blocks, ascending
   * @param rows for each block row, its blocks by column
   * @param offsets where each of the group's blocks starts; the last entry is its size
   */
  static SparseMatrix of(
      List<Integer> group,
      List<SortedMap<Integer, SparseMatrix>> rows,
      int[] offsets,
      Workers workers) {
    List<Piece> pieces = new ArrayList<>();
    for (int block : group) {
      rows.get(block)
          .forEach(
              (column, matrix) -> {
                if (group.contains(column)) {
                  pieces.add(new Piece(matrix, offsets[block], offsets[column]));
                }
              });
    }
    if (group.size() == 1 && pieces.size() == 1) {
      return pieces.get(0).matrix();
    }
    int size = offsets[offsets.length - 1];
    int[] rowStart = rowStart(pieces, size);
    SparseMatrix whole =
        new SparseMatrix(size, size, rowStart, new int[rowStart[size]], new double[rowStart[size]]);
    int[] filled = rowStart.clone();
    workers.forEach(
        (size + TASK_ROWS - 1) / TASK_ROWS,
        (task, worker) -> {
          for (Piece piece : pieces) {
            int end = Math.min((task + 1) * TASK_ROWS, piece.top() + piece.matrix().rows());
            for (int row = Math.max(task * TASK_ROWS, piece.top()); row < end; row++) {
              filled[row] += copyRow(piece, row, whole, filled[row]);
            }
          }
        });
    return whole;
  }

  private static int[] rowStart(List<Piece> pieces, int size) {
    int[] rowStart = new int[size + 1];
    for (Piece piece : pieces) {
      int[] own = piece.matrix().rowStart();
      for (int row = 0; row < piece.matrix().rows(); row++) {
        rowStart[piece.top() + row + 1] += own[row + 1] - own[row];
      }
    }
    for (int row = 0; row < size; row++) {
      rowStart[row + 1] += rowStart[row];
    }
    return rowStart;
  }

  /**
   * Writes a piece's entries in a row of the whole from a position on, and returns their number.
   */
  private static int copyRow(Piece piece, int row, SparseMatrix whole, int at) {
    SparseMatrix matrix = piece.matrix();
    int from = matrix.rowStart()[row - piece.top()];
    int length = matrix.rowStart()[row - piece.top() + 1] - from;
    System.arraycopy(matrix.values(), from, whole.values(), at, length);
    int[] source = matrix.columnIndex();
    int[] target = whole.columnIndex();
    for (int k = 0; k < length; k++) {
      target[at + k] = source[from + k] + piece.left();
    }
    return length;
  }
}
