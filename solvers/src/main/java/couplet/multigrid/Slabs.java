package couplet.multigrid;

/**
 * An order of the unknowns in which triangular solves run in parallel: first the insides of some
 * slabs, then the seams between them. Their number depends on the matrix alone, not on the threads.
 *
 * @param order the unknown at each position
 * @param start the position at which each part starts: the insides, then as many seams
 */
record Slabs(int[] order, int[] start) {
  private static final int MOST = 8;
  private static final int FEWEST_NODES = 3000;

  /** Cuts a sweep through the nodes into slabs. */
  static Slabs of(Nodes nodes, NodeGraph graph, int[] sweep) {
    int count = Integer.highestOneBit(Math.max(1, Math.min(MOST, sweep.length / FEWEST_NODES)));
    int[] slab = new int[sweep.length];
    for (int k = 0; k < sweep.length; k++) {
      slab[sweep[k]] = (int) ((long) k * count / sweep.length);
    }
    int[] part = slab.clone();
    int[] start = new int[2 * count + 1];
    for (int node = 0; node < slab.length; node++) {
      for (int k = graph.start()[node]; k < graph.start()[node + 1]; k++) {
        if (slab[graph.neighbours()[k]] < slab[node]) {
          part[node] = count + slab[node];
        }
      }
      start[part[node] + 1] += nodes.start()[node + 1] - nodes.start()[node];
    }
    for (int k = 0; k < 2 * count; k++) {
      start[k + 1] += start[k];
    }
    int[] next = start.clone();
    int[] order = new int[nodes.unknowns()];
    for (int node : sweep) {
      for (int unknown = nodes.start()[node]; unknown < nodes.start()[node + 1]; unknown++) {
        order[next[part[node]]++] = unknown;
      }
    }
    return new Slabs(order, start);
  }

  int count() {
    return start.length / 2;
  }

  /** Whether a position lies in another part that is worked on at the same time as this one. */
  boolean concurrent(int part, int position) {
    return (position < start[count()]) == (part < count())
        && (position < start[part] || position >= start[part + 1]);
  }
}
