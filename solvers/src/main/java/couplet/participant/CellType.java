package couplet.participant;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apiguardian.api.API;

/**
 * A shape with nodes and their Lagrange basis. Nodes are in VTK's order: vertices, then the middles
 * of edges, of quadrilateral faces and of the cell. Arrays that are returned are shared and must
 * not be changed.
 */
public enum CellType {
  /** A single point. */
  POINT(Shape.POINT, 1),
  /** A straight line. */
  LINE2(Shape.LINE, 2),
  /** A quadratic line. */
  LINE3(Shape.LINE, 3),
  /** A linear triangle. */
  TRI3(Shape.TRIANGLE, 3),
  /** A quadratic triangle. */
  TRI6(Shape.TRIANGLE, 6),
  /** A bilinear quadrilateral. */
  QUAD4(Shape.QUADRILATERAL, 4),
  /** A quadratic quadrilateral without a centre node. */
  QUAD8(Shape.QUADRILATERAL, 8),
  /** A biquadratic quadrilateral. */
  QUAD9(Shape.QUADRILATERAL, 9),
  /** A linear tetrahedron. */
  TET4(Shape.TETRAHEDRON, 4),
  /** A quadratic tetrahedron. */
  TET10(Shape.TETRAHEDRON, 10),
  /** A trilinear hexahedron. */
  HEX8(Shape.HEXAHEDRON, 8),
  /** A quadratic hexahedron without nodes in its faces and centre. */
  HEX20(Shape.HEXAHEDRON, 20),
  /** A triquadratic hexahedron. */
  HEX27(Shape.HEXAHEDRON, 27),
  /** A linear wedge. */
  WEDGE6(Shape.WEDGE, 6),
  /** A quadratic wedge without nodes in its faces. */
  WEDGE15(Shape.WEDGE, 15),
  /** A quadratic wedge with a node in each quadrilateral face. */
  WEDGE18(Shape.WEDGE, 18),
  /** A linear pyramid. */
  PYRAMID5(Shape.PYRAMID, 5),
  /** A quadratic pyramid without a node in its base. */
  PYRAMID13(Shape.PYRAMID, 13),
  /** A quadratic pyramid with a node in its base. */
  PYRAMID14(Shape.PYRAMID, 14);

  private final Shape shape;
  private final int[][] parents;
  private final double[][] nodes;
  private final LagrangePolynomials basis;

  CellType(Shape shape, int count) {
    this.shape = shape;
    int vertices = shape.vertices().length;
    List<int[]> entities = new ArrayList<>();
    IntStream.range(0, vertices).forEach(vertex -> entities.add(new int[] {vertex}));
    entities.addAll(Arrays.asList(shape.edges()));
    if (shape.dimension() == 3) {
      Arrays.stream(shape.facets()).filter(face -> face.length == 4).forEach(entities::add);
    }
    entities.add(IntStream.range(0, vertices).toArray());
    parents = entities.subList(0, count).toArray(int[][]::new);
    nodes = new double[count][shape.dimension()];
    for (int node = 0; node < count; node++) {
      for (int vertex : parents[node]) {
        for (int axis = 0; axis < shape.dimension(); axis++) {
          nodes[node][axis] += shape.vertices()[vertex][axis] / parents[node].length;
        }
      }
    }
    basis = new LagrangePolynomials(shape, nodes);
  }

  /** The complete cell of a shape and of degree 1 or 2. */
  public static CellType of(Shape shape, int degree) {
    if (degree != 1 && degree != 2) {
      throw new IllegalArgumentException("no cell of degree " + degree);
    }
    return switch (shape) {
      case POINT -> POINT;
      case LINE -> degree == 1 ? LINE2 : LINE3;
      case TRIANGLE -> degree == 1 ? TRI3 : TRI6;
      case QUADRILATERAL -> degree == 1 ? QUAD4 : QUAD9;
      case TETRAHEDRON -> degree == 1 ? TET4 : TET10;
      case HEXAHEDRON -> degree == 1 ? HEX8 : HEX27;
      case WEDGE -> degree == 1 ? WEDGE6 : WEDGE18;
      case PYRAMID -> degree == 1 ? PYRAMID5 : PYRAMID14;
    };
  }

  /** The reference cell. */
  public Shape shape() {
    return shape;
  }

  /** The number of nodes. */
  public int nodeCount() {
    return nodes.length;
  }

  /** The polynomial degree along an edge. */
  public int degree() {
    return nodes.length == shape.vertices().length ? 1 : 2;
  }

  /** The reference coordinates of a node. */
  public double[] node(int node) {
    return nodes[node];
  }

  /**
   * The vertices of the edge, face or cell in whose middle a node lies; for a vertex, itself.
   *
   * @hidden
   */
  @API(status = INTERNAL)
  public int[] parents(int node) {
    return parents[node];
  }

  /** Writes the value of each node's basis function at a reference point. */
  public void values(double[] point, double[] values) {
    basis.values(point, values);
  }

  /**
   * Writes each basis function's reference gradient, at {@code node * shape().dimension() + axis}.
   * At a pyramid's apex it is the limit along the line from the middle of the base.
   */
  public void gradients(double[] point, double[] gradients) {
    basis.gradients(point, gradients);
  }

  /**
   * Writes the derivative of the {@link #gradients} along a reference axis.
   *
   * @hidden
   */
  @API(status = INTERNAL)
  public void gradientSlopes(double[] point, int axis, double[] slopes) {
    basis.gradientSlopes(point, axis, slopes);
  }
}
