package couplet.linalg.ordering;

import java.util.Arrays;

/**
 * An undirected graph without loops, with weights on vertices and edges. The edges of vertex v are
 * those from start[v] up to start[v + 1].
 */
public record Graph(int[] start, int[] neighbour, int[] edgeWeight, int[] weight) {
  public int size() {
    return weight.length;
  }

  public int totalWeight() {
    int total = 0;
    for (int w : weight) {
      total += w;
    }
    return total;
  }

  /** Returns the graph among some vertices, which are numbered in the order given. */
  Graph induced(int[] vertices) {
    int[] local = new int[size()];
    Arrays.fill(local, -1);
    int capacity = 0;
    for (int i = 0; i < vertices.length; i++) {
      local[vertices[i]] = i;
      capacity += start[vertices[i] + 1] - start[vertices[i]];
    }
    Graph part =
        new Graph(
            new int[vertices.length + 1],
            new int[capacity],
            new int[capacity],
            new int[vertices.length]);
    for (int i = 0; i < vertices.length; i++) {
      part.weight[i] = weight[vertices[i]];
      part.start[i + 1] = copyEdges(vertices[i], local, part, part.start[i]);
    }
    return part;
  }

  private int copyEdges(int vertex, int[] local, Graph part, int first) {
    int next = first;
    for (int edge = start[vertex]; edge < start[vertex + 1]; edge++) {
      int other = local[neighbour[edge]];
      if (other >= 0) {
        part.neighbour[next] = other;
        part.edgeWeight[next++] = edgeWeight[edge];
      }
    }
    return next;
  }
}
