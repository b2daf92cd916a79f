package couplet.mapping;

import couplet.linalg.SparseMatrix;
import couplet.participant.Defaults;
import couplet.participant.Grid;
import couplet.participant.Key;
import couplet.participant.Settings;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Interpolates at each point by a spline through the source's nearest points.
 *
 * @param firstEdition whether the numbering of the points and the axes of the coordinates have a
 *     say in the splines
 */
record RbfMapping(Gap gap, int neighbours, boolean firstEdition) implements Mapping {
  static final int USUAL_NEIGHBOURS = 20;

  /** How far to look for a point beside a flat stencil, in radii of the stencil. */
  private static final double FARTHEST_PROBE = 64;

  /** A basis function below this is zero but for round-off. */
  private static final double NO_BEARING = 1e-8;

  private static final Key<Integer> NEIGHBOURS =
      Key.count("neighbours", 4)
          .orElse(USUAL_NEIGHBOURS)
          .doc("How many of the source's points each spline passes through.");

  @Override
  public String name() {
    return "rbf";
  }

  @Override
  public List<Key<?>> keys() {
    return List.of(Gap.KEY, Coverage.PARTIAL, NEIGHBOURS);
  }

  @Override
  public Mapping configured(Settings block) {
    return new DeclaredMapping(
        new RbfMapping(Gap.of(block), block.get(NEIGHBOURS), Defaults.first(block)), block);
  }

  @Override
  public SparseMatrix weights(Grid source, Grid target) {
    PointTree tree = Sources.points(source);
    boolean bare = CellTree.dimension(source) == 0;
    if (bare) {
      gap.checkBare(source, tree, target);
    }
    CellTree.Foot[] feet = bare ? new CellTree.Foot[0] : gap.feet(new CellTree(source), target);
    SparseMatrix.Builder weights = SparseMatrix.builder(target.pointCount(), source.pointCount());
    for (int point = 0; point < target.pointCount(); point++) {
      double[] position = Points.of(target, point);
      int[] nearest =
          Arrays.stream(
                  firstEdition
                      ? tree.nearest(position, neighbours)
                      : tree.nearestAndTied(position, neighbours))
              .mapToInt(PointTree.Hit::point)
              .toArray();
      // On stretched cells the nearest points may all lie in one row, beside the position.
      Spline spline =
          bare
              ? widened(source, tree, nearest, position)
              : new Spline(
                  source, union(nearest, around(source, feet[point])), position, firstEdition);
      double[] values = spline.weights();
      for (int k = 0; k < values.length; k++) {
        weights.add(point, spline.stencil()[k], values[k]);
      }
    }
    return weights.build();
  }

  /** The points of a foot's cell that bear on it. They are the same for all cells that share it. */
  private int[] around(Grid source, CellTree.Foot foot) {
    int[] points = source.cells()[foot.cell()];
    double[] values = new double[points.length];
    source.types()[foot.cell()].values(foot.reference(), values);
    return IntStream.range(0, points.length)
        .filter(node -> firstEdition || Math.abs(values[node]) > NO_BEARING)
        .map(node -> points[node])
        .toArray();
  }

  /** Adds points on the side where the stencil misses the position, if there are any. */
  private Spline widened(Grid source, PointTree tree, int[] nearest, double[] position) {
    Spline spline = new Spline(source, nearest, position, firstEdition);
    double limit = FARTHEST_PROBE * spline.radius();
    double reach = spline.radius();
    while (reach < limit && !spline.exact()) {
      double[] miss = spline.miss();
      double[] probe = Points.sum(position, reach / Points.norm(miss), miss);
      int[] found =
          Arrays.stream(firstEdition ? tree.nearest(probe, 1) : tree.nearestAndTied(probe, 1))
              .mapToInt(PointTree.Hit::point)
              .toArray();
      int[] stencil = union(spline.stencil(), found);
      if (stencil.length > spline.stencil().length) {
        spline = new Spline(source, stencil, position, firstEdition);
      }
      reach *= Math.sqrt(2);
    }
    return spline;
  }

  private static int[] union(int[] points, int... more) {
    return IntStream.concat(Arrays.stream(points), Arrays.stream(more)).distinct().toArray();
  }
}
