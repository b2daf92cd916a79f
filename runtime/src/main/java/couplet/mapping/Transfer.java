package couplet.mapping;

import couplet.linalg.SparseMatrix;
import java.util.Arrays;

/** Applies a mapping's weights to each component of a port's values. */
public final class Transfer {
  private final SparseMatrix weights;
  private final int components;
  private final boolean identity;

  /** Takes weights over points, and the number of values at each point. */
  public Transfer(SparseMatrix weights, int components) {
    this.weights = weights;
    this.components = components;
    identity =
        weights.samePattern(SparseMatrix.identity(weights.rows()))
            && Arrays.stream(weights.values()).allMatch(weight -> weight == 1);
  }

  /** The weights over values in place of points. */
  public SparseMatrix matrix() {
    SparseMatrix.Builder matrix =
        SparseMatrix.builder(weights.rows() * components, weights.columns() * components);
    for (int row = 0; row < weights.rows() * components; row++) {
      for (int k = weights.rowStart()[row / components];
          k < weights.rowStart()[row / components + 1];
          k++) {
        matrix.add(
            row, weights.columnIndex()[k] * components + row % components, weights.values()[k]);
      }
    }
    return matrix.build();
  }

  /** The values on the target's points: the same array, if the two grids are numbered alike. */
  public double[] apply(double[] source) {
    if (identity) {
      return source;
    }
    int[] rowStart = weights.rowStart();
    int[] columns = weights.columnIndex();
    double[] values = weights.values();
    double[] target = new double[weights.rows() * components];
    for (int row = 0; row < weights.rows(); row++) {
      for (int k = rowStart[row]; k < rowStart[row + 1]; k++) {
        for (int component = 0; component < components; component++) {
          target[row * components + component] +=
              values[k] * source[columns[k] * components + component];
        }
      }
    }
    return target;
  }
}
