package couplet.mesh;

import couplet.participant.CellType;
import couplet.participant.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** How each reference cell splits when its edges are halved. Children keep its orientation. */
final class Children {
  private static final List<Subcell> POINT = corners(Shape.POINT);
  private static final List<Subcell> LINE = corners(Shape.LINE);
  private static final List<Subcell> QUADRILATERAL = corners(Shape.QUADRILATERAL);
  private static final List<Subcell> HEXAHEDRON = corners(Shape.HEXAHEDRON);
  private static final List<Subcell> TRIANGLE = withInner(CellType.TRI6, new int[][] {{3, 4, 5}});
  private static final List<Subcell> WEDGE =
      withInner(CellType.WEDGE18, new int[][] {{6, 7, 8, 15, 16, 17}, {15, 16, 17, 9, 10, 11}});

  /** Between the corners lie a pyramid that stands on its apex, and four tetrahedra. */
  private static final List<Subcell> PYRAMID =
      withInner(
          CellType.PYRAMID14,
          new int[][] {
            {9, 12, 11, 10, 13}, {5, 9, 10, 13}, {6, 10, 11, 13}, {7, 11, 12, 13}, {8, 12, 9, 13}
          });

  /**
   * The octahedron inside a tetrahedron has three diagonals. Each row holds the ends of one and
   * then the ring around it, as nodes of the 10-node cell.
   */
  private static final int[][] DIAGONALS = {
    {4, 9, 5, 6, 7, 8}, {5, 7, 4, 8, 9, 6}, {6, 8, 4, 5, 9, 7}
  };

  private static final List<List<Subcell>> TETRAHEDRON =
      Arrays.stream(DIAGONALS).map(Children::aroundDiagonal).toList();

  private Children() {}

  static List<Subcell> of(Shape shape) {
    return switch (shape) {
      case POINT -> POINT;
      case LINE -> LINE;
      case TRIANGLE -> TRIANGLE;
      case QUADRILATERAL -> QUADRILATERAL;
      case TETRAHEDRON -> TETRAHEDRON.get(0);
      case HEXAHEDRON -> HEXAHEDRON;
      case WEDGE -> WEDGE;
      case PYRAMID -> PYRAMID;
    };
  }

  /**
   * As {@link #of(Shape)}, but a tetrahedron is cut along its shortest diagonal, to keep quality.
   */
  static List<Subcell> of(Shape shape, Geometry geometry, int cell) {
    if (shape != Shape.TETRAHEDRON) {
      return of(shape);
    }
    int best = 0;
    double shortest = Double.POSITIVE_INFINITY;
    for (int i = 0; i < DIAGONALS.length; i++) {
      double length =
          Coordinates.distance(
              geometry.position(cell, CellType.TET10.node(DIAGONALS[i][0])),
              geometry.position(cell, CellType.TET10.node(DIAGONALS[i][1])));
      if (length < shortest) {
        shortest = length;
        best = i;
      }
    }
    return TETRAHEDRON.get(best);
  }

  /** The cell shrunk by half towards each of its vertices. */
  private static List<Subcell> corners(Shape shape) {
    List<Subcell> subcells = new ArrayList<>();
    for (double[] corner : shape.vertices()) {
      double[][] vertices = new double[shape.vertices().length][corner.length];
      for (int vertex = 0; vertex < vertices.length; vertex++) {
        for (int axis = 0; axis < corner.length; axis++) {
          vertices[vertex][axis] = (corner[axis] + shape.vertices()[vertex][axis]) / 2;
        }
      }
      subcells.add(new Subcell(shape, vertices));
    }
    return List.copyOf(subcells);
  }

  private static List<Subcell> aroundDiagonal(int[] row) {
    int[][] inner = new int[4][];
    Arrays.setAll(inner, i -> new int[] {row[0], row[1], row[2 + i], row[2 + (i + 1) % 4]});
    return withInner(CellType.TET10, inner);
  }

  private static List<Subcell> withInner(CellType quadratic, int[][] inner) {
    List<Subcell> subcells = new ArrayList<>(corners(quadratic.shape()));
    for (int[] nodes : inner) {
      subcells.add(
          new Subcell(
              nodes.length == 4 ? Shape.TETRAHEDRON : quadratic.shape(),
              Arrays.stream(nodes).mapToObj(quadratic::node).toArray(double[][]::new)));
    }
    return List.copyOf(subcells);
  }
}
