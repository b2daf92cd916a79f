package couplet.linalg.lu;

/**
 * The dense inner loops of the sparse LU.
 *
 * <p>They have no remainder loops: a length may be rounded up to whole vectors, so each array has
 * {@link #SLACK} spare entries after a run. They are few and small because Vector API code is very
 * slow until it is compiled.
 */
interface Kernels {
  /** The most doubles in a vector. */
  int SLACK = 8;

  /** The rows of a tile of {@link #subtractProduct}. */
  int TILE_ROWS = 16;

  /** The columns of a tile of {@link #subtractProduct}. */
  int TILE_COLUMNS = 6;

  /**
   * Returns the vector kernels where their module is loaded and the processor suits them, and
   * otherwise the scalar ones.
   */
  static Kernels fastest() {
    try {
      return VectorKernels.isWorthwhile() ? new VectorKernels() : new ScalarKernels();
    } catch (LinkageError moduleAbsent) {
      return new ScalarKernels();
    }
  }

  /**
   * Updates one tile: front[c + i + j stride] -= sum over k below depth of front[a + i + k stride]
   * upper[b + j + k upperStride].
   */
  void subtractProduct(
      double[] front, int c, int a, int stride, double[] upper, int b, int upperStride, int depth);

  /**
   * Does y[target + i] -= s0 a[a0 + i] + ... + s3 a[a3 + i] for i from {@code from} to {@code to}.
   */
  void subtractFour(
      double[] a,
      int a0,
      int a1,
      int a2,
      int a3,
      double s0,
      double s1,
      double s2,
      double s3,
      double[] y,
      int target,
      int from,
      int to);

  /**
   * Sets sums[r] to the sum of a[ar + i] x[i] for i from {@code from} to {@code to}, for r below 4.
   * The slack of x must be zero, that of a finite, and sums must hold 4 SLACK entries.
   */
  void dotFour(
      double[] a, int a0, int a1, int a2, int a3, double[] x, int from, int to, double[] sums);
}
