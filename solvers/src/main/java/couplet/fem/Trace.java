package couplet.fem;

import couplet.linalg.SparseMatrix;
import couplet.mesh.Facet;
import couplet.participant.CellType;
import couplet.participant.Grid;
import couplet.participant.Port;
import couplet.participant.PortRequest;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The part of a nodal space that lies on some facets.
 *
 * @param nodes the space's node for each point of the grid
 * @param grid the facets as cells
 */
public record Trace(int[] nodes, Grid grid) {
  /** The trace of a space on facets. */
  public static Trace of(NodalSpace space, List<Facet> facets) {
    int[][] cells = facets.stream().map(space::nodes).toArray(int[][]::new);
    int[] nodes = Arrays.stream(cells).flatMapToInt(Arrays::stream).distinct().sorted().toArray();
    for (int[] cell : cells) {
      Arrays.setAll(cell, k -> Arrays.binarySearch(nodes, cell[k]));
    }
    double[] coordinates =
        Arrays.stream(nodes)
            .mapToObj(space.grid()::point)
            .flatMapToDouble(Arrays::stream)
            .toArray();
    CellType[] types = facets.stream().map(space::facetType).toArray(CellType[]::new);
    return new Trace(nodes, new Grid(space.dimension(), coordinates, types, cells));
  }

  /** The whole space as a trace. */
  public static Trace whole(NodalSpace space) {
    return new Trace(IntStream.range(0, space.size()).toArray(), space.grid());
  }

  /** Adds the nodes to a set. */
  public void mark(BitSet set) {
    Arrays.stream(nodes).forEach(set::set);
  }

  /** The port of a vector field on this trace. */
  public Port port(PortRequest request, Port.Kind kind) {
    return Port.of(request, kind, grid.dimension(), grid);
  }

  /** The matrix that picks the trace of a vector field from the first of so many unknowns. */
  public SparseMatrix selection(int size) {
    return selection(size, new BitSet());
  }

  /** The same, but zero on the nodes that are taken. It takes the others. */
  public SparseMatrix selection(int size, BitSet taken) {
    return selection(size, grid.dimension(), taken);
  }

  /** The same, for a field of so many components. */
  public SparseMatrix selection(int size, int components, BitSet taken) {
    SparseMatrix.Builder selection = SparseMatrix.builder(nodes.length * components, size);
    for (int k = 0; k < nodes.length; k++) {
      for (int axis = 0; axis < components && !taken.get(nodes[k]); axis++) {
        selection.add(k * components + axis, nodes[k] * components + axis, 1);
      }
      taken.set(nodes[k]);
    }
    return selection.build();
  }
}
