package couplet.linalg.ordering;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Supplier;

/** Finds a small vertex separator on a hierarchy of coarser graphs (Karypis and Kumar 1998). */
final class MultilevelBisection {
  private static final int COARSEST_SIZE = 60;
  private static final int GROWN_TRIALS = 4;

  /** A graph this large is coarsened by the ratio below, and split several times from there. */
  private static final int LARGE_SIZE = 1000;

  private static final int LARGE_RATIO = 8;
  private static final int LARGE_TRIALS = 4;

  private final SplittableRandom random;
  private final int maximumWeight;

  private MultilevelBisection(Graph graph, long seed) {
    random = new SplittableRandom(seed);
    maximumWeight = 2 + 2 * graph.totalWeight() / COARSEST_SIZE;
  }

  /** Returns the part of each vertex, as {@link Separator} numbers them. */
  static int[] split(Graph graph, long seed) {
    int branchSize = graph.size() >= LARGE_SIZE ? graph.size() / LARGE_RATIO : 0;
    return new MultilevelBisection(graph, seed).split(graph, branchSize).part();
  }

  private Separator split(Graph graph, int branchSize) {
    if (graph.size() <= branchSize) {
      return best(LARGE_TRIALS, () -> split(graph, 0));
    }
    if (graph.size() > COARSEST_SIZE) {
      Coarsening coarsening = Coarsening.of(graph, maximumWeight, random);
      if (coarsening.coarse().size() < 0.9 * graph.size()) {
        return Separator.refined(
            graph, coarsening.project(split(coarsening.coarse(), branchSize).part()));
      }
    }
    return best(GROWN_TRIALS, () -> Separator.refined(graph, grow(graph)));
  }

  private static Separator best(int trials, Supplier<Separator> trial) {
    Separator best = trial.get();
    for (int i = 1; i < trials; i++) {
      Separator next = trial.get();
      if (next.cost() < best.cost()) {
        best = next;
      }
    }
    return best;
  }

  /** Grows side 0 breadth first from a random vertex; the queue is the separator. */
  private int[] grow(Graph graph) {
    int[] part = new int[graph.size()];
    Arrays.fill(part, 1);
    int[] queue = new int[part.length];
    int tail = 0;
    int seed = random.nextInt(part.length);
    int lead = -graph.totalWeight();
    for (int head = 0; lead < 0; head++) {
      if (head == tail) {
        while (part[seed] != 1) {
          seed = (seed + 1) % part.length;
        }
        queue[tail++] = seed;
        lead += graph.weight()[seed];
      }
      int vertex = queue[head];
      part[vertex] = 0;
      lead += graph.weight()[vertex];
      for (int edge = graph.start()[vertex]; edge < graph.start()[vertex + 1]; edge++) {
        int other = graph.neighbour()[edge];
        if (part[other] == 1) {
          part[other] = Separator.BETWEEN;
          queue[tail++] = other;
          lead += graph.weight()[other];
        }
      }
    }
    return part;
  }
}
