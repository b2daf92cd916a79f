package couplet.mesh;

import couplet.participant.CellType;
import couplet.participant.Grid;
import couplet.participant.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The transfinite map from the unit square or cube onto a block: the multilinear map of its
 * corners, plus the bulge of each curved edge, fading linearly towards the opposite edges.
 */
final class BlockMap {
  private record Curve(Block.Edge edge, Arc arc) {}

  private final Shape shape;
  private final Geometry straight;
  private final List<Curve> curves = new ArrayList<>();

  BlockMap(BlockLayout layout, Block block) {
    shape = block.shape();
    double[] corners =
        block.corners().stream()
            .flatMapToDouble(corner -> Arrays.stream(layout.points().get(corner)))
            .toArray();
    straight =
        Geometry.of(
            new Grid(
                shape.dimension(),
                corners,
                new CellType[] {CellType.of(shape, 1)},
                new int[][] {IntStream.range(0, block.corners().size()).toArray()}));
    for (Block.Edge edge : block.edges()) {
      Arc arc = layout.arcs().get(List.of(edge.from(), edge.to()));
      if (arc != null) {
        curves.add(new Curve(edge, arc));
      }
    }
  }

  double[] position(double[] parameters) {
    double[] position = straight.position(0, parameters);
    for (Curve curve : curves) {
      double[] start = shape.vertices()[curve.edge().vertex()];
      double fade = 1;
      for (int axis = 0; axis < parameters.length; axis++) {
        if (axis != curve.edge().axis()) {
          fade *= start[axis] == 0 ? 1 - parameters[axis] : parameters[axis];
        }
      }
      curve.arc().addBulge(parameters[curve.edge().axis()], fade, position);
    }
    return position;
  }
}
