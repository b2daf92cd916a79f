package couplet.fem;

import couplet.linalg.Vectors;
import couplet.participant.CellType;

/** The derivative of a cell's Lagrange basis along a reference axis. */
record BasisSlope(CellType type, int axis) implements Basis {
  @Override
  public int size() {
    return type.nodeCount();
  }

  @Override
  public void values(double[] point, double[] values) {
    double[] gradients = new double[size() * point.length];
    type.gradients(point, gradients);
    for (int function = 0; function < size(); function++) {
      values[function] = gradients[function * point.length + axis];
    }
  }

  /** A central difference is exact, since no basis is more than quadratic along an axis. */
  @Override
  public void gradients(double[] point, double[] gradients) {
    double[] moved = point.clone();
    double[] behind = new double[gradients.length];
    moved[axis] = point[axis] + 0.5;
    type.gradients(moved, gradients);
    moved[axis] = point[axis] - 0.5;
    type.gradients(moved, behind);
    Vectors.add(gradients, -1, behind);
  }
}
