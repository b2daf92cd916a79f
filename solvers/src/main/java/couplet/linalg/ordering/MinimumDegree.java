package couplet.linalg.ordering;

import java.util.Arrays;

/**
 * Orders a small part of a graph by exact minimum degree, on bit sets. The separators around the
 * part count towards the degrees (Pellegrini, Roman and Amestoy 2000).
 */
final class MinimumDegree {
  /** For each vertex of the part, itself and its neighbours; the part's own vertices come first. */
  private final long[][] reach;

  private final int[] weight;
  private final int[] degree;

  /** Returns the given vertices in the order of their elimination. */
  static int[] order(Graph graph, int[] vertices, int[] scratch) {
    MinimumDegree elimination = new MinimumDegree(graph, vertices, scratch);
    int[] order = new int[vertices.length];
    for (int step = 0; step < order.length; step++) {
      order[step] = vertices[elimination.eliminateBest()];
    }
    return order;
  }

  /** The array {@code local} has a zero for each vertex of the graph, before and after. */
  private MinimumDegree(Graph graph, int[] vertices, int[] local) {
    int[] known = numberLocally(graph, vertices, local);
    weight = new int[known.length];
    Arrays.setAll(weight, i -> graph.weight()[known[i]]);
    reach = new long[vertices.length][(known.length + 63) / 64];
    degree = new int[vertices.length];
    for (int i = 0; i < vertices.length; i++) {
      reach[i][i / 64] |= 1L << i;
      for (int edge = graph.start()[vertices[i]]; edge < graph.start()[vertices[i] + 1]; edge++) {
        int other = local[graph.neighbour()[edge]] - 1;
        reach[i][other / 64] |= 1L << other;
        degree[i] += weight[other];
      }
    }
    for (int vertex : known) {
      local[vertex] = 0;
    }
  }

  /** Numbers the vertices and then their other neighbours from 1, and returns them all. */
  private static int[] numberLocally(Graph graph, int[] vertices, int[] local) {
    int count = 0;
    int capacity = vertices.length;
    for (int vertex : vertices) {
      local[vertex] = ++count;
      capacity += graph.start()[vertex + 1] - graph.start()[vertex];
    }
    int[] known = Arrays.copyOf(vertices, capacity);
    for (int vertex : vertices) {
      for (int edge = graph.start()[vertex]; edge < graph.start()[vertex + 1]; edge++) {
        int other = graph.neighbour()[edge];
        if (local[other] == 0) {
          known[count++] = other;
          local[other] = count;
        }
      }
    }
    return Arrays.copyOf(known, count);
  }

  private int eliminateBest() {
    int best = 0;
    for (int i = 1; i < degree.length; i++) {
      if (degree[i] < degree[best]) {
        best = i;
      }
    }
    long[] clique = reach[best];
    clique[best / 64] &= ~(1L << best);
    degree[best] = Integer.MAX_VALUE;
    for (int i = 0; i < degree.length; i++) {
      if ((clique[i / 64] & (1L << i)) != 0) {
        reach[i][best / 64] &= ~(1L << best);
        degree[i] += join(reach[i], clique) - weight[best];
      }
    }
    return best;
  }

  /** Adds a clique to a set and returns the weight that is new to it. */
  private int join(long[] set, long[] clique) {
    int added = 0;
    for (int word = 0; word < set.length; word++) {
      for (long bits = clique[word] & ~set[word]; bits != 0; bits &= bits - 1) {
        added += weight[64 * word + Long.numberOfTrailingZeros(bits)];
      }
      set[word] |= clique[word];
    }
    return added;
  }
}
