package couplet.linalg.lu;

import couplet.linalg.SparseMatrix;
import couplet.linalg.Workers;
import couplet.linalg.ordering.Buckets;
import couplet.linalg.ordering.Graph;
import couplet.linalg.ordering.NestedDissection;
import java.util.Arrays;

/**
 * The fronts of a multifrontal factorisation as they are if no pivot is delayed, in postorder.
 *
 * <p>Unknowns are renumbered by their position in the elimination. A front lists its own positions,
 * which are consecutive, and then its border, which belongs to its ancestors.
 *
 * @param positions the unknown at each position, in a bucket for each front
 * @param parent the parent of each front, or -1 for a root
 * @param children the children of each front
 * @param borders the positions in each front's border, ascending
 */
record AssemblyTree(Buckets positions, int[] parent, Buckets children, int[][] borders) {
  static AssemblyTree of(SparseMatrix matrix, Role[] roles, Workers workers) {
    CompressedGraph compressed = CompressedGraph.of(matrix, roles);
    Graph graph = compressed.graph();
    Supernodes supernodes =
        Supernodes.of(graph, NestedDissection.order(graph, compressed.sparseVertices(), workers));
    int fronts = supernodes.parent().length;
    int[] unknownAt = new int[graph.totalWeight()];
    int[] vertexAt = new int[unknownAt.length];
    int[] positionOf = new int[graph.size()];
    int[] start = new int[fronts + 1];
    int next = 0;
    for (int front = 0; front < fronts; front++) {
      for (int vertex : supernodes.vertices().get(front)) {
        positionOf[vertex] = next;
        for (int unknown : compressed.unknowns().get(vertex)) {
          vertexAt[next] = vertex;
          unknownAt[next++] = unknown;
        }
      }
      start[front + 1] = next;
    }
    Buckets children = Buckets.of(supernodes.parent(), fronts);
    int[][] borders = new int[fronts][];
    Border border = new Border(graph, positionOf, vertexAt);
    for (int front = 0; front < fronts; front++) {
      border.begin(start[front + 1]);
      for (int vertex : supernodes.vertices().get(front)) {
        border.addNeighbours(vertex);
      }
      for (int child : children.get(front)) {
        border.addPositions(borders[child]);
      }
      borders[front] = border.positions();
    }
    return new AssemblyTree(new Buckets(start, unknownAt), supernodes.parent(), children, borders);
  }

  int fronts() {
    return parent.length;
  }

  int[] unknownAt() {
    return positions.members();
  }

  /** Returns the number of entries of L and U in a front. */
  long entries(int front) {
    long own = positions.size(front);
    return own * (own + 2L * borders[front].length);
  }

  /** Collects the vertices of one border after another. */
  private static final class Border {
    private final Graph graph;
    private final int[] positionOf;
    private final int[] vertexAt;
    private final int[] seenFor;
    private final int[] firstPositions;
    private int lowest;
    private int vertices;
    private int weight;

    Border(Graph graph, int[] positionOf, int[] vertexAt) {
      this.graph = graph;
      this.positionOf = positionOf;
      this.vertexAt = vertexAt;
      seenFor = new int[graph.size()];
      firstPositions = new int[graph.size()];
    }

    void begin(int lowestPosition) {
      lowest = lowestPosition;
      vertices = 0;
      weight = 0;
    }

    void addNeighbours(int vertex) {
      for (int edge = graph.start()[vertex]; edge < graph.start()[vertex + 1]; edge++) {
        add(graph.neighbour()[edge]);
      }
    }

    void addPositions(int[] positions) {
      for (int position : positions) {
        add(vertexAt[position]);
      }
    }

    int[] positions() {
      Arrays.sort(firstPositions, 0, vertices);
      int[] positions = new int[weight];
      int next = 0;
      for (int i = 0; i < vertices; i++) {
        for (int offset = 0; offset < graph.weight()[vertexAt[firstPositions[i]]]; offset++) {
          positions[next++] = firstPositions[i] + offset;
        }
      }
      return positions;
    }

    private void add(int vertex) {
      if (positionOf[vertex] >= lowest && seenFor[vertex] != lowest) {
        seenFor[vertex] = lowest;
        firstPositions[vertices++] = positionOf[vertex];
        weight += graph.weight()[vertex];
      }
    }
  }
}
