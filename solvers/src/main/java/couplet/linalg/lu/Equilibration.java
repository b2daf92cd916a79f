package couplet.linalg.lu;

import couplet.linalg.SparseMatrix;

/**
 * Powers of two that bring the absolute sum of each row and column near 1 (Sinkhorn and Knopp
 * 1967). Unlike a scaling of the largest entries, its limit does not depend on the units of the
 * equations and unknowns. Prescribed unknowns take no part, and have the scale 0.
 */
record Equilibration(double[] rowScale, double[] columnScale) {
  private static final int MOST_SWEEPS = 30;

  /** The sweeps end when no column's scale changes by more than this factor. */
  private static final double SETTLED = 1.5;

  static Equilibration of(SparseMatrix matrix, Role[] roles) {
    int size = roles.length;
    Equilibration scales = new Equilibration(new double[size], new double[size]);
    // The multipliers' columns join after the first sweep, so that their units never matter.
    for (int i = 0; i < size; i++) {
      if (roles[i] == Role.REGULAR) {
        scales.columnScale[i] = 1 / Math.sqrt(Math.abs(matrix.get(i, i)));
      }
    }
    double[] columnSums = new double[size];
    boolean settled = false;
    for (int sweep = 0; sweep < MOST_SWEEPS && !settled; sweep++) {
      for (int row = 0; row < size; row++) {
        if (roles[row] != Role.PRESCRIBED) {
          scales.scaleRow(matrix, row, columnSums, sweep == 0);
        }
      }
      settled = scales.scaleColumns(roles, columnSums, sweep == 0) && sweep > 0;
    }
    for (int i = 0; i < size; i++) {
      scales.rowScale[i] = nearestPowerOfTwo(scales.rowScale[i]);
      scales.columnScale[i] = nearestPowerOfTwo(scales.columnScale[i]);
    }
    return scales;
  }

  private void scaleRow(SparseMatrix matrix, int row, double[] columnSums, boolean firstSweep) {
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

  private boolean scaleColumns(Role[] roles, double[] columnSums, boolean firstSweep) {
    boolean settled = true;
    for (int column = 0; column < roles.length; column++) {
      double sum = columnSums[column];
      columnSums[column] = 0;
      if (roles[column] != Role.PRESCRIBED) {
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
