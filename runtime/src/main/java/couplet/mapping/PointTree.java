package couplet.mapping;

import couplet.participant.Grid;
import couplet.participant.InputException;
import java.util.Arrays;

/** Finds the points of a grid that are nearest to a position. */
final class PointTree {
  /** Points that are closer than this share of their coordinates' size are the same point. */
  private static final double SAME_POINT = 1e-13;

  /** Distances that differ by less than this share are equal. */
  private static final double TIED = 1e-8;

  private final Grid grid;
  private final BoxTree tree;

  /** A point and its distance. */
  record Hit(int point, double distance) {}

  PointTree(Grid grid) {
    this.grid = grid;
    double[] boxes = new double[BoxTree.BOUNDS * grid.pointCount()];
    Arrays.setAll(boxes, i -> grid.coordinate(i / BoxTree.BOUNDS, i % Points.AXES));
    tree = new BoxTree(boxes);
  }

  Hit nearest(double[] position) {
    return nearest(position, 1)[0];
  }

  /** So many points, or all if the grid has fewer; the nearest first. */
  Hit[] nearest(double[] position, int count) {
    Hit[] hits = new Hit[Math.min(count, grid.pointCount())];
    Arrays.fill(hits, new Hit(-1, Double.POSITIVE_INFINITY));
    int last = hits.length - 1;
    tree.search(
        position,
        position,
        Double.POSITIVE_INFINITY,
        point -> {
          double distance = Points.distance(position, Points.of(grid, point));
          if (distance < hits[last].distance()) {
            int rank = last;
            for (; rank > 0 && distance < hits[rank - 1].distance(); rank--) {
              hits[rank] = hits[rank - 1];
            }
            hits[rank] = new Hit(point, distance);
          }
          return hits[last].distance();
        });
    return hits;
  }

  /**
   * So many points, and all that are as near as the last, so that no numbering chooses among them.
   */
  Hit[] nearestAndTied(double[] position, int count) {
    Hit[] hits = nearest(position, count + 1);
    double last = hits[Math.min(count, hits.length) - 1].distance();
    double reach = (1 + TIED) * last + 2 * Points.roundOff(position);
    while (hits.length < grid.pointCount() && hits[hits.length - 1].distance() <= reach) {
      hits = nearest(position, 2 * hits.length);
    }
    return Arrays.stream(hits).filter(hit -> hit.distance() <= reach).toArray(Hit[]::new);
  }

  /**
   * The distance from each point to the next one; infinite for a single point.
   *
   * @throws InputException if two points are in one place
   */
  double[] spacing(String side) {
    double[] spacing = new double[grid.pointCount()];
    for (int point = 0; point < spacing.length; point++) {
      double[] position = Points.of(grid, point);
      spacing[point] =
          spacing.length == 1 ? Double.POSITIVE_INFINITY : nearest(position, 2)[1].distance();
      if (spacing[point] <= SAME_POINT * Points.norm(position)) {
        throw new InputException(
            "the "
                + side
                + " has two points at "
                + Arrays.toString(grid.point(point))
                + ". Values are mapped by position, so merge the duplicates in the mesh.");
      }
    }
    return spacing;
  }
}
