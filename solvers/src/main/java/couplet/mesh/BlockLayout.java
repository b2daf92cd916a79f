package couplet.mesh;

import couplet.participant.CellType;
import couplet.participant.Grid;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;

/**
 * What the block generator is asked to mesh.
 *
 * @param points the corners of the blocks
 * @param blocks blocks that agree on the edges they share
 * @param arcs by the points at their start and end, in both directions
 * @param boundaries the block sides in each boundary
 */
record BlockLayout(
    List<double[]> points,
    List<Block> blocks,
    Map<List<Integer>, Arc> arcs,
    SortedMap<String, Set<VertexSet>> boundaries) {
  int dimension() {
    return points.get(0).length;
  }

  /** The blocks as single cells with straight edges. */
  Grid outline() {
    return new Grid(
        dimension(),
        points.stream().flatMapToDouble(Arrays::stream).toArray(),
        blocks.stream().map(block -> CellType.of(block.shape(), 1)).toArray(CellType[]::new),
        blocks.stream().map(Block::vertices).toArray(int[][]::new));
  }
}
