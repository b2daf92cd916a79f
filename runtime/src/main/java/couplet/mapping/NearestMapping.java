package couplet.mapping;

import couplet.linalg.SparseMatrix;
import couplet.participant.Defaults;
import couplet.participant.Grid;
import couplet.participant.Key;
import couplet.participant.Settings;
import java.util.List;

/**
 * Gives each point the value of the source's nearest point.
 *
 * @param firstEdition whether the numbering decides between points that are equally near. Otherwise
 *     they give their mean.
 */
record NearestMapping(Gap gap, boolean firstEdition) implements Mapping {
  @Override
  public String name() {
    return "nearest";
  }

  @Override
  public List<Key<?>> keys() {
    return List.of(Gap.KEY, Coverage.PARTIAL);
  }

  @Override
  public Mapping configured(Settings block) {
    return new DeclaredMapping(new NearestMapping(Gap.of(block), Defaults.first(block)), block);
  }

  @Override
  public SparseMatrix weights(Grid source, Grid target) {
    PointTree tree = Sources.points(source);
    if (CellTree.dimension(source) == 0) {
      gap.checkBare(source, tree, target);
    } else {
      gap.feet(new CellTree(source), target);
    }
    SparseMatrix.Builder weights = SparseMatrix.builder(target.pointCount(), source.pointCount());
    for (int point = 0; point < target.pointCount(); point++) {
      double[] position = Points.of(target, point);
      PointTree.Hit[] hits =
          firstEdition ? tree.nearest(position, 1) : tree.nearestAndTied(position, 1);
      for (PointTree.Hit hit : hits) {
        weights.add(point, hit.point(), 1.0 / hits.length);
      }
    }
    return weights.build();
  }
}
