package couplet.mapping;

import couplet.linalg.SparseMatrix;
import couplet.participant.CellType;
import couplet.participant.Grid;
import java.util.Arrays;

/**
 * The change of basis of Popp, Wohlmuth, Gee and Wall (2012). The vertex functions of quadratic
 * simplices and serendipity cells have no positive integral, so each takes a share of the functions
 * of the edges that meet there.
 *
 * @param share of an edge's function that goes to each of its ends
 */
record EdgeShift(double share) {
  /** One share for a whole grid, so that the basis stays continuous between unlike cells. */
  static EdgeShift of(Grid grid) {
    return new EdgeShift(
        Arrays.stream(grid.types()).mapToDouble(EdgeShift::needed).max().orElse(0));
  }

  private static double needed(CellType type) {
    return switch (type) {
      case TRI6, QUAD8, TET10 -> 1.0 / 5;
      // A vertex has the integral -1/8 and three edges of 1/6, so it needs more than 1/4.
      case HEX20 -> 1.0 / 3;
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
      }
    }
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
          }
        }
      }
    }
    return change.build().times(coefficients);
  }
}
