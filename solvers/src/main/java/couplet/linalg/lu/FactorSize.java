package couplet.linalg.lu;

import couplet.linalg.SparseMatrix;
import couplet.linalg.Workers;

/**
 * What factoring a matrix would take if no pivot were delayed, found without factoring it.
 *
 * @param entries the values of L and U
 * @param flops the operations of the elimination
 * @param bytes the heap that the factors, the fronts and the analysis need
 */
public record FactorSize(double entries, double flops, double bytes) {
  /** An entry itself, and its share of the fronts that wait for their parents. */
  private static final double ENTRY_BYTES = 12;

  /** For each entry of the matrix: it, the next one that is assembled, and its place in a front. */
  private static final double MATRIX_BYTES = 60;

  /**
   * Orders a square matrix as {@link SparseLu} would, and counts.
   *
   * @throws SingularMatrixException if its diagonal is not finite
   */
  public static FactorSize of(SparseMatrix matrix, Workers workers) {
    AssemblyTree tree = AssemblyTree.of(matrix, Role.of(matrix), workers);
    double entries = 0;
    double flops = 0;
    for (int front = 0; front < tree.fronts(); front++) {
      double border = tree.borders()[front].length;
      double whole = border + tree.positions().size(front);
      entries += tree.entries(front);
      flops += 2 * (whole * whole * whole - border * border * border) / 3;
    }
    return new FactorSize(entries, flops, ENTRY_BYTES * entries + MATRIX_BYTES * matrix.nonZeros());
  }
}
