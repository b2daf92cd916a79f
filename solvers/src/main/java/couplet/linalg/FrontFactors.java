package couplet.linalg;

import java.util.Arrays;

/**
 * The columns of L and rows of U that one front has eliminated, each packed without gaps in the
 * order in which a solve reads them.
 */
final class FrontFactors {
  private static final int[] NO_INDICES = {};
  private static final double[] NO_VALUES = {};

  private final FrontFactors[] children;
  private int pivots;
  private int[] rows = NO_INDICES;
  private int[] columns = NO_INDICES;

  /** The row of the parent for each row after the pivots. */
  private int[] rowInParent = NO_INDICES;

  private double[] lower = NO_VALUES;
  private double[] upper = NO_VALUES;

  /** The front's part of the vector being solved for. */
  private double[] work = NO_VALUES;

  private double smallestPivot;

  FrontFactors(FrontFactors[] children) {
    this.children = children;
  }

  /** Copies the factors out of an eliminated front, into the last ones' arrays if they fit. */
  void store(FrontalMatrix front, FrontElimination elimination) {
    pivots = elimination.pivots();
    rows = front.rows();
    columns = front.columns();
    int size = rows.length;
    int lowerEntries = (int) ((entries() - pivots) / 2);
    lower = withSlack(lower, lowerEntries);
    upper = withSlack(upper, lowerEntries + pivots);
    work = withSlack(work, size);
    smallestPivot = Double.POSITIVE_INFINITY;
    int lowerStart = 0;
    int upperStart = lowerEntries + pivots;
    for (int k = 0; k < pivots; k++) {
      System.arraycopy(front.values(), k * front.stride() + k + 1, lower, lowerStart, size - k - 1);
      lowerStart += size - k - 1;
      upperStart -= size - k;
      System.arraycopy(
          elimination.upper(), k * elimination.upperStride() + k, upper, upperStart, size - k);
      smallestPivot = Math.min(smallestPivot, Math.abs(upper[upperStart]));
      upper[upperStart] = 1 / upper[upperStart];
    }
  }

  /** Tells the children where their rows are; rowAt is scratch with an entry for each position. */
  void linkChildren(int[] rowAt) {
    for (int i = 0; i < rows.length; i++) {
      rowAt[rows[i]] = i;
    }
    for (FrontFactors child : children) {
      child.rowInParent = new int[child.rows.length - child.pivots];
      for (int i = 0; i < child.rowInParent.length; i++) {
        child.rowInParent[i] = rowAt[child.rows[child.pivots + i]];
      }
    }
  }

  /** Solves with L. A parent sums its children's updates itself, so the order of sums is fixed. */
  void forward(Kernels kernels, double[] rightSide) {
    for (int k = 0; k < pivots; k++) {
      work[k] = rightSide[rows[k]];
    }
    Arrays.fill(work, pivots, work.length, 0);
    for (FrontFactors child : children) {
      child.addUpdateTo(work);
    }
    Substitution.forward(kernels, lower, -1, rows.length - 2, 1, 0, pivots, rows.length, work);
  }

  private void addUpdateTo(double[] parentWork) {
    for (int i = 0; i < rowInParent.length; i++) {
      parentWork[rowInParent[i]] += work[pivots + i];
    }
  }

  /** Solves with U, once the ancestors have written their part of the solution. */
  void backward(Kernels kernels, double[] solution, double[] sums) {
    int size = columns.length;
    for (int j = pivots; j < size; j++) {
      work[j] = solution[columns[j]];
    }
    Arrays.fill(work, size, size + Kernels.SLACK, 0);
    Substitution.backward(kernels, upper, pivots, size, work, sums);
    for (int k = 0; k < pivots; k++) {
      solution[columns[k]] = work[k];
    }
  }

  int pivots() {
    return pivots;
  }

  int pivotColumn(int pivot) {
    return columns[pivot];
  }

  double smallestPivot() {
    return smallestPivot;
  }

  long entries() {
    return pivots * (2L * rows.length - pivots);
  }

  long flops() {
    long flops = 0;
    for (long rest = rows.length - pivots; rest < rows.length; rest++) {
      flops += rest + 2 * rest * rest;
    }
    return flops;
  }

  private static double[] withSlack(double[] old, int length) {
    if (old.length < length + Kernels.SLACK) {
      return new double[length + Kernels.SLACK];
    }
    Arrays.fill(old, length, length + Kernels.SLACK, 0);
    return old;
  }
}
