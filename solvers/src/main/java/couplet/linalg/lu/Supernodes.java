package couplet.linalg.lu;

import couplet.linalg.ordering.Buckets;
import couplet.linalg.ordering.Graph;
import java.util.Arrays;

/**
 * The elimination tree of an ordered graph (Liu 1990), with children merged into their parents
 * where that stores few zeros (Ashcraft and Grimes 1989). The supernodes are numbered in postorder.
 *
 * @param vertices the vertices of each supernode
 * @param parent the parent of each supernode, or -1 for a root
 */
record Supernodes(Buckets vertices, int[] parent) {
  /** A front costs a solve as much as this many zeros in L, and some more for each border row. */
  private static final int ZEROS_PER_FRONT = 64;

  private static final int ZEROS_PER_BORDER_ROW = 2;

  static Supernodes of(Graph graph, int[] order) {
    int size = order.length;
    int[] parent = new int[size];
    int[] border = new int[size];
    eliminate(graph, order, parent, border);
    int[] head = amalgamate(graph, order, parent, border);

    // Postorder: each subtree gets a stretch of numbers, whose last goes to its root.
    int[] subtree = new int[size];
    int count = 0;
    for (int step = 0; step < size; step++) {
      if (head[step] == step) {
        count++;
        subtree[step]++;
        if (parent[step] >= 0) {
          subtree[head[parent[step]]] += subtree[step];
        }
      }
    }
    int[] number = new int[size];
    int[] firstTaken = new int[size + 1];
    firstTaken[size] = count;
    int[] supernodeOf = new int[size];
    int[] supernodeParent = new int[count];
    for (int step = size - 1; step >= 0; step--) {
      if (head[step] == step) {
        int above = parent[step] < 0 ? size : head[parent[step]];
        number[step] = firstTaken[above] - 1;
        firstTaken[above] -= subtree[step];
        firstTaken[step] = number[step];
        supernodeParent[number[step]] = above == size ? -1 : number[above];
      }
      supernodeOf[step] = number[head[step]];
    }
    Buckets steps = Buckets.of(supernodeOf, count);
    int[] members = new int[size];
    Arrays.setAll(members, i -> order[steps.members()[i]]);
    return new Supernodes(new Buckets(steps.start(), members), supernodeParent);
  }

  /** Finds for each step its parent, and the weight of the later rows in its column of L. */
  private static void eliminate(Graph graph, int[] order, int[] parent, int[] border) {
    int[] stepOf = new int[order.length];
    for (int step = 0; step < order.length; step++) {
      stepOf[order[step]] = step;
    }
    Arrays.fill(parent, -1);
    int[] visitedBy = new int[order.length];
    for (int step = 0; step < order.length; step++) {
      visitedBy[step] = step;
      visitRow(graph, order[step], stepOf, parent, border, visitedBy);
    }
  }

  /** A row of L has its entries on the tree's paths from the row's earlier neighbours up to it. */
  private static void visitRow(
      Graph graph, int vertex, int[] stepOf, int[] parent, int[] border, int[] visitedBy) {
    int row = stepOf[vertex];
    for (int edge = graph.start()[vertex]; edge < graph.start()[vertex + 1]; edge++) {
      for (int step = stepOf[graph.neighbour()[edge]];
          step < row && visitedBy[step] != row;
          step = parent[step]) {
        visitedBy[step] = row;
        border[step] += graph.weight()[vertex];
        if (parent[step] < 0) {
          parent[step] = row;
        }
      }
    }
  }

  /** Returns for each step the last step of its supernode. */
  private static int[] amalgamate(Graph graph, int[] order, int[] parent, int[] border) {
    int size = order.length;
    Buckets children = Buckets.of(parent, size);
    int[] pivots = new int[size];
    boolean[] merged = new boolean[size];
    for (int step = 0; step < size; step++) {
      pivots[step] = graph.weight()[order[step]];
      for (int child : widestFirst(children.get(step), border)) {
        long zeros = (long) pivots[child] * (pivots[step] + border[step] - border[child]);
        if (zeros <= ZEROS_PER_FRONT + (long) ZEROS_PER_BORDER_ROW * border[child]) {
          merged[child] = true;
          pivots[step] += pivots[child];
        }
      }
    }
    int[] head = new int[size];
    for (int step = size - 1; step >= 0; step--) {
      head[step] = merged[step] ? head[parent[step]] : step;
    }
    return head;
  }

  /** Brings to the front the child with the widest border, which merges with the fewest zeros. */
  private static int[] widestFirst(int[] children, int[] border) {
    for (int i = 1; i < children.length; i++) {
      int child = children[i];
      if (border[child] > border[children[0]]) {
        children[i] = children[0];
        children[0] = child;
      }
    }
    return children;
  }
}
