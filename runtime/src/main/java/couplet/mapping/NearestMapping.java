package couplet.mapping;

import couplet.linalg.SparseMatrix;
import couplet.participant.Grid;
import couplet.participant.Key;
import couplet.participant.Settings;
import java.util.List;

/** Gives each point the value of the source's nearest point. */
record NearestMapping(Gap gap) implements Mapping {
  @Override
  public String name() {
    return "nearest";
  }

  @Override
  public List<Key<?>> keys() {
    return List.of(Gap.KEY);
  }

  @Override
  public Mapping configured(Settings block) {
    return new NearestMapping(Gap.of(block));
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
      weights.add(point, tree.nearest(Points.of(target, point)).point(), 1);
    }
    return weights.build();
  }
}
