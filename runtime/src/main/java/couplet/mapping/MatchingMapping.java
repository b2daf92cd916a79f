package couplet.mapping;

import couplet.linalg.SparseMatrix;
import couplet.participant.Grid;
import couplet.participant.InputException;
import java.util.Arrays;
import java.util.Locale;

/** Pairs the points of two grids that have the same positions, in any order. */
final class MatchingMapping implements Mapping {
  /** Partners may be this share of the local spacing apart, as mesh files round coordinates. */
  private static final double SHARE_OF_SPACING = 1e-3;

  /** Points that are closer than this share of their coordinates' size are the same point. */
  private static final double ROUND_OFF = 1e-13;

  /** The same for a grid of one point, which has no spacing. */
  private static final double SINGLE_POINT = 1e-9;

  private static final String RULE =
      " The mapping \"matching\" needs the same points on both sides: check the boundary names, and that both sides have the same mesh and degree there.";

  @Override
  public String name() {
    return "matching";
  }

  @Override
  public SparseMatrix weights(Grid from, Grid to) {
    PointTree tree = new PointTree(from);
    double[] spacing = spacing(from, tree, "source");
    spacing(to, new PointTree(to), "target");
    int count = to.pointCount();
    if (from.pointCount() != count) {
      throw new InputException(
          "the numbers of points differ: the source has "
              + from.pointCount()
              + " and the target has "
              + count
              + "."
              + RULE);
    }
    SparseMatrix.Builder weights = SparseMatrix.builder(count, count);
    boolean[] taken = new boolean[count];
    for (int point = 0; point < count; point++) {
      PointTree.Hit hit = tree.nearest(to, point, -1);
      double allowed =
          count == 1 ? SINGLE_POINT * size(from, 0) : SHARE_OF_SPACING * spacing[hit.point()];
      if (hit.distance() > allowed || taken[hit.point()]) {
        throw new InputException(
            String.format(
                Locale.ROOT,
                "the target's point at %s has no partner of its own; the nearest is %.3g away, at %s.%s",
                Arrays.toString(to.point(point)),
                hit.distance(),
                Arrays.toString(from.point(hit.point())),
                RULE));
      }
      taken[hit.point()] = true;
      weights.add(point, hit.point(), 1);
    }
    return weights.build();
  }

  /** The distance from each point to the next one, which must not be zero. */
  private static double[] spacing(Grid grid, PointTree tree, String side) {
    double[] spacing = new double[grid.pointCount()];
    for (int point = 0; point < spacing.length; point++) {
      spacing[point] = tree.nearest(grid, point, point).distance();
      if (spacing[point] <= ROUND_OFF * size(grid, point)) {
        throw new InputException(
            "the "
                + side
                + " has two points at "
                + Arrays.toString(grid.point(point))
                + ". Points are paired by position, so merge the duplicates in the mesh.");
      }
    }
    return spacing;
  }

  private static double size(Grid grid, int point) {
    double size = 0;
    for (int axis = 0; axis < grid.dimension(); axis++) {
      size = Math.max(size, Math.abs(grid.coordinate(point, axis)));
    }
    return size;
  }
}
