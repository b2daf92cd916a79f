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

  /** The same, as a share of the coordinates, for a grid of one point, which has no spacing. */
  private static final double SINGLE_POINT = 1e-9;

  @Override
  public String name() {
    return "matching";
  }

  @Override
  public SparseMatrix weights(Grid from, Grid to) {
    PointTree tree = new PointTree(from);
    double[] spacing = tree.spacing("source");
    new PointTree(to).spacing("target");
    int count = to.pointCount();
    if (from.pointCount() != count) {
      throw new InputException(
          "the numbers of points differ: the source has "
              + from.pointCount()
              + " and the target has "
              + count
              + "."
              + rule());
    }
    SparseMatrix.Builder weights = SparseMatrix.builder(count, count);
    boolean[] taken = new boolean[count];
    for (int point = 0; point < count; point++) {
      PointTree.Hit hit = tree.nearest(Points.of(to, point));
      double allowed =
          count == 1
              ? SINGLE_POINT * Points.norm(Points.of(from, 0))
              : SHARE_OF_SPACING * spacing[hit.point()];
      if (hit.distance() > allowed || taken[hit.point()]) {
        throw new InputException(
            String.format(
                Locale.ROOT,
                "the target's point at %s has no partner of its own; the nearest is %.3g away, at %s.%s",
                Arrays.toString(to.point(point)),
                hit.distance(),
                Arrays.toString(from.point(hit.point())),
                rule()));
      }
      taken[hit.point()] = true;
      weights.add(point, hit.point(), 1);
    }
    return weights.build();
  }

  private String rule() {
    return " The mapping \"matching\" needs the same points on both sides: check the boundary names. If the meshes or degrees are meant to differ, set the interface's mapping to one of: "
        + String.join(
            ", ", Mappings.names().stream().filter(other -> !other.equals(name())).toList())
        + ".";
  }
}
