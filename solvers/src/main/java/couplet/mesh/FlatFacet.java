package couplet.mesh;

import couplet.linalg.Vectors;
import couplet.participant.Grid;
import java.util.Arrays;

/**
 * A facet with straight edges between its vertices.
 *
 * @param vertices the grid's points, in the order that makes the normal point out of the cell
 * @param centre the mean of the vertices
 * @param normal of unit length
 * @param size the longest edge
 */
public record FlatFacet(
    Facet facet, int[] vertices, double[] centre, double[] normal, double size) {
  /** One side of a grid's cell. Its vectors have the grid's dimension. */
  public static FlatFacet of(Grid grid, Facet facet) {
    int[] vertices = VertexSet.ofSide(grid, facet.cell(), facet.side());
    int count = vertices.length;
    double[] centre = new double[grid.dimension()];
    double size = 0;
    for (int k = 0; k < count; k++) {
      Vectors.add(centre, 1.0 / count, grid.point(vertices[k]));
      size =
          Math.max(
              size,
              Coordinates.distance(grid.point(vertices[k]), grid.point(vertices[(k + 1) % count])));
    }
    double[] first = grid.point(vertices[0]);
    double[] second = grid.point(vertices[1]);
    double[] normal =
        count == 2
            ? new double[] {second[1] - first[1], first[0] - second[0]}
            : Coordinates.cross(
                Coordinates.between(first, grid.point(vertices[2])),
                Coordinates.between(second, grid.point(vertices[count == 3 ? 2 : 3])));
    double length = Vectors.norm(normal);
    return new FlatFacet(
        facet, vertices, centre, Arrays.stream(normal).map(x -> x / length).toArray(), size);
  }

  /** How far a position lies ahead of it, along the normal. */
  public double height(double[] position) {
    return Vectors.dot(normal, Coordinates.between(centre, position));
  }

  /** Whether it has a vertex in common with another facet of the grid. */
  public boolean meets(FlatFacet other) {
    return Arrays.stream(vertices)
        .anyMatch(own -> Arrays.stream(other.vertices).anyMatch(vertex -> vertex == own));
  }

  /** Whether a position lies straight ahead of it or behind it. */
  boolean shadows(Grid grid, double[] position) {
    for (int k = 0; k < vertices.length; k++) {
      double[] start = grid.point(vertices[k]);
      double[] edge = Coordinates.between(start, grid.point(vertices[(k + 1) % vertices.length]));
      double[] inwards = vertices.length == 2 ? edge : Coordinates.cross(normal, edge);
      if (Vectors.dot(inwards, Coordinates.between(start, position)) < -1e-9 * size * size) {
        return false;
      }
    }
    return true;
  }

  /** The share of all directions in which a position sees it; negative from ahead. */
  double shareOfView(Grid grid, double[] position) {
    double[] a = Coordinates.between(position, grid.point(vertices[0]));
    if (vertices.length == 2) {
      double[] b = Coordinates.between(position, grid.point(vertices[1]));
      return StrictMath.atan2(a[0] * b[1] - a[1] * b[0], Vectors.dot(a, b)) / (2 * Math.PI);
    }
    double share = 0;
    for (int k = 2; k < vertices.length; k++) {
      // The solid angle of a triangle, after Van Oosterom and Strackee (1983).
      double[] b = Coordinates.between(position, grid.point(vertices[k - 1]));
      double[] c = Coordinates.between(position, grid.point(vertices[k]));
      double below =
          Vectors.norm(a) * (Vectors.norm(b) * Vectors.norm(c) + Vectors.dot(b, c))
              + Vectors.norm(b) * Vectors.dot(a, c)
              + Vectors.norm(c) * Vectors.dot(a, b);
      share += StrictMath.atan2(Vectors.dot(a, Coordinates.cross(b, c)), below) / (2 * Math.PI);
    }
    return share;
  }
}
