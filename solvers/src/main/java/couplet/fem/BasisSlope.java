package couplet.fem;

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

  @Override
  public void gradients(double[] point, double[] gradients) {
    type.gradientSlopes(point, axis, gradients);
  }
}
