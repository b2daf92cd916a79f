package couplet.linalg.ordering;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * A graph of about half the size, made by joining vertices in pairs along heavy edges.
 *
 * @param coarseOf the coarse vertex of each fine one
 */
record Coarsening(Graph coarse, int[] coarseOf) {
  static Coarsening of(Graph fine, int maximumWeight, SplittableRandom random) {
    int size = fine.size();
    int[] mate = new int[size];
    Arrays.fill(mate, -1);
    for (int vertex : shuffled(size, random)) {
      if (mate[vertex] < 0) {
        int other = bestMate(fine, vertex, mate, maximumWeight);
        mate[vertex] = other;
        mate[other] = vertex;
      }
    }
    int[] coarseOf = new int[size];
    int count = 0;
    for (int vertex = 0; vertex < size; vertex++) {
      coarseOf[vertex] = mate[vertex] >= vertex ? count++ : coarseOf[mate[vertex]];
    }
    return new Coarsening(contract(fine, mate, coarseOf, count), coarseOf);
  }

  /** Carries a value on each coarse vertex over to the fine ones. */
  int[] project(int[] coarseValues) {
    int[] values = new int[coarseOf.length];
    for (int vertex = 0; vertex < values.length; vertex++) {
      values[vertex] = coarseValues[coarseOf[vertex]];
    }
    return values;
  }

  private static int[] shuffled(int size, SplittableRandom random) {
    int[] order = new int[size];
    for (int i = 0; i < size; i++) {
      int j = random.nextInt(i + 1);
      order[i] = order[j];
      order[j] = i;
    }
    return order;
  }

  private static int bestMate(Graph graph, int vertex, int[] mate, int maximumWeight) {
    int[] weight = graph.weight();
    int best = vertex;
    int heaviest = 0;
    for (int edge = graph.start()[vertex]; edge < graph.start()[vertex + 1]; edge++) {
      int other = graph.neighbour()[edge];
      if (mate[other] < 0
          && graph.edgeWeight()[edge] > heaviest
          && weight[vertex] + weight[other] <= maximumWeight) {
        best = other;
        heaviest = graph.edgeWeight()[edge];
      }
    }
    return best;
  }

  private static Graph contract(Graph fine, int[] mate, int[] coarseOf, int count) {
    int capacity = fine.start()[fine.size()];
    Graph coarse =
        new Graph(new int[count + 1], new int[capacity], new int[capacity], new int[count]);
    int[] edgeTo = new int[count];
    Arrays.fill(edgeTo, -1);
    for (int vertex = 0; vertex < mate.length; vertex++) {
      if (mate[vertex] >= vertex) {
        int joined = coarseOf[vertex];
        coarse.start()[joined + 1] = coarse.start()[joined];
        absorb(fine, vertex, coarseOf, coarse, edgeTo);
        if (mate[vertex] != vertex) {
          absorb(fine, mate[vertex], coarseOf, coarse, edgeTo);
        }
      }
    }
    return coarse;
  }

  /** Adds a fine vertex to the last coarse one; edgeTo holds the latest edge to each vertex. */
  private static void absorb(Graph fine, int vertex, int[] coarseOf, Graph coarse, int[] edgeTo) {
    int joined = coarseOf[vertex];
    int first = coarse.start()[joined];
    int next = coarse.start()[joined + 1];
    int[] edgeWeight = coarse.edgeWeight();
    for (int edge = fine.start()[vertex]; edge < fine.start()[vertex + 1]; edge++) {
      int other = coarseOf[fine.neighbour()[edge]];
      if (other != joined) {
        if (edgeTo[other] < first) {
          coarse.neighbour()[next] = other;
          edgeTo[other] = next++;
        }
        edgeWeight[edgeTo[other]] += fine.edgeWeight()[edge];
      }
    }
    coarse.start()[joined + 1] = next;
    coarse.weight()[joined] += fine.weight()[vertex];
  }
}
