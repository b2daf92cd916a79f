package couplet.fem;

/** Integrates a weak form over one item of a {@link Patch}. Each thread has a kernel of its own. */
public interface CellKernel {
  /** What to integrate. */
  enum Part {
    /** The residual. */
    RESIDUAL,
    /** Its derivative with respect to the unknowns. */
    JACOBIAN,
    /** Its derivative with respect to a given vector field: the mesh's displacement, or a flow. */
    SENSITIVITY
  }

  /**
   * Adds a part to a local array that starts as zero.
   *
   * @param rows the number of the cell's equations; a matrix is stored by columns of this length
   */
  void integrate(int item, Part part, double[] out, int rows);
}
