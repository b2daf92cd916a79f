package couplet.mapping;

import couplet.linalg.SparseMatrix;
import couplet.participant.Grid;
import couplet.participant.Key;
import couplet.participant.Settings;
import java.util.List;

/** Evaluates the source's own basis at the nearest point on its cells. */
record ProjectionMapping(Gap gap) implements Mapping {
  @Override
  public String name() {
    return "projection";
  }

  @Override
  public List<Key<?>> keys() {
    return List.of(Gap.KEY, Coverage.PARTIAL);
  }

  @Override
  public Mapping configured(Settings block) {
    return new DeclaredMapping(new ProjectionMapping(Gap.of(block)), block);
  }

  @Override
  public SparseMatrix weights(Grid source, Grid target) {
    Sources.requireCells(source, "source", this);
    Sources.points(source);
    CellTree.Foot[] feet = gap.feet(new CellTree(source), target);
    SparseMatrix.Builder weights = SparseMatrix.builder(target.pointCount(), source.pointCount());
    for (int point = 0; point < feet.length; point++) {
      int[] nodes = source.cells()[feet[point].cell()];
      double[] values = new double[nodes.length];
      source.types()[feet[point].cell()].values(feet[point].reference(), values);
      for (int node = 0; node < nodes.length; node++) {
        if (values[node] != 0) {
          weights.add(point, nodes[node], values[node]);
        }
      }
    }
    return weights.build();
  }
}
