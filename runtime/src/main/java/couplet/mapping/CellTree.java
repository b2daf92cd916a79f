package couplet.mapping;

import couplet.participant.CellType;
import couplet.participant.Grid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Finds the cells of a grid near a position or a cell. */
final class CellTree {
  /** No cell's basis functions, leaving out those of its vertices, sum to more in magnitude. */
  private static final double BULGE = 3;

  private static final double TOUCHING = 1e-14;

  private final Grid grid;
  private final BoxTree tree;

  /** The nearest point on the cells: its cell, its reference coordinates and its distance. */
  record Foot(int cell, double[] reference, double distance) {}

  CellTree(Grid grid) {
    this.grid = grid;
    double[] boxes = new double[BoxTree.BOUNDS * grid.cellCount()];
    for (int cell = 0; cell < grid.cellCount(); cell++) {
      System.arraycopy(box(grid, cell), 0, boxes, BoxTree.BOUNDS * cell, BoxTree.BOUNDS);
    }
    tree = new BoxTree(boxes);
  }

  /** The highest dimension of a grid's cells; zero for bare points. */
  static int dimension(Grid grid) {
    return Arrays.stream(grid.types()).mapToInt(type -> type.shape().dimension()).max().orElse(0);
  }

  /** Whether a grid is of lines in the plane or of surfaces in space, and so has normals. */
  static boolean isBoundary(Grid grid) {
    return grid.dimension() > 1
        && grid.cellCount() > 0
        && Arrays.stream(grid.types())
            .allMatch(type -> type.shape().dimension() == grid.dimension() - 1);
  }

  /** The longest edge of a cell. */
  static double size(Grid grid, int cell) {
    int[] points = grid.cells()[cell];
    double size = 0;
    for (int[] edge : grid.types()[cell].shape().edges()) {
      size =
          Math.max(
              size,
              Points.distance(Points.of(grid, points[edge[0]]), Points.of(grid, points[edge[1]])));
    }
    return size;
  }

  Grid grid() {
    return grid;
  }

  Foot nearest(double[] position) {
    Foot[] best = {new Foot(-1, new double[0], Double.POSITIVE_INFINITY)};
    tree.search(
        position,
        position,
        Double.POSITIVE_INFINITY,
        index -> {
          Cell cell = Cell.of(grid, index, position);
          double[] reference = cell.nearestToOrigin();
          double distance = Points.norm(cell.position(reference));
          if (distance < best[0].distance()) {
            best[0] = new Foot(index, reference, distance);
          }
          return distance <= TOUCHING * Points.norm(cell.node(0)) ? -1 : best[0].distance();
        });
    return best[0];
  }

  /** The cells that may lie within a reach of a cell of another grid. */
  List<Integer> near(Grid other, int cell, double reach) {
    double[] box = box(other, cell);
    List<Integer> found = new ArrayList<>();
    tree.search(
        box,
        Arrays.copyOfRange(box, Points.AXES, BoxTree.BOUNDS),
        reach,
        index -> {
          found.add(index);
          return reach;
        });
    return found;
  }

  /** The box of the vertices, widened by the most that the other nodes can bend the cell. */
  private static double[] box(Grid grid, int cell) {
    CellType type = grid.types()[cell];
    int[] points = grid.cells()[cell];
    double[] box = new double[BoxTree.BOUNDS];
    for (int axis = 0; axis < Points.AXES; axis++) {
      double low = Double.POSITIVE_INFINITY;
      double high = Double.NEGATIVE_INFINITY;
      double bend = 0;
      for (int node = 0; node < points.length; node++) {
        double straight = 0;
        for (int parent : type.parents(node)) {
          straight += grid.coordinate(points[parent], axis) / type.parents(node).length;
        }
        low = Math.min(low, straight);
        high = Math.max(high, straight);
        bend = Math.max(bend, Math.abs(grid.coordinate(points[node], axis) - straight));
      }
      box[axis] = low - BULGE * bend;
      box[Points.AXES + axis] = high + BULGE * bend;
    }
    return box;
  }
}
