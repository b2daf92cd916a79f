package couplet.participant;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;

/**
 * A reference cell. Lines, quadrilaterals and hexahedra span [0, 1] on each axis; a simplex has one
 * vertex at the origin and the others at one on an axis. A wedge is the triangle times [0, 1], and
 * a pyramid is the square with an apex above the origin. Vertices, edges and faces are in VTK's
 * order. The arrays are shared and must not be changed.
 */
public enum Shape {
  /** One vertex, without coordinates. */
  POINT(new double[][] {{}}, new int[][] {}, new int[][] {}),
  /** The unit interval. */
  LINE(new double[][] {{0}, {1}}, new int[][] {{0, 1}}, new int[][] {{0}, {1}}),
  /** The simplex in two dimensions. */
  TRIANGLE(
      new double[][] {{0, 0}, {1, 0}, {0, 1}},
      new int[][] {{0, 1}, {1, 2}, {2, 0}},
      new int[][] {{0, 1}, {1, 2}, {2, 0}}),
  /** The unit square. */
  QUADRILATERAL(
      new double[][] {{0, 0}, {1, 0}, {1, 1}, {0, 1}},
      new int[][] {{0, 1}, {1, 2}, {2, 3}, {3, 0}},
      new int[][] {{0, 1}, {1, 2}, {2, 3}, {3, 0}}),
  /** The simplex in three dimensions. */
  TETRAHEDRON(
      new double[][] {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}},
      new int[][] {{0, 1}, {1, 2}, {2, 0}, {0, 3}, {1, 3}, {2, 3}},
      new int[][] {{0, 1, 3}, {1, 2, 3}, {2, 0, 3}, {0, 2, 1}}),
  /** The unit cube. */
  HEXAHEDRON(
      new double[][] {
        {0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0}, {0, 0, 1}, {1, 0, 1}, {1, 1, 1}, {0, 1, 1}
      },
      new int[][] {
        {0, 1}, {1, 2}, {2, 3}, {3, 0}, {4, 5}, {5, 6}, {6, 7}, {7, 4}, {0, 4}, {1, 5}, {2, 6},
        {3, 7}
      },
      new int[][] {
        {0, 4, 7, 3}, {1, 2, 6, 5}, {0, 1, 5, 4}, {3, 7, 6, 2}, {0, 3, 2, 1}, {4, 5, 6, 7}
      }),
  /** A prism on the triangle. */
  WEDGE(
      new double[][] {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {1, 0, 1}, {0, 1, 1}},
      new int[][] {{0, 1}, {1, 2}, {2, 0}, {3, 4}, {4, 5}, {5, 3}, {0, 3}, {1, 4}, {2, 5}},
      new int[][] {{0, 2, 1}, {3, 4, 5}, {0, 1, 4, 3}, {1, 2, 5, 4}, {2, 0, 3, 5}}),
  /** A pyramid on the square. */
  PYRAMID(
      new double[][] {{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0}, {0, 0, 1}},
      new int[][] {{0, 1}, {1, 2}, {2, 3}, {3, 0}, {0, 4}, {1, 4}, {2, 4}, {3, 4}},
      new int[][] {{0, 3, 2, 1}, {0, 1, 4}, {1, 2, 4}, {2, 3, 4}, {3, 0, 4}});

  private final double[][] vertices;
  private final int[][] edges;
  private final int[][] facets;

  Shape(double[][] vertices, int[][] edges, int[][] facets) {
    this.vertices = vertices;
    this.edges = edges;
    this.facets = facets;
  }

  /** The number of reference coordinates. */
  public int dimension() {
    return vertices[0].length;
  }

  /** The reference coordinates of each vertex. */
  public double[][] vertices() {
    return vertices;
  }

  /** The two vertices of each edge. */
  public int[][] edges() {
    return edges;
  }

  /**
   * The vertices of each facet: anticlockwise around a 2D cell, and anticlockwise seen from outside
   * a 3D cell.
   */
  public int[][] facets() {
    return facets;
  }

  /** The shape of one facet. */
  public Shape facetShape(int facet) {
    return switch (facets[facet].length) {
      case 1 -> POINT;
      case 2 -> LINE;
      case 3 -> TRIANGLE;
      default -> QUADRILATERAL;
    };
  }

  /**
   * Whether this is a point, a line, a triangle or a tetrahedron.
   *
   * @hidden
   */
  @API(status = INTERNAL)
  public boolean simplex() {
    return vertices.length == dimension() + 1;
  }

  /**
   * Whether this is a product of lines: a point, a line, a quadrilateral or a hexahedron.
   *
   * @hidden
   */
  @API(status = INTERNAL)
  public boolean box() {
    return vertices.length == 1 << dimension();
  }

  /**
   * An entry of the metric in which every edge is one long, so that no vertex is special.
   *
   * @hidden
   */
  @API(status = INTERNAL)
  public double metric(int row, int column) {
    if (row == column) {
      return 1;
    }
    boolean inBase = row + column == 1;
    return simplex() || (this == WEDGE && inBase) || (this == PYRAMID && !inBase) ? 0.5 : 0;
  }

  /**
   * The reference coordinates of the centre.
   *
   * @hidden
   */
  @API(status = INTERNAL)
  public double[] centre() {
    double[] centre = new double[dimension()];
    for (double[] vertex : vertices) {
      for (int axis = 0; axis < centre.length; axis++) {
        centre[axis] += vertex[axis] / vertices.length;
      }
    }
    return centre;
  }

  /**
   * How far a reference point lies beyond the nearest facet; negative inside.
   *
   * @hidden
   */
  @API(status = INTERNAL)
  public double excess(double[] point) {
    double excess = -1;
    double sum = 0;
    for (int axis = 0; axis < dimension(); axis++) {
      excess = Math.max(excess, Math.max(-point[axis], point[axis] - 1));
      sum += point[axis];
    }
    return switch (this) {
      case WEDGE -> Math.max(excess, point[0] + point[1] - 1);
      case PYRAMID -> Math.max(excess, Math.max(point[0], point[1]) + point[2] - 1);
      default -> simplex() ? Math.max(excess, sum - 1) : excess;
    };
  }
}
