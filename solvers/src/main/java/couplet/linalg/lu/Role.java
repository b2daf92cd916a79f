package couplet.linalg.lu;

import couplet.linalg.SparseMatrix;

/** What the row of an unknown looks like, which is all that the analysis takes from the values. */
enum Role {
  /** Only the diagonal is not zero, as for a Dirichlet condition: solved before all others. */
  PRESCRIBED,
  /** The diagonal is zero, as for a pressure or another Lagrange multiplier. */
  MULTIPLIER,
  /** Any other unknown. */
  REGULAR;

  static Role[] of(SparseMatrix matrix) {
    Role[] roles = new Role[matrix.rows()];
    for (int row = 0; row < roles.length; row++) {
      roles[row] = of(matrix, row);
    }
    return roles;
  }

  private static Role of(SparseMatrix matrix, int row) {
    double diagonal = matrix.get(row, row);
    if (!Double.isFinite(diagonal)) {
      throw SingularMatrixException.notFinite(row);
    }
    if (diagonal == 0) {
      return MULTIPLIER;
    }
    for (int k = matrix.rowStart()[row]; k < matrix.rowStart()[row + 1]; k++) {
      if (matrix.values()[k] != 0 && matrix.columnIndex()[k] != row) {
        return REGULAR;
      }
    }
    return PRESCRIBED;
  }
}
