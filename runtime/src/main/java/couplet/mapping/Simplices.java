package couplet.mapping;

import couplet.fem.Quadrature;
import couplet.participant.CellType;
import couplet.participant.Shape;
import java.util.List;

/** Splits cells into simplices, and clips those, in any dimension. */
final class Simplices {
  /** A vertex this near to a plane, in barycentric coordinates, lies on it. */
  private static final double ON_PLANE = 1e-14;

  private static final int VOLUME_DEGREE = 5;
  private static final int FINE_VOLUME_DEGREE = 9;
  private static final int[][] LINE = {{0, 1}};
  private static final int[][] TRIANGLE = {{0, 1, 2}};
  private static final int[][] QUADRILATERAL = {{0, 1, 2}, {0, 2, 3}};
  private static final int[][] TETRAHEDRON = {{0, 1, 2, 3}};
  private static final int[][] HEXAHEDRON = {
    {0, 1, 2, 6}, {0, 2, 3, 6}, {0, 3, 7, 6}, {0, 7, 4, 6}, {0, 4, 5, 6}, {0, 5, 1, 6}
  };

  private static final int[][] WEDGE = {{0, 1, 2, 3}, {1, 2, 3, 4}, {2, 3, 4, 5}};
  private static final int[][] PYRAMID = {{0, 1, 2, 4}, {0, 2, 3, 4}};

  private Simplices() {}

  /** The vertices of the simplices that fill a shape. */
  static int[][] of(Shape shape) {
    return switch (shape) {
      case POINT -> throw new IllegalArgumentException("a point has no extent");
      case LINE -> LINE;
      case TRIANGLE -> TRIANGLE;
      case QUADRILATERAL -> QUADRILATERAL;
      case TETRAHEDRON -> TETRAHEDRON;
      case HEXAHEDRON -> HEXAHEDRON;
      case WEDGE -> WEDGE;
      case PYRAMID -> PYRAMID;
    };
  }

  /** A rule on a simplex for the products of two cells' bases; exact on affine lines and faces. */
  static Quadrature rule(CellType slave, CellType master) {
    int degree = totalDegree(slave) + Math.max(totalDegree(slave), totalDegree(master));
    return switch (slave.shape().dimension()) {
      case 1 -> Quadrature.of(Shape.LINE, degree + 2);
      case 2 -> Quadrature.of(Shape.TRIANGLE, degree);
      default -> Quadrature.of(Shape.TETRAHEDRON, VOLUME_DEGREE);
    };
  }

  /**
   * The rule for a large piece of a volume or of a bent surface, on which that of {@link #rule}
   * would miss so much that the order of a cell's nodes mattered. It has up to 15 times the points.
   */
  static Quadrature fineRule(CellType slave, CellType master) {
    int degree = totalDegree(slave) + Math.max(totalDegree(slave), totalDegree(master));
    return switch (slave.shape().dimension()) {
      case 1 -> rule(slave, master);
      case 2 -> Quadrature.of(Shape.TRIANGLE, degree + 4);
      default ->
          Quadrature.of(
              Shape.TETRAHEDRON, Math.max(VOLUME_DEGREE, Math.min(FINE_VOLUME_DEGREE, degree)));
    };
  }

  private static int totalDegree(CellType type) {
    return type.degree() * (type.shape().simplex() ? 1 : type.shape().dimension());
  }

  /** The length, area or volume of a simplex, over that of the reference simplex. */
  static double span(double[][] vertices) {
    double[][] edges = new double[vertices.length - 1][];
    for (int k = 0; k < edges.length; k++) {
      edges[k] = Points.sum(vertices[k + 1], -1, vertices[0]);
    }
    return Points.span(edges, edges.length);
  }

  /**
   * Collects simplices that fill the part of one where some linear functions are not negative.
   *
   * @param vertices each holds values that vary linearly
   * @param first the place of the first function among those values; the others follow to the end
   */
  static void clip(double[][] vertices, int first, List<double[][]> pieces) {
    int crossed = -1;
    int inside = 0;
    int outside = 0;
    for (int function = first; function < vertices[0].length; function++) {
      int highest = 0;
      int lowest = 0;
      for (int k = 1; k < vertices.length; k++) {
        highest = vertices[k][function] > vertices[highest][function] ? k : highest;
        lowest = vertices[k][function] < vertices[lowest][function] ? k : lowest;
      }
      if (!(vertices[highest][function] > ON_PLANE)) {
        return;
      }
      if (crossed < 0 && vertices[lowest][function] < -ON_PLANE) {
        crossed = function;
        inside = highest;
        outside = lowest;
      }
    }
    if (crossed < 0) {
      pieces.add(vertices);
      return;
    }
    double[] from = vertices[inside];
    double[] edge = Points.sum(vertices[outside], -1, from);
    double[] cut = Points.sum(from, -from[crossed] / edge[crossed], edge);
    cut[crossed] = 0;
    for (int replaced : new int[] {outside, inside}) {
      double[][] half = vertices.clone();
      half[replaced] = cut;
      clip(half, first, pieces);
    }
  }
}
