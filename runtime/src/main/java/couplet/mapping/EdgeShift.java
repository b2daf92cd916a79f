package couplet.mapping;

import couplet.linalg.SparseMatrix;
import couplet.participant.CellType;
import couplet.participant.Grid;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The change of basis of Popp, Wohlmuth, Gee and Wall (2012). The vertex functions of quadratic
 * simplices and serendipity cells have no positive integral, so each takes a share of the functions
 * of the edges that meet there.
 *
 * @param share of an edge's function that goes to each of its ends
 * @param faceShare of a quadrilateral face's function that goes to each of its edges, since the
 *     upright edges of an 18-node wedge have no integral either
 */
record EdgeShift(double share, double faceShare) {
  /** One share for a whole grid, so that the basis stays continuous between unlike cells. */
  static EdgeShift of(Grid grid) {
    return new EdgeShift(
        Arrays.stream(grid.types()).mapToDouble(EdgeShift::needed).max().orElse(0),
        Arrays.asList(grid.types()).contains(CellType.WEDGE18) ? 1.0 / 8 : 0);
  }

  private static double needed(CellType type) {
    return switch (type) {
      case TRI6, QUAD8, TET10, WEDGE18, PYRAMID14 -> 1.0 / 5;
      // A vertex of HEX20 has the integral -1/8 and three edges of 1/6, so it needs more than 1/4.
      // The others need more than 1/5 and 7/44.
      case HEX20, WEDGE15, PYRAMID13 -> 1.0 / 3;
      default -> 0;
    };
  }

  /** Turns the values of a cell's nodal basis into those of the shifted one. */
  void apply(CellType type, double[] values) {
    for (int node = 0; node < values.length && share > 0; node++) {
      int[] ends = type.parents(node);
      if (ends.length == 2) {
        values[ends[0]] += share * values[node];
        values[ends[1]] += share * values[node];
        values[node] *= 1 - 2 * share;
      } else if (ends.length == 4 && faceShare > 0) {
        for (int edge : edgesAround(type, node)) {
          values[edge] += faceShare * values[node];
        }
        values[node] *= 1 - 4 * faceShare;
      }
    }
  }

  /** The nodes in the middles of a face's edges. They come before the face's own. */
  private static int[] edgesAround(CellType type, int face) {
    int[] corners = type.parents(face);
    return IntStream.range(0, face)
        .filter(node -> type.parents(node).length == 2)
        .filter(
            node ->
                Arrays.stream(type.parents(node))
                    .allMatch(end -> Arrays.stream(corners).anyMatch(corner -> corner == end)))
        .toArray();
  }

  /** Turns rows that give coefficients of the shifted basis into rows that give nodal values. */
  SparseMatrix toNodal(Grid grid, SparseMatrix coefficients) {
    if (share == 0) {
      return coefficients;
    }
    SparseMatrix.Builder change = SparseMatrix.builder(grid.pointCount(), grid.pointCount());
    boolean[] done = new boolean[grid.pointCount()];
    for (int cell = 0; cell < grid.cellCount(); cell++) {
      int[] points = grid.cells()[cell];
      for (int node = 0; node < points.length; node++) {
        int point = points[node];
        int[] ends = grid.types()[cell].parents(node);
        if (!done[point]) {
          done[point] = true;
          change.add(point, point, 1);
          if (ends.length == 2) {
            change
                .add(point, point, -2 * share)
                .add(point, points[ends[0]], share)
                .add(point, points[ends[1]], share);
          } else if (ends.length == 4 && faceShare > 0) {
            change.add(point, point, -4 * faceShare);
            for (int edge : edgesAround(grid.types()[cell], node)) {
              change.add(point, points[edge], faceShare);
            }
          }
        }
      }
    }
    return change.build().times(coefficients);
  }
}
