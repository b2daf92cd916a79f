package couplet.fem;

import couplet.participant.CellType;

/** Scalar functions on a reference cell. */
public interface Basis {
  /** The number of functions. */
  int size();

  /** Writes each function's value at a reference point. */
  void values(double[] point, double[] values);

  /** Writes each function's reference gradient, at {@code function * dimension + axis}. */
  void gradients(double[] point, double[] gradients);

  /**
   * The Lagrange basis of a cell type.
   *
   * @param type gives the nodes
   */
  record Lagrange(CellType type) implements Basis {
    @Override
    public int size() {
      return type.nodeCount();
    }

    @Override
    public void values(double[] point, double[] values) {
      type.values(point, values);
    }

    @Override
    public void gradients(double[] point, double[] gradients) {
      type.gradients(point, gradients);
    }
  }
}
