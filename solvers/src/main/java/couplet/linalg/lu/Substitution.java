package couplet.linalg.lu;

/**
 * Dense triangular solves with trapezoids, four columns or rows at a time. A last group of fewer
 * than four repeats one of its members, to no effect.
 */
final class Substitution {
  private Substitution() {}

  /**
   * Does w[i] -= L(i, k) w[k] for each k from {@code from} to {@code to} and each i from k + 1 to
   * {@code size}. L(i, from) is a[origin + i]; the next column's origin is {@code stride} further,
   * and the stride falls by {@code shrink} with each column.
   */
  static void forward(
      Kernels kernels,
      double[] a,
      int origin,
      int stride,
      int shrink,
      int from,
      int to,
      int size,
      double[] w) {
    int a0 = origin;
    int step = stride;
    for (int k = from; k < to; k += 4) {
      int count = Math.min(4, to - k);
      int a1 = a0;
      int a2 = a0;
      int a3 = a0;
      double s0 = w[k];
      double s1 = 0;
      double s2 = 0;
      double s3 = 0;
      if (count > 1) {
        a1 = a0 + step;
        s1 = w[k + 1] - a[a0 + k + 1] * s0;
        w[k + 1] = s1;
      }
      if (count > 2) {
        a2 = a1 + step - shrink;
        s2 = w[k + 2] - a[a0 + k + 2] * s0 - a[a1 + k + 2] * s1;
        w[k + 2] = s2;
      }
      if (count > 3) {
        a3 = a2 + step - 2 * shrink;
        s3 = w[k + 3] - a[a0 + k + 3] * s0 - a[a1 + k + 3] * s1 - a[a2 + k + 3] * s2;
        w[k + 3] = s3;
      }
      kernels.subtractFour(a, a0, a1, a2, a3, s0, s1, s2, s3, w, 0, k + count, size);
      a0 = a3 + step - 3 * shrink;
      step -= 4 * shrink;
    }
  }

  /**
   * Solves for the first {@code pivots} entries of w, given the others. From {@code start}, a holds
   * the rows of U from the last to the first, each as its inverted diagonal and the entries to the
   * right of it.
   */
  static void backward(
      Kernels kernels, double[] a, int start, int pivots, int size, double[] w, double[] sums) {
    // U(k, j) is a[a0 + j], and the origin of the row above is size - k + 1 further.
    int a0 = start + 1 - pivots;
    for (int k = pivots - 1; k >= 0; k -= 4) {
      int step = size - k + 1;
      int a1 = k >= 1 ? a0 + step : a0;
      int a2 = k >= 2 ? a1 + step + 1 : a0;
      int a3 = k >= 3 ? a2 + step + 2 : a0;
      kernels.dotFour(a, a0, a1, a2, a3, w, k + 1, size, sums);
      w[k] = (w[k] - sums[0]) * a[a0 + k];
      if (k >= 1) {
        w[k - 1] = (w[k - 1] - sums[1] - a[a1 + k] * w[k]) * a[a1 + k - 1];
      }
      if (k >= 2) {
        w[k - 2] =
            (w[k - 2] - sums[2] - a[a2 + k] * w[k] - a[a2 + k - 1] * w[k - 1]) * a[a2 + k - 2];
      }
      if (k >= 3) {
        double known = a[a3 + k] * w[k] + a[a3 + k - 1] * w[k - 1] + a[a3 + k - 2] * w[k - 2];
        w[k - 3] = (w[k - 3] - sums[3] - known) * a[a3 + k - 3];
      }
      a0 = a3 + step + 3;
    }
  }
}
