package couplet.transport;

import couplet.linalg.Vectors;
import couplet.participant.CellType;
import couplet.participant.Grid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * Finds the straight lines of cells in a grid of linear quadrilaterals or hexahedra, whatever their
 * numbering. A line ends at a boundary, and where it bends.
 */
final class CellLines {
  /** The round-off allowed in a node's position, as a share of an edge. */
  private static final double TOLERANCE = 1e-6;

  private final Grid grid;
  private final List<SortedSet<Integer>> neighbours = new ArrayList<>();
  private final Set<SortedSet<Integer>> cells = new HashSet<>();

  private CellLines(Grid grid) {
    this.grid = grid;
    for (int node = 0; node < grid.pointCount(); node++) {
      neighbours.add(new TreeSet<>());
    }
    for (int cell = 0; cell < grid.cellCount(); cell++) {
      int[] own = grid.cells()[cell];
      cells.add(new TreeSet<>(Arrays.stream(own).boxed().toList()));
      for (int[] edge : grid.types()[cell].shape().edges()) {
        neighbours.get(own[edge[0]]).add(own[edge[1]]);
        neighbours.get(own[edge[1]]).add(own[edge[0]]);
      }
    }
  }

  /** Each cell's corners, with up to so many layers of nodes beyond each of its sides. */
  static Stencil[] stencils(Grid grid, int reach) {
    CellLines lines = new CellLines(grid);
    Stencil[] stencils = new Stencil[grid.cellCount()];
    Arrays.setAll(stencils, cell -> lines.around(cell, reach));
    return stencils;
  }

  /** Whether a quadrilateral or hexahedron is straight and has parallel sides. */
  static boolean affine(Grid mesh, int cell) {
    CellType type = mesh.types()[cell];
    int[] own = mesh.cells()[cell];
    double[][] edges = edges(mesh, cell);
    double size = Arrays.stream(edges).mapToDouble(Vectors::norm).min().orElseThrow();
    for (int a = 0; a < own.length; a++) {
      double[] miss = Vectors.minus(mesh.point(own[a]), mesh.point(own[0]));
      for (int axis = 0; axis < edges.length; axis++) {
        Vectors.add(miss, -type.node(a)[axis], edges[axis]);
      }
      if (Vectors.norm(miss) > TOLERANCE * size) {
        return false;
      }
    }
    return true;
  }

  /** A cell's vertices, with the first axis running fastest. */
  private static int[] corners(Grid mesh, int cell) {
    double[][] vertices = mesh.types()[cell].shape().vertices();
    int[] corners = new int[vertices.length];
    for (int a = 0; a < vertices.length; a++) {
      int entry = 0;
      for (int axis = 0; axis < mesh.dimension(); axis++) {
        entry += (int) vertices[a][axis] << axis;
      }
      corners[entry] = mesh.cells()[cell][a];
    }
    return corners;
  }

  private static double[][] edges(Grid mesh, int cell) {
    int[] corners = corners(mesh, cell);
    double[][] edges = new double[mesh.dimension()][];
    Arrays.setAll(edges, m -> Vectors.minus(mesh.point(corners[1 << m]), mesh.point(corners[0])));
    return edges;
  }

  private Stencil around(int cell, int reach) {
    double[][] edges = edges(grid, cell);
    double[][] places = new double[edges.length][];
    Arrays.setAll(places, axis -> new double[] {0, 1});
    Stencil stencil = new Stencil(corners(grid, cell), places, new int[edges.length]);
    for (int depth = 0; depth < reach; depth++) {
      for (int axis = 0; axis < edges.length; axis++) {
        stencil = grown(grown(stencil, axis, -1, edges[axis]), axis, 1, edges[axis]);
      }
    }
    return stencil;
  }

  /** The stencil with one more layer on a side, or as it is if that layer is not whole. */
  private Stencil grown(Stencil old, int axis, int side, double[] edge) {
    int count = old.places()[axis].length;
    int end = side < 0 ? 0 : count - 1;
    int stride = 1;
    for (int m = 0; m < axis; m++) {
      stride *= old.places()[m].length;
    }
    int[] nodes = new int[old.nodes().length / count * (count + 1)];
    SortedSet<Integer> nextCell = new TreeSet<>();
    double step = 0;
    for (int k = 0; k < old.nodes().length; k++) {
      int node = old.nodes()[k];
      int target = k + stride * (k / (stride * count) + (side < 0 ? 1 : 0));
      nodes[target] = node;
      if (old.layer(k, axis) == end) {
        int next = next(node, side, edge);
        if (next < 0) {
          return old;
        }
        nodes[target + side * stride] = next;
        if (inLine(old, k, axis)) {
          nextCell.addAll(List.of(node, next));
          step = along(node, next, edge);
        }
      }
    }
    if (!cells.contains(nextCell)) {
      return old;
    }
    double[][] places = old.places().clone();
    places[axis] = Arrays.copyOf(places[axis], count + 1);
    places[axis][count] = places[axis][end] + step;
    Arrays.sort(places[axis]);
    int[] first = old.first().clone();
    first[axis] += side < 0 ? 1 : 0;
    return new Stencil(nodes, places, first);
  }

  /** Whether an entry lies on one of the cell's own edges along an axis, or on its extension. */
  private static boolean inLine(Stencil stencil, int entry, int axis) {
    return IntStream.range(0, stencil.first().length)
        .allMatch(m -> m == axis || stencil.within(entry, m));
  }

  /** The neighbour straight ahead of a node, or -1. */
  private int next(int node, int side, double[] edge) {
    for (int other : neighbours.get(node)) {
      double step = along(node, other, edge);
      double[] miss = Vectors.sum(Vectors.minus(grid.point(other), grid.point(node)), -step, edge);
      if (Vectors.norm(miss) < TOLERANCE * side * step * Vectors.norm(edge)) {
        return other;
      }
    }
    return -1;
  }

  private double along(int from, int to, double[] edge) {
    return Vectors.dot(Vectors.minus(grid.point(to), grid.point(from)), edge)
        / Vectors.dot(edge, edge);
  }
}
