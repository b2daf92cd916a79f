package couplet.linalg.lu;

/** The kernels in plain Java. */
final class ScalarKernels implements Kernels {
  @Override
  public void subtractProduct(
      double[] front, int c, int a, int stride, double[] upper, int b, int upperStride, int depth) {
    for (int j = 0; j < TILE_COLUMNS; j += 2) {
      for (int i = 0; i < TILE_ROWS; i += 4) {
        subtractFourByTwo(
            front, c + i + j * stride, a + i, stride, upper, b + j, upperStride, depth);
      }
    }
  }

  private static void subtractFourByTwo(
      double[] front, int c, int a, int stride, double[] upper, int b, int upperStride, int depth) {
    double c00 = 0;
    double c10 = 0;
    double c20 = 0;
    double c30 = 0;
    double c01 = 0;
    double c11 = 0;
    double c21 = 0;
    double c31 = 0;
    for (int k = 0; k < depth; k++) {
      int column = a + k * stride;
      double b0 = upper[b + k * upperStride];
      double b1 = upper[b + k * upperStride + 1];
      c00 += front[column] * b0;
      c01 += front[column] * b1;
      c10 += front[column + 1] * b0;
      c11 += front[column + 1] * b1;
      c20 += front[column + 2] * b0;
      c21 += front[column + 2] * b1;
      c30 += front[column + 3] * b0;
      c31 += front[column + 3] * b1;
    }
    front[c] -= c00;
    front[c + 1] -= c10;
    front[c + 2] -= c20;
    front[c + 3] -= c30;
    front[c + stride] -= c01;
    front[c + stride + 1] -= c11;
    front[c + stride + 2] -= c21;
    front[c + stride + 3] -= c31;
  }

  @Override
  public void subtractFour(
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
      int to) {
    for (int i = from; i < to; i++) {
      y[target + i] -= s0 * a[a0 + i] + s1 * a[a1 + i] + s2 * a[a2 + i] + s3 * a[a3 + i];
    }
  }

  @Override
  public void dotFour(
      double[] a, int a0, int a1, int a2, int a3, double[] x, int from, int to, double[] sums) {
    double sum0 = 0;
    double sum1 = 0;
    double sum2 = 0;
    double sum3 = 0;
    for (int i = from; i < to; i++) {
      sum0 += a[a0 + i] * x[i];
      sum1 += a[a1 + i] * x[i];
      sum2 += a[a2 + i] * x[i];
      sum3 += a[a3 + i] * x[i];
    }
    sums[0] = sum0;
    sums[1] = sum1;
    sums[2] = sum2;
    sums[3] = sum3;
  }
}
