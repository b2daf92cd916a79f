package couplet.mesh;

import couplet.participant.CellType;
import couplet.participant.Shape;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A point named as a weighted mean of vertices. Cells that share an edge or face give its points
 * the same key however they are turned, so nodes are merged with no tolerance on coordinates.
 */
final class NodeKey {
  /**
   * Nodes of a split cell lie at quarters, so their trilinear weights are multiples of 1/64. Inside
   * a pyramid they are twelfths too, which no other cell shares and which stay apart when rounded.
   */
  private static final int WEIGHT_UNITS = 64;

  /** Sorted; the vertex in the high half and its weight in the low half. */
  private final long[] terms;

  NodeKey(int[] vertices, int[] weights) {
    long[] all = new long[weights.length];
    int count = 0;
    for (int i = 0; i < weights.length; i++) {
      if (weights[i] != 0) {
        all[count++] = ((long) vertices[i] << Integer.SIZE) | weights[i];
      }
    }
    terms = Arrays.copyOf(all, count);
    Arrays.sort(terms);
  }

  /** The key of a reference point of the cell whose nodes start with its vertices. */
  static NodeKey at(Shape shape, int[] nodes, double[] reference) {
    double[] values = new double[shape.vertices().length];
    CellType.of(shape, 1).values(reference, values);
    int[] weights = new int[values.length];
    Arrays.setAll(weights, i -> (int) Math.round(WEIGHT_UNITS * values[i]));
    return new NodeKey(nodes, weights);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof NodeKey key && Arrays.equals(terms, key.terms);
  }

  @Override
  public int hashCode() {
    long hash = 0;
    for (long term : terms) {
      hash = (hash + term) * 0x9E3779B97F4A7C15L;
      hash ^= hash >>> 29;
    }
    return Long.hashCode(hash);
  }
}
