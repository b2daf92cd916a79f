package couplet.beam;

import couplet.linalg.SparseMatrix;
import couplet.linalg.Vectors;

/**
 * How a fluid's force on the beam changes if the flow does not: it turns and stretches with the
 * wall. The coupled Jacobian has this term in the fluid's derivatives, which a block preconditioner
 * drops. Yet it all but cancels that of the external pressure, so the beam's block is a poor one
 * without it. Heil (2004) counts it to that block too.
 */
final class TurningForces {
  private TurningForces() {}

  /**
   * The derivative of forces on the axis's points with respect to the unknowns. In complex numbers
   * df = (f / a) da, for the tangent a.
   */
  static SparseMatrix derivative(BeamAxis axis, double[] unknowns, double[] forces) {
    SparseMatrix slopes = axis.slopes(unknowns.length);
    double[] tangents = Vectors.product(slopes, unknowns);
    double[] undeformed = axis.tangent();
    SparseMatrix.Builder ratios = SparseMatrix.builder(forces.length, forces.length);
    for (int k = 0; k < forces.length; k += 2) {
      double x = undeformed[0] + tangents[k];
      double y = undeformed[1] + tangents[k + 1];
      double real = (forces[k] * x + forces[k + 1] * y) / (x * x + y * y);
      double imaginary = (forces[k + 1] * x - forces[k] * y) / (x * x + y * y);
      ratios
          .add(k, k, real)
          .add(k, k + 1, -imaginary)
          .add(k + 1, k, imaginary)
          .add(k + 1, k + 1, real);
    }
    return ratios.build().times(slopes);
  }
}
