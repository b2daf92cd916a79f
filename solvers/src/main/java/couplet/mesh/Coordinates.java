package couplet.mesh;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.stream.Collectors;

/** Distances between points, and how messages show points and numbers. */
final class Coordinates {
  private static final MathContext DIGITS = new MathContext(7);

  private Coordinates() {}

  static double distance(double[] a, double[] b) {
    double squared = 0;
    for (int axis = 0; axis < a.length; axis++) {
      squared += (a[axis] - b[axis]) * (a[axis] - b[axis]);
    }
    return Math.sqrt(squared);
  }

  static double[] between(double[] from, double[] to) {
    double[] way = new double[from.length];
    Arrays.setAll(way, axis -> to[axis] - from[axis]);
    return way;
  }

  static double[] cross(double[] a, double[] b) {
    return new double[] {
      a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]
    };
  }

  static String show(double value) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal rounded = new BigDecimal(value, DIGITS).stripTrailingZeros();
    return Math.abs(rounded.scale()) < 12 ? rounded.toPlainString() : rounded.toString();
  }

  static String show(double[] coordinates) {
    return Arrays.stream(coordinates)
        .mapToObj(Coordinates::show)
        .collect(Collectors.joining(", ", "(", ")"));
  }
}
