package couplet.fem;

import couplet.linalg.SparseMatrix;
import couplet.linalg.Vectors;

/**
 * Linear constraints x = C x' + g, kept among the equations so that the numbering stays as it is. A
 * free row is a row of the transpose of C times the unconstrained residual; a constrained row is D
 * x - g, where D C = 0.
 *
 * @param tests the free rows: the transpose of C
 * @param conditions the constrained rows: D
 */
public record Constraints(SparseMatrix tests, SparseMatrix conditions) {
  /** The constrained residual, in a new array. */
  public double[] residual(double[] unconstrained, double[] unknowns, double[] given) {
    double[] residual = new double[given.length];
    tests.multiply(unconstrained, residual);
    conditions.multiplyAdd(1, unknowns, residual);
    Vectors.add(residual, -1, given);
    return residual;
  }

  /** The derivative of the constrained residual with respect to the unknowns. */
  public SparseMatrix jacobian(SparseMatrix unconstrained) {
    return tests.times(unconstrained).plus(conditions);
  }
}
