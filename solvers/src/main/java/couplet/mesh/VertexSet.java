package couplet.mesh;

import couplet.participant.Grid;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The vertices of an edge, facet or cell in any order, as a key for hashing. */
final class VertexSet {
  private final int[] sorted;

  VertexSet(int... vertices) {
    sorted = vertices.clone();
    Arrays.sort(sorted);
  }

  /** The entries of {@code nodes} at the given places. */
  static int[] pick(int[] nodes, int[] places) {
    int[] picked = new int[places.length];
    Arrays.setAll(picked, i -> nodes[places[i]]);
    return picked;
  }

  /** The vertices of one side of a cell, in the side's order. */
  static int[] ofSide(Grid grid, int cell, int side) {
    return pick(grid.cells()[cell], grid.types()[cell].shape().facets()[side]);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof VertexSet set && Arrays.equals(sorted, set.sorted);
  }

  @Override
  public int hashCode() {
    // Neighbouring numbers would collide under the usual small multiplier.
    int hash = 0;
    for (int vertex : sorted) {
      hash = (hash + vertex) * 0x9E3779B1;
    }
    return hash;
  }
}
