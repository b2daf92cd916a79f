package couplet.mesh;

import couplet.participant.CellType;
import couplet.participant.Grid;
import couplet.participant.InputException;
import couplet.participant.Shape;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Turns cells so that their volume is positive, and refuses those for which it cannot be. */
final class Orientation {
  /** A cell is flat if its volume is below this share of its extent to the power d. */
  private static final double FLAT = 1e-13;

  /** A straight angle at a corner is allowed, and rounded coordinates may bend it a little. */
  private static final double CORNER_SLACK = 1e-6;

  private static final String UNTANGLE =
      " If a curved wall cuts through thin cells, let Gmsh bend them too: mesh with \"-order 2 -optimize_ho\" (Mesh.HighOrderOptimize = 2).";

  private Orientation() {}

  /** The grid with every negative cell mirrored, and checked. */
  static Grid positive(String source, Grid grid) {
    int[][] cells = grid.cells().clone();
    Map<CellType, int[]> mirrors = new EnumMap<>(CellType.class);
    for (int cell = 0; cell < cells.length; cell++) {
      if (Jacobians.atCentre(grid, cell) < 0) {
        cells[cell] =
            VertexSet.pick(
                cells[cell], mirrors.computeIfAbsent(grid.types()[cell], Orientation::mirror));
      }
    }
    Grid turned = new Grid(grid.dimension(), grid.coordinates(), grid.types(), cells);
    checkCells(source, turned);
    checkOverlap(source, turned);
    return turned;
  }

  /** The permutation of nodes that swaps the first two reference axes. */
  static int[] mirror(CellType type) {
    int[] permutation = new int[type.nodeCount()];
    for (int node = 0; node < permutation.length; node++) {
      double[] image = type.node(node).clone();
      image[0] = type.node(node)[1];
      image[1] = type.node(node)[0];
      while (!Arrays.equals(type.node(permutation[node]), image)) {
        permutation[node]++;
      }
    }
    return permutation;
  }

  /** Refuses a cell that is flat, or inside out at one of its nodes. */
  static void checkCells(String source, Grid grid) {
    Map<CellType, double[][]> tables = new EnumMap<>(CellType.class);
    for (int cell = 0; cell < grid.cellCount(); cell++) {
      int[] nodes = grid.cells()[cell];
      double centre = Jacobians.atCentre(grid, cell);
      if (!(Math.abs(centre) > FLAT * StrictMath.pow(extent(grid, nodes), grid.dimension()))) {
        throw degenerate(
            source, grid, cell, "has no " + (grid.dimension() == 2 ? "area" : "volume"));
      }
      double[][] table = tables.computeIfAbsent(grid.types()[cell], Orientation::nodeGradients);
      for (int node = 0; node < nodes.length; node++) {
        if (centre < 0
            || Jacobians.determinant(grid, nodes, table[node]) < -CORNER_SLACK * centre) {
          throw degenerate(
              source, grid, cell, "is inside out at " + Coordinates.show(grid.point(nodes[node])));
        }
      }
    }
  }

  /** Positive cells on opposite sides of a facet run around it in opposite directions. */
  static void checkOverlap(String source, Grid grid) {
    List<Set<VertexSet>> seen = List.of(new HashSet<>(), new HashSet<>());
    for (int cell = 0; cell < grid.cellCount(); cell++) {
      for (int side = 0; side < grid.types()[cell].shape().facets().length; side++) {
        int[] vertices = VertexSet.ofSide(grid, cell, side);
        if (!seen.get(ascends(vertices) ? 1 : 0).add(new VertexSet(vertices))) {
          throw degenerate(source, grid, cell, "overlaps its neighbour");
        }
      }
    }
  }

  private static boolean ascends(int[] vertices) {
    int count = vertices.length;
    if (count == 2) {
      return vertices[0] < vertices[1];
    }
    int least = SimplexSplit.placeOfLeast(vertices);
    return vertices[(least + 1) % count] < vertices[(least + count - 1) % count];
  }

  private static double[][] nodeGradients(CellType type) {
    return IntStream.range(0, type.nodeCount())
        .mapToObj(node -> Jacobians.gradients(type, type.node(node)))
        .toArray(double[][]::new);
  }

  private static double extent(Grid grid, int[] nodes) {
    double extent = 0;
    for (int node : nodes) {
      for (int axis = 0; axis < grid.dimension(); axis++) {
        extent =
            Math.max(
                extent, Math.abs(grid.coordinate(node, axis) - grid.coordinate(nodes[0], axis)));
      }
    }
    return extent;
  }

  private static InputException degenerate(String source, Grid grid, int cell, String fault) {
    Shape shape = grid.types()[cell].shape();
    String corners =
        Arrays.stream(grid.cells()[cell], 0, shape.vertices().length)
            .mapToObj(node -> Coordinates.show(grid.point(node)))
            .collect(Collectors.joining(", "));
    return new InputException(
        source
            + ": the "
            + shape.name().toLowerCase(Locale.ROOT)
            + " with corners "
            + corners
            + " "
            + fault
            + ".\nCells must not be flat, tangled or folded over each other. Mend the geometry there, or use smaller cells."
            + (grid.types()[cell].degree() > 1 ? UNTANGLE : ""));
  }
}
