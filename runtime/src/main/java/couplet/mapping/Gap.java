package couplet.mapping;

import couplet.participant.Grid;
import couplet.participant.InputException;
import couplet.participant.Key;
import couplet.participant.Settings;
import java.util.Arrays;
import java.util.Locale;

/**
 * How far the target's points may lie from the source.
 *
 * @param share of the size of the larger cell there
 */
record Gap(double share) {
  static final Gap USUAL = new Gap(0.25);
  static final Key<Double> KEY =
      Key.positive("max-gap")
          .orElse(USUAL.share())
          .doc("How far apart the grids may be, as a share of a cell's longest edge.");

  static Gap of(Settings block) {
    return new Gap(block.get(KEY));
  }

  /** The nearest point on the source's cells to each of the target's, which must be near enough. */
  CellTree.Foot[] feet(CellTree source, Grid target) {
    double[] sizes = sizes(target);
    CellTree.Foot[] feet = new CellTree.Foot[target.pointCount()];
    for (int point = 0; point < feet.length; point++) {
      feet[point] = source.nearest(Points.of(target, point));
      double size = Math.max(sizes[point], CellTree.size(source.grid(), feet[point].cell()));
      check(target, point, feet[point].distance(), size);
    }
    return feet;
  }

  /**
   * Checks against a source without cells. Each of its points is taken to cover the ball that holds
   * two neighbours for each axis, whose radius stands for the size of a cell.
   */
  void checkBare(Grid source, PointTree tree, Grid target) {
    for (int point = 0; point < target.pointCount() && source.pointCount() > 1; point++) {
      PointTree.Hit hit = tree.nearest(Points.of(target, point));
      PointTree.Hit[] around =
          tree.nearest(Points.of(source, hit.point()), 2 * source.dimension() + 1);
      double radius = around[around.length - 1].distance();
      if (hit.distance() > (1 + share) * radius) {
        throw tooFar(target, point, hit.distance(), hit.distance() / radius - 1, radius);
      }
    }
  }

  private void check(Grid target, int point, double gap, double size) {
    if (gap > share * size) {
      throw tooFar(target, point, gap, gap / size, size);
    }
  }

  private InputException tooFar(Grid target, int point, double gap, double needed, double size) {
    return new InputException(
        String.format(
            Locale.ROOT,
            "the grids are %.3g apart at %s, where a cell is %.3g long. Check the boundary names, units and positions of both meshes. If the gap is meant, raise the interface's max-gap from %s to above %.3g.",
            gap,
            Arrays.toString(target.point(point)),
            size,
            share,
            needed));
  }

  /** The size of the largest cell at each point. */
  private static double[] sizes(Grid grid) {
    double[] sizes = new double[grid.pointCount()];
    for (int cell = 0; cell < grid.cellCount(); cell++) {
      double size = CellTree.size(grid, cell);
      for (int point : grid.cells()[cell]) {
        sizes[point] = Math.max(sizes[point], size);
      }
    }
    return sizes;
  }
}
