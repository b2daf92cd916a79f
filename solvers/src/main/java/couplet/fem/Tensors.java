package couplet.fem;

/**
 * Second-order tensors, stored by rows in nine numbers. In 2D the third row and column are there
 * too.
 */
public final class Tensors {
  private Tensors() {}

  /** out = a b. */
  public static void multiply(double[] a, double[] b, double[] out) {
    for (int i = 0; i < 9; i += 3) {
      out[i] = a[i] * b[0] + a[i + 1] * b[3] + a[i + 2] * b[6];
      out[i + 1] = a[i] * b[1] + a[i + 1] * b[4] + a[i + 2] * b[7];
      out[i + 2] = a[i] * b[2] + a[i + 1] * b[5] + a[i + 2] * b[8];
    }
  }

  /** out = the transpose of a. */
  public static void transpose(double[] a, double[] out) {
    for (int i = 0; i < 3; i++) {
      out[3 * i] = a[i];
      out[3 * i + 1] = a[3 + i];
      out[3 * i + 2] = a[6 + i];
    }
  }

  /** out = shear (a + transpose of a) + diagonal I. */
  public static void isotropic(double[] a, double shear, double diagonal, double[] out) {
    out[0] = 2 * shear * a[0] + diagonal;
    out[4] = 2 * shear * a[4] + diagonal;
    out[8] = 2 * shear * a[8] + diagonal;
    out[1] = shear * (a[1] + a[3]);
    out[2] = shear * (a[2] + a[6]);
    out[5] = shear * (a[5] + a[7]);
    out[3] = out[1];
    out[6] = out[2];
    out[7] = out[5];
  }

  /** out = I + a. */
  public static void plusIdentity(double[] a, double[] out) {
    System.arraycopy(a, 0, out, 0, 9);
    out[0] += 1;
    out[4] += 1;
    out[8] += 1;
  }

  /** out = the tensor whose row of this axis is the vector, and which is zero elsewhere. */
  public static void outerWithAxis(int axis, double[] vector, double[] out) {
    for (int i = 0; i < 3; i++) {
      double weight = i == axis ? 1 : 0;
      out[3 * i] = weight * vector[0];
      out[3 * i + 1] = weight * vector[1];
      out[3 * i + 2] = weight * vector[2];
    }
  }

  /** Entry i of the product with a vector. */
  public static double row(double[] a, int i, double[] vector) {
    return a[3 * i] * vector[0] + a[3 * i + 1] * vector[1] + a[3 * i + 2] * vector[2];
  }

  /** Entry i of the transpose's product with a vector. */
  public static double column(double[] a, int i, double[] vector) {
    return a[i] * vector[0] + a[3 + i] * vector[1] + a[6 + i] * vector[2];
  }

  public static double trace(double[] a) {
    return a[0] + a[4] + a[8];
  }

  public static double determinant(double[] a) {
    return a[0] * (a[4] * a[8] - a[5] * a[7])
        - a[1] * (a[3] * a[8] - a[5] * a[6])
        + a[2] * (a[3] * a[7] - a[4] * a[6]);
  }

  /** Writes the inverse and returns the determinant. */
  public static double invert(double[] a, double[] out) {
    double determinant = determinant(a);
    double scale = 1 / determinant;
    out[0] = (a[4] * a[8] - a[5] * a[7]) * scale;
    out[1] = (a[2] * a[7] - a[1] * a[8]) * scale;
    out[2] = (a[1] * a[5] - a[2] * a[4]) * scale;
    out[3] = (a[5] * a[6] - a[3] * a[8]) * scale;
    out[4] = (a[0] * a[8] - a[2] * a[6]) * scale;
    out[5] = (a[2] * a[3] - a[0] * a[5]) * scale;
    out[6] = (a[3] * a[7] - a[4] * a[6]) * scale;
    out[7] = (a[1] * a[6] - a[0] * a[7]) * scale;
    out[8] = (a[0] * a[4] - a[1] * a[3]) * scale;
    return determinant;
  }
}
