package couplet.linalg.lu;

import java.util.Arrays;

/**
 * The columns of L and rows of U of consecutive fronts. Each factor lies without gaps in the order
 * in which a solve reads it, L from the first column and U from the last row, because a solve is
 * limited by how well memory is prefetched.
 */
final class PackedFactors {
  private double[] lower;

  /** Filled backwards from the slack at its end. */
  private double[] upper;

  private int lowerCount;
  private int upperCount;
  private double smallestPivot;

  PackedFactors(long plannedEntries, int plannedPivots) {
    lower = allocate((plannedEntries - plannedPivots) / 2);
    upper = allocate((plannedEntries + plannedPivots) / 2);
  }

  /** Returns how many entries of L a front has; U has its diagonal as well. */
  static int lowerEntries(int pivots, int size) {
    return (int) (pivots * (2L * size - pivots - 1) / 2);
  }

  void clear() {
    lowerCount = 0;
    upperCount = 0;
    smallestPivot = Double.POSITIVE_INFINITY;
  }

  void append(FrontalMatrix front, FrontElimination elimination) {
    int size = front.size();
    int pivots = elimination.pivots();
    reserve(lowerEntries(pivots, size), pivots);
    for (int k = 0; k < pivots; k++) {
      System.arraycopy(front.values(), k * front.stride() + k + 1, lower, lowerCount, size - k - 1);
      lowerCount += size - k - 1;
      upperCount += size - k;
      int diagonal = upperStart();
      System.arraycopy(
          elimination.upper(), k * elimination.upperStride() + k, upper, diagonal, size - k);
      smallestPivot = Math.min(smallestPivot, Math.abs(upper[diagonal]));
      upper[diagonal] = 1 / upper[diagonal];
    }
  }

  double[] lower() {
    return lower;
  }

  double[] upper() {
    return upper;
  }

  int upperStart() {
    return upper.length - Kernels.SLACK - upperCount;
  }

  long entries() {
    return (long) lowerCount + upperCount;
  }

  double smallestPivot() {
    return smallestPivot;
  }

  private void reserve(long lowerEntries, int pivots) {
    if (lowerCount + lowerEntries + Kernels.SLACK > lower.length) {
      lower = Arrays.copyOf(lower, capacity(lowerCount + lowerEntries));
    }
    if (lowerEntries + pivots > upperStart()) {
      double[] larger = allocate(upperCount + lowerEntries + pivots);
      System.arraycopy(
          upper, upperStart(), larger, larger.length - Kernels.SLACK - upperCount, upperCount);
      upper = larger;
    }
  }

  private static double[] allocate(long entries) {
    return new double[capacity(entries)];
  }

  /** Leaves a sixteenth more for delayed pivots. */
  private static int capacity(long entries) {
    return Math.toIntExact(entries + entries / 16 + Kernels.SLACK);
  }
}
