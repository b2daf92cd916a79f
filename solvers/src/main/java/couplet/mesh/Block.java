package couplet.mesh;

import couplet.participant.CellType;
import couplet.participant.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * A quadrilateral or hexahedron that is divided into cells.
 *
 * @param region the region of its cells
 * @param corners indices of the layout's points, in the order of the shape's vertices
 * @param spacings one for each direction
 */
record Block(String region, List<Integer> corners, List<Spacing> spacings) {
  /**
   * An edge, pointing along a direction of its block.
   *
   * @param from the point where it starts
   * @param to the point where it ends
   * @param axis the direction
   * @param vertex the block's vertex at which it starts
   */
  record Edge(int from, int to, int axis, int vertex) {}

  Shape shape() {
    return spacings.size() == 2 ? Shape.QUADRILATERAL : Shape.HEXAHEDRON;
  }

  /** As a double, since it may be too large for an int. */
  double cellCount() {
    return spacings.stream().mapToDouble(Spacing::cells).reduce(1, (a, b) -> a * b);
  }

  int[] vertices() {
    return corners.stream().mapToInt(Integer::intValue).toArray();
  }

  /** The corners of one side. */
  VertexSet side(int side) {
    return new VertexSet(VertexSet.pick(vertices(), shape().facets()[side]));
  }

  List<Edge> edges() {
    double[][] vertices = shape().vertices();
    List<Edge> edges = new ArrayList<>();
    for (int[] ends : shape().edges()) {
      int axis = Arrays.mismatch(vertices[ends[0]], vertices[ends[1]]);
      int start = (int) vertices[ends[0]][axis];
      edges.add(
          new Edge(corners.get(ends[start]), corners.get(ends[1 - start]), axis, ends[start]));
    }
    return edges;
  }

  /** The same block with its first two directions swapped, which changes its orientation. */
  Block mirrored() {
    List<Spacing> swapped = new ArrayList<>(spacings);
    Collections.swap(swapped, 0, 1);
    return new Block(
        region,
        Arrays.stream(Orientation.mirror(CellType.of(shape(), 1))).mapToObj(corners::get).toList(),
        swapped);
  }
}
