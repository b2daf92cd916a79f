package couplet.fem;

import couplet.participant.Shape;

/**
 * An integration rule on a reference cell.
 *
 * @param points the reference coordinates of each point
 * @param weights they add up to the volume of the reference cell
 */
public record Quadrature(double[][] points, double[] weights) {
  /**
   * A rule that is exact for polynomials of a degree: in total on a simplex, else along each axis.
   * On a wedge that is in total on the triangle, and along the third axis. On a pyramid it is in
   * each of x / (1 - z), y / (1 - z) and z, which takes in the rational bases.
   */
  public static Quadrature of(Shape shape, int degree) {
    if (shape == Shape.TRIANGLE && degree <= 5) {
      return degree <= 2 ? nearVertices(2) : radon();
    }
    if (shape == Shape.TETRAHEDRON && degree <= 5) {
      return degree <= 2 ? nearVertices(3) : walkington();
    }
    if (shape == Shape.WEDGE) {
      return stacked(of(Shape.TRIANGLE, degree), of(Shape.LINE, degree), false);
    }
    if (shape == Shape.PYRAMID) {
      return stacked(of(Shape.QUADRILATERAL, degree), of(Shape.LINE, degree + 2), true);
    }
    int dimension = shape.dimension();
    Quadrature line = gauss((degree + (shape.simplex() ? dimension - 1 : 0)) / 2 + 1);
    int order = line.size();
    int count = (int) Math.round(StrictMath.pow(order, dimension));
    double[][] points = new double[count][dimension];
    double[] weights = new double[count];
    for (int q = 0; q < count; q++) {
      weights[q] = 1;
      // A simplex is a cube whose later axes shrink to the room that the earlier ones leave.
      double room = 1;
      for (int axis = 0, rest = q; axis < dimension; axis++, rest /= order) {
        points[q][axis] = room * line.points[rest % order][0];
        weights[q] *= room * line.weights[rest % order];
        room -= shape.simplex() ? points[q][axis] : 0;
      }
    }
    return new Quadrature(points, weights);
  }

  /** The number of points. */
  public int size() {
    return weights.length;
  }

  /** A plane rule at each height of a line's rule, shrunk by 1 - z if the cell tapers. */
  private static Quadrature stacked(Quadrature base, Quadrature line, boolean tapered) {
    double[][] points = new double[base.size() * line.size()][];
    double[] weights = new double[points.length];
    for (int q = 0; q < points.length; q++) {
      double[] foot = base.points[q % base.size()];
      double height = line.points[q / base.size()][0];
      double room = tapered ? 1 - height : 1;
      points[q] = new double[] {room * foot[0], room * foot[1], height};
      weights[q] = room * room * base.weights[q % base.size()] * line.weights[q / base.size()];
    }
    return new Quadrature(points, weights);
  }

  /** Gauss-Legendre on [0, 1], by Newton's method on the three-term recurrence. */
  private static Quadrature gauss(int count) {
    double[][] points = new double[count][1];
    double[] weights = new double[count];
    for (int q = 0; q < count; q++) {
      double x = -StrictMath.cos(Math.PI * (q + 0.75) / (count + 0.5));
      double slope = 1;
      for (int iteration = 0; iteration < 8; iteration++) {
        double value = x;
        double lower = 1;
        for (int n = 2; n <= count; n++) {
          double higher = ((2 * n - 1) * x * value - (n - 1) * lower) / n;
          lower = value;
          value = higher;
        }
        slope = count * (x * value - lower) / (x * x - 1);
        x -= value / slope;
      }
      points[q][0] = (1 + x) / 2;
      weights[q] = 1 / ((1 - x * x) * slope * slope);
    }
    return new Quadrature(points, weights);
  }

  /** One point near each vertex of a simplex, of degree two. */
  private static Quadrature nearVertices(int dimension) {
    double far = (1 - 1 / Math.sqrt(dimension + 2.0)) / (dimension + 1);
    double[][] points = new double[dimension + 1][dimension];
    double[] weights = new double[dimension + 1];
    for (int q = 0; q <= dimension; q++) {
      for (int axis = 0; axis < dimension; axis++) {
        points[q][axis] = axis == q ? 1 - dimension * far : far;
      }
      weights[q] = dimension == 2 ? 1.0 / 6 : 1.0 / 24;
    }
    return new Quadrature(points, weights);
  }

  /** Radon's seven points, of degree five. */
  private static Quadrature radon() {
    double root = Math.sqrt(15);
    double a = (6 - root) / 21;
    double b = (6 + root) / 21;
    double u = (155 - root) / 2400;
    double v = (155 + root) / 2400;
    return new Quadrature(
        new double[][] {
          {1.0 / 3, 1.0 / 3},
          {a, a},
          {1 - 2 * a, a},
          {a, 1 - 2 * a},
          {b, b},
          {1 - 2 * b, b},
          {b, 1 - 2 * b}
        },
        new double[] {9.0 / 80, u, u, u, v, v, v});
  }

  /** Walkington's fourteen points, of degree five. */
  private static Quadrature walkington() {
    double[][] points = new double[14][3];
    double[] weights = new double[14];
    double[] offsets = {0.31088591926330060980, 0.092735250310891226402};
    double[] shares = {0.018781320953002641800, 0.012248840519393658257};
    for (int q = 0; q < 8; q++) {
      for (int axis = 0; axis < 3; axis++) {
        points[q][axis] = axis == q % 4 ? 1 - 3 * offsets[q / 4] : offsets[q / 4];
      }
      weights[q] = shares[q / 4];
    }
    double near = 0.045503704125649649492;
    for (int q = 8; q < 14; q++) {
      for (int axis = 0; axis < 3; axis++) {
        points[q][axis] = (axis == q % 3) == (q < 11) ? near : 0.5 - near;
      }
      weights[q] = 0.0070910034628469110730;
    }
    return new Quadrature(points, weights);
  }
}
