package couplet.linalg.lu;

import couplet.linalg.SparseMatrix;
import java.util.stream.IntStream;

/** The unknowns that their own rows determine, and their columns in the other equations. */
final class PrescribedUnknowns {
  private final int[] unknowns;
  private final double[] diagonal;

  /** For each entry of those columns: its index in the matrix, its row's position, its column. */
  private final int[] entries;

  private final int[] positions;
  private final int[] columns;
  private final double[] coupling;

  PrescribedUnknowns(SparseMatrix matrix, Role[] roles, int[] unknownAt) {
    unknowns = IntStream.range(0, roles.length).filter(i -> roles[i] == Role.PRESCRIBED).toArray();
    diagonal = new double[unknowns.length];
    IntStream.Builder foundEntries = IntStream.builder();
    IntStream.Builder foundPositions = IntStream.builder();
    for (int position = 0; position < unknownAt.length; position++) {
      int row = unknownAt[position];
      for (int k = matrix.rowStart()[row]; k < matrix.rowStart()[row + 1]; k++) {
        if (roles[matrix.columnIndex()[k]] == Role.PRESCRIBED) {
          foundEntries.add(k);
          foundPositions.add(position);
        }
      }
    }
    entries = foundEntries.build().toArray();
    positions = foundPositions.build().toArray();
    columns = IntStream.of(entries).map(k -> matrix.columnIndex()[k]).toArray();
    coupling = new double[entries.length];
  }

  int[] unknowns() {
    return unknowns;
  }

  long entries() {
    return (long) unknowns.length + entries.length;
  }

  void copyValues(SparseMatrix matrix, double[] rowScaleAt) {
    for (int i = 0; i < unknowns.length; i++) {
      diagonal[i] = matrix.get(unknowns[i], unknowns[i]);
    }
    for (int i = 0; i < entries.length; i++) {
      coupling[i] = matrix.values()[entries[i]] * rowScaleAt[positions[i]];
    }
  }

  /** Writes these unknowns to x and takes their terms off the others' scaled right-hand side. */
  void solve(double[] b, double[] x, double[] rightSide) {
    for (int i = 0; i < unknowns.length; i++) {
      x[unknowns[i]] = b[unknowns[i]] / diagonal[i];
    }
    for (int i = 0; i < entries.length; i++) {
      rightSide[positions[i]] -= coupling[i] * x[columns[i]];
    }
  }
}
