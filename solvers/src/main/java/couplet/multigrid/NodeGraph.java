package couplet.multigrid;

import couplet.linalg.SparseMatrix;
import java.util.Arrays;

/**
 * Which nodes a matrix couples.
 *
 * @param start node n has the neighbours from start[n] up to start[n + 1], and is not among them
 */
record NodeGraph(int[] start, int[] neighbours) {
  static NodeGraph of(SparseMatrix matrix, Nodes nodes) {
    int[] owners = nodes.owners();
    int[] start = new int[nodes.count() + 1];
    int[] neighbours = new int[nodes.count()];
    int[] seenBy = new int[nodes.count()];
    Arrays.fill(seenBy, -1);
    int[] columns = matrix.columnIndex();
    int size = 0;
    for (int node = 0; node < nodes.count(); node++) {
      seenBy[node] = node;
      int from = matrix.rowStart()[nodes.start()[node]];
      int to = matrix.rowStart()[nodes.start()[node + 1]];
      if (size + to - from > neighbours.length) {
        neighbours = Arrays.copyOf(neighbours, 2 * (size + to - from));
      }
      for (int k = from; k < to; k++) {
        int other = owners[columns[k]];
        if (seenBy[other] != node) {
          seenBy[other] = node;
          neighbours[size++] = other;
        }
      }
      start[node + 1] = size;
    }
    return new NodeGraph(start, Arrays.copyOf(neighbours, size));
  }

  int count() {
    return start.length - 1;
  }

  /**
   * Keeps the links that are at most so many times as long as the shortest link of either end. On
   * stretched cells, distances tell the stiff directions more surely than matrix entries do.
   */
  NodeGraph within(double reach, Nodes nodes) {
    double[] shortest = new double[count()];
    Arrays.fill(shortest, Double.MAX_VALUE);
    for (int node = 0; node < count(); node++) {
      for (int k = start[node]; k < start[node + 1]; k++) {
        shortest[node] = Math.min(shortest[node], nodes.squaredDistance(node, neighbours[k]));
      }
    }
    int[] keptStart = new int[start.length];
    int[] kept = new int[neighbours.length];
    int size = 0;
    for (int node = 0; node < count(); node++) {
      for (int k = start[node]; k < start[node + 1]; k++) {
        int other = neighbours[k];
        if (nodes.squaredDistance(node, other)
            <= reach * reach * Math.max(shortest[node], shortest[other])) {
          kept[size++] = other;
        }
      }
      keptStart[node + 1] = size;
    }
    return new NodeGraph(keptStart, Arrays.copyOf(kept, size));
  }

  /** The nodes as a front meets them that starts at a far end, whatever their numbering. */
  int[] sweep() {
    int[] order = new int[count()];
    int[] visits = new int[count()];
    int done = 0;
    for (int seed = 0; seed < count(); seed++) {
      // Where links go one way only, the second front may miss the seed.
      while (visits[seed] < 2) {
        int end = spread(seed, 1, visits, order, done);
        int far = order[end - 1];
        for (int k = done; k < end; k++) {
          visits[order[k]] = 0;
        }
        done = spread(far, 2, visits, order, done);
      }
    }
    return order;
  }

  private int spread(int seed, int mark, int[] visits, int[] order, int first) {
    int end = first;
    order[end++] = seed;
    visits[seed] = mark;
    for (int next = first; next < end; next++) {
      for (int k = start[order[next]]; k < start[order[next] + 1]; k++) {
        if (visits[neighbours[k]] == 0) {
          visits[neighbours[k]] = mark;
          order[end++] = neighbours[k];
        }
      }
    }
    return end;
  }
}
