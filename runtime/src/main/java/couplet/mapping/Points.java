package couplet.mapping;

import couplet.participant.Grid;
import java.util.Arrays;

/** Arithmetic on positions, which have three coordinates whatever the grid's dimension. */
final class Points {
  static final int AXES = 3;

  private Points() {}

  static double[] of(Grid grid, int point) {
    return Arrays.copyOf(grid.point(point), AXES);
  }

  static double dot(double[] a, double[] b) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
  }

  static double norm(double[] a) {
    return Math.sqrt(dot(a, a));
  }

  static double[] unit(double[] a) {
    return sum(new double[AXES], 1 / norm(a), a);
  }

  /** Returns a + factor b, for arrays of any one length. */
  static double[] sum(double[] a, double factor, double[] b) {
    double[] sum = new double[a.length];
    for (int i = 0; i < sum.length; i++) {
      sum[i] = a[i] + factor * b[i];
    }
    return sum;
  }

  static double distance(double[] a, double[] b) {
    double x = a[0] - b[0];
    double y = a[1] - b[1];
    double z = a[2] - b[2];
    return Math.sqrt(x * x + y * y + z * z);
  }

  /** How far rounding may have moved a position. */
  static double roundOff(double[] position) {
    return 4 * Math.ulp(norm(position));
  }

  /** The length, area or volume that the first few of three vectors span. */
  static double span(double[][] vectors, int count) {
    double[] a = vectors[0];
    if (count == 1) {
      return norm(a);
    }
    double[] b = vectors[1];
    double x = a[1] * b[2] - a[2] * b[1];
    double y = a[2] * b[0] - a[0] * b[2];
    double z = a[0] * b[1] - a[1] * b[0];
    return count == 2
        ? Math.sqrt(x * x + y * y + z * z)
        : Math.abs(x * vectors[2][0] + y * vectors[2][1] + z * vectors[2][2]);
  }
}
