package couplet.fem;

import couplet.participant.Expression;

/**
 * Scalar functions on a region: a basis on each cell, and the degree of freedom of each basis
 * function.
 */
public interface Space {
  /** The number of degrees of freedom. */
  int size();

  /** The degrees of freedom of a cell, in the order of its basis. */
  int[] dofs(int cell);

  /** The basis on a cell. Cells whose bases are equal share their tables. */
  Basis basis(int cell);

  /** The degrees of freedom of the function that interpolates an expression at time zero. */
  double[] interpolate(Expression expression);

  /**
   * A field's components at a reference point of a cell. The field starts at an offset in the
   * array.
   */
  default double[] evaluate(double[] field, int offset, int components, int cell, double[] point) {
    int[] dofs = dofs(cell);
    double[] values = new double[dofs.length];
    basis(cell).values(point, values);
    double[] result = new double[components];
    for (int a = 0; a < dofs.length; a++) {
      for (int i = 0; i < components; i++) {
        result[i] += values[a] * field[offset + dofs[a] * components + i];
      }
    }
    return result;
  }
}
