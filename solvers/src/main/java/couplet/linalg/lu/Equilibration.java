package couplet.linalg.lu;

import couplet.linalg.SparseMatrix;
import couplet.linalg.Workers;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Powers of two that bring the absolute sum of each row and column near 1 (Sinkhorn and Knopp
 * 1967). Unlike a scaling of the largest entries, its limit does not depend on the units of the
 * equations and unknowns. Prescribed unknowns take no part, and have the scale 0.
 */
final class Equilibration {
  private static final int MOST_SWEEPS = 30;

  /** The sweeps end when no column's scale changes by more than this factor. */
  private static final double SETTLED = 1.5;

  private static final int MOST_PARTS = 8;

  /** A part has at least so many entries, and so many for each column whose sum it keeps. */
  private static final int PART_ENTRIES = 20_000;

  private static final int PART_ENTRIES_PER_COLUMN = 8;

  private final SparseMatrix matrix;
  private final Role[] roles;
  private final double[] rowScale;
  private final double[] columnScale;

  /**
   * The first row of each thread's part, and the end of the last. The parts fix the order of sums,
   * so they ignore the number of threads.
   */
  private final int[] partStart;

  /** What the rows of each part add to each column. */
  private final double[][] partSums;

  private Equilibration(SparseMatrix matrix, Role[] roles) {
    this.matrix = matrix;
    this.roles = roles;
    int size = roles.length;
    rowScale = new double[size];
    columnScale = new double[size];
    long least = Math.max(PART_ENTRIES, (long) PART_ENTRIES_PER_COLUMN * size);
    int parts =
        Integer.highestOneBit(Math.max(1, Math.min(MOST_PARTS, (int) (matrix.nonZeros() / least))));
    partStart = new int[parts + 1];
    int row = 0;
    for (int part = 1; part < parts; part++) {
      while (matrix.rowStart()[row] < (long) part * matrix.nonZeros() / parts) {
        row++;
      }
      partStart[part] = row;
    }
    partStart[parts] = size;
    partSums = new double[parts][size];
  }

  static Equilibration of(SparseMatrix matrix, Role[] roles, Workers workers) {
    Equilibration scales = new Equilibration(matrix, roles);
    int parts = scales.partSums.length;
    workers.forEach(parts, (part, worker) -> scales.startColumns(part));
    AtomicBoolean settled = new AtomicBoolean();
    for (int sweep = 0; sweep < MOST_SWEEPS && !settled.get(); sweep++) {
      boolean first = sweep == 0;
      settled.set(!first);
      workers.forEach(parts, (part, worker) -> scales.scaleRows(part, first));
      workers.forEach(
          parts,
          (part, worker) -> {
            if (!scales.scaleColumns(part, first)) {
              settled.set(false);
            }
          });
    }
    return scales;
  }

  double rowScale(int row) {
    return nearestPowerOfTwo(rowScale[row]);
  }

  double columnScale(int column) {
    return nearestPowerOfTwo(columnScale[column]);
  }

  /** The multipliers' columns join after the first sweep, so that their units never matter. */
  private void startColumns(int part) {
    for (int i = partStart[part]; i < partStart[part + 1]; i++) {
      if (roles[i] == Role.REGULAR) {
        columnScale[i] = 1 / Math.sqrt(Math.abs(matrix.get(i, i)));
      }
    }
  }

  private void scaleRows(int part, boolean firstSweep) {
    Arrays.fill(partSums[part], 0);
    for (int row = partStart[part]; row < partStart[part + 1]; row++) {
      if (roles[row] != Role.PRESCRIBED) {
        scaleRow(row, partSums[part], firstSweep);
      }
    }
  }

  private void scaleRow(int row, double[] columnSums, boolean firstSweep) {
    int[] columnIndex = matrix.columnIndex();
    double[] values = matrix.values();
    int from = matrix.rowStart()[row];
    int to = matrix.rowStart()[row + 1];
    double sum = 0;
    for (int k = from; k < to; k++) {
      sum += Math.abs(values[k]) * columnScale[columnIndex[k]];
    }
    if (!Double.isFinite(sum)) {
      throw SingularMatrixException.notFinite(row);
    }
    if (sum == 0 && !firstSweep) {
      throw SingularMatrixException.undetermined(row);
    }
    double scale = sum == 0 ? 0 : 1 / sum;
    rowScale[row] = scale;
    for (int k = from; k < to; k++) {
      columnSums[columnIndex[k]] += Math.abs(values[k]) * scale;
    }
  }

  /** Tells whether these columns have settled. */
  private boolean scaleColumns(int part, boolean firstSweep) {
    boolean settled = true;
    for (int column = partStart[part]; column < partStart[part + 1]; column++) {
      if (roles[column] != Role.PRESCRIBED) {
        double sum = 0;
        for (double[] sums : partSums) {
          sum += sums[column];
        }
        if (sum == 0 && !firstSweep) {
          throw SingularMatrixException.undetermined(column);
        }
        double scaledSum = sum * columnScale[column];
        settled &= scaledSum < SETTLED && scaledSum > 1 / SETTLED;
        columnScale[column] = sum == 0 ? 1 : 1 / sum;
      }
    }
    return settled;
  }

  private static double nearestPowerOfTwo(double value) {
    long signAndExponent = 0xFFF0_0000_0000_0000L;
    return Double.longBitsToDouble(
        Double.doubleToRawLongBits(value * Math.sqrt(2)) & signAndExponent);
  }
}
