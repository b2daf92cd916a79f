package couplet.linalg.ordering;

import couplet.linalg.Workers;
import java.util.Arrays;

/** A fill-reducing order: each separator follows the two sides that it separates (George 1973). */
public final class NestedDissection {
  private static final int LEAF_SIZE = 100;

  /** Parts of the graph up to this size are dissected by one thread. */
  private static final int SERIAL_SIZE = 2000;

  private final Graph whole;
  private final Workers workers;
  private final int[] order;

  private NestedDissection(Graph whole, Workers workers) {
    this.whole = whole;
    this.workers = workers;
    order = new int[whole.size()];
    Arrays.setAll(order, vertex -> vertex);
  }

  /** Returns the vertices in the order of their elimination. Only the first so many are moved. */
  public static int[] order(Graph graph, int sparseVertices, Workers workers) {
    NestedDissection dissection = new NestedDissection(graph, workers);
    int[] sparse = Arrays.copyOf(dissection.order, sparseVertices);
    dissection.dissect(graph.induced(sparse), 0, new int[graph.size()]);
    return dissection.order;
  }

  /** Rearranges the stretch of the order that starts at {@code first} and holds this part. */
  private void dissect(Graph graph, int first, int[] scratch) {
    int[] vertices = Arrays.copyOfRange(order, first, first + graph.size());
    if (vertices.length <= LEAF_SIZE) {
      System.arraycopy(
          MinimumDegree.order(whole, vertices, scratch), 0, order, first, vertices.length);
      return;
    }
    Buckets parts = Buckets.of(MultilevelBisection.split(graph, first), 3);
    for (int i = 0; i < vertices.length; i++) {
      order[first + i] = vertices[parts.members()[i]];
    }
    if (Math.max(parts.size(0), parts.size(1)) == vertices.length) {
      // One vertex outweighs all the others, so that their order matters little.
      return;
    }
    Workers team = vertices.length > SERIAL_SIZE ? workers : Workers.SERIAL;
    team.forEach(
        2,
        (side, worker) ->
            dissect(
                graph.induced(parts.get(side)),
                first + parts.start()[side],
                worker == 0 ? scratch : new int[scratch.length]));
  }
}
