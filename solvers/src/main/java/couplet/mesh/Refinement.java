package couplet.mesh;

import couplet.participant.CellType;
import couplet.participant.Grid;
import couplet.participant.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** One uniform refinement of a grid. Old points keep their numbers; siblings follow each other. */
final class Refinement {
  private final NodeTable nodes;
  private final List<Origin> origins = new ArrayList<>();

  /** The children of cell c are firstChild[c] up to firstChild[c + 1]. */
  private final int[] firstChild;

  private final Grid fine;
  private final Geometry geometry;

  Refinement(Grid coarse, Geometry coarseGeometry) {
    firstChild = new int[coarse.cellCount() + 1];
    for (int cell = 0; cell < coarse.cellCount(); cell++) {
      for (Subcell subcell : Children.of(coarse.types()[cell].shape(), coarseGeometry, cell)) {
        origins.add(new Origin(cell, subcell));
      }
      firstChild[cell + 1] = origins.size();
    }
    geometry = compose(coarseGeometry, origins);
    nodes = new NodeTable(coarse);
    CellType[] types =
        origins.stream()
            .map(origin -> childType(coarse.types()[origin.parent()], origin.subcell().shape()))
            .toArray(CellType[]::new);
    int[][] cells = new int[types.length][];
    for (int child = 0; child < cells.length; child++) {
      int parent = origins.get(child).parent();
      cells[child] = new int[types[child].nodeCount()];
      for (int node = 0; node < cells[child].length; node++) {
        double[] reference = origins.get(child).subcell().map(types[child].node(node));
        cells[child][node] =
            nodes.number(
                NodeKey.at(coarse.types()[parent].shape(), coarse.cells()[parent], reference),
                () -> coarseGeometry.position(parent, reference));
      }
    }
    fine = nodes.grid(types, cells);
  }

  Grid grid() {
    return fine;
  }

  Geometry geometry() {
    return geometry;
  }

  List<Origin> origins() {
    return origins;
  }

  /** The same groups on the fine grid. */
  Groups groups(Groups coarse) {
    Groups groups = Groups.empty();
    coarse
        .regions()
        .forEach(
            (name, cells) ->
                groups
                    .regions()
                    .put(
                        name,
                        cells.stream()
                            .flatMap(
                                cell ->
                                    IntStream.range(firstChild[cell], firstChild[cell + 1]).boxed())
                            .toList()));
    coarse.boundaries().forEach((name, members) -> groups.boundaries().put(name, split(members)));
    coarse.pointSets().forEach((name, members) -> groups.pointSets().put(name, split(members)));
    return groups;
  }

  private static CellType childType(CellType parent, Shape shape) {
    return shape == parent.shape() ? parent : CellType.of(shape, parent.degree());
  }

  private static Geometry compose(Geometry coarse, List<Origin> origins) {
    return (cell, reference) -> {
      Origin origin = origins.get(cell);
      return coarse.position(origin.parent(), origin.subcell().map(reference));
    };
  }

  private List<int[]> split(List<int[]> members) {
    List<int[]> children = new ArrayList<>();
    for (int[] vertices : members) {
      Shape shape =
          switch (vertices.length) {
            case 1 -> Shape.POINT;
            case 2 -> Shape.LINE;
            case 3 -> Shape.TRIANGLE;
            default -> Shape.QUADRILATERAL;
          };
      if (shape == Shape.POINT) {
        children.add(vertices);
        continue;
      }
      for (Subcell subcell : Children.of(shape)) {
        int[] child =
            Arrays.stream(shape.vertices())
                .mapToInt(vertex -> nodes.find(NodeKey.at(shape, vertices, subcell.map(vertex))))
                .toArray();
        // A member that is no part of any cell has no new points, and no region could use it.
        if (Arrays.stream(child).allMatch(vertex -> vertex >= 0)) {
          children.add(child);
        }
      }
    }
    return children;
  }
}
