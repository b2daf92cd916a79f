package couplet.mesh.vtk;

import couplet.participant.CellType;
import couplet.participant.Grid;
import couplet.participant.Snapshot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Replaces the cells that have no VTK type on which all readers agree. meshio opens no file with a
 * 15-node wedge or a quadratic pyramid, and VTK has turned that wedge inside out since 9.1.
 */
final class PortableCells {
  /** A pyramid's nodes as those of two tetrahedra. Their common edge has the node of its base. */
  private static final int[][] HALVES = {tetrahedron(0, 1, 2, 4), tetrahedron(0, 2, 3, 4)};

  private static final List<CellType> REPLACED =
      List.of(CellType.WEDGE15, CellType.PYRAMID13, CellType.PYRAMID14);

  private final Grid grid;
  private final List<CellType> types = new ArrayList<>();
  private final List<int[]> cells = new ArrayList<>();
  private final List<AddedPoint> added = new ArrayList<>();

  /** A point in a face of a cell, with the values of the cell's basis there. */
  private record AddedPoint(int[] nodes, double[] weights) {}

  private PortableCells(Grid grid) {
    this.grid = grid;
    for (int cell = 0; cell < grid.cellCount(); cell++) {
      CellType type = grid.types()[cell];
      int[] nodes = grid.cells()[cell];
      switch (type) {
        case WEDGE15 -> add(CellType.WEDGE18, completed(type, CellType.WEDGE18, nodes));
        case PYRAMID13, PYRAMID14 -> split(completed(type, CellType.PYRAMID14, nodes));
        default -> add(type, nodes);
      }
    }
  }

  /** The same fields on such cells. The points keep their numbers, and new ones follow them. */
  static Snapshot of(Snapshot snapshot) {
    Grid grid = snapshot.grid();
    if (Arrays.stream(grid.types()).noneMatch(REPLACED::contains)) {
      return snapshot;
    }
    PortableCells portable = new PortableCells(grid);
    return new Snapshot(
        new Grid(
            grid.dimension(),
            portable.extended(grid.coordinates(), grid.dimension()),
            portable.types.toArray(CellType[]::new),
            portable.cells.toArray(int[][]::new)),
        snapshot.fields().stream()
            .map(
                field ->
                    new Snapshot.Field(
                        field.name(),
                        field.components(),
                        portable.extended(field.values(), field.components())))
            .toList());
  }

  private void add(CellType type, int[] nodes) {
    types.add(type);
    cells.add(nodes);
  }

  private int[] completed(CellType type, CellType full, int[] nodes) {
    int[] all = Arrays.copyOf(nodes, full.nodeCount());
    for (int node = nodes.length; node < all.length; node++) {
      double[] weights = new double[nodes.length];
      type.values(full.node(node), weights);
      all[node] = grid.pointCount() + added.size();
      added.add(new AddedPoint(nodes, weights));
    }
    return all;
  }

  private void split(int[] pyramid) {
    for (int[] half : HALVES) {
      add(CellType.TET10, Arrays.stream(half).map(node -> pyramid[node]).toArray());
    }
  }

  private static int[] tetrahedron(int... vertices) {
    return IntStream.range(0, CellType.TET10.nodeCount())
        .map(
            node ->
                between(
                    Arrays.stream(CellType.TET10.parents(node))
                        .map(vertex -> vertices[vertex])
                        .sorted()
                        .toArray()))
        .toArray();
  }

  /** The pyramid's node at a vertex, or between two. On a diagonal it is the last one. */
  private static int between(int[] vertices) {
    int last = CellType.PYRAMID14.nodeCount() - 1;
    return IntStream.range(0, last)
        .filter(
            node ->
                Arrays.equals(
                    Arrays.stream(CellType.PYRAMID14.parents(node)).sorted().toArray(), vertices))
        .findFirst()
        .orElse(last);
  }

  private double[] extended(double[] values, int components) {
    double[] all = Arrays.copyOf(values, values.length + added.size() * components);
    for (int k = 0; k < added.size() * components; k++) {
      AddedPoint point = added.get(k / components);
      for (int node = 0; node < point.nodes().length; node++) {
        all[values.length + k] +=
            point.weights()[node] * values[point.nodes()[node] * components + k % components];
      }
    }
    return all;
  }
}
