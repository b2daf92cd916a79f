package couplet.linalg.ordering;

/**
 * A split of a graph into sides 0 and 1 and a separator between them, which improves itself by the
 * one-sided moves of Fiduccia and Mattheyses (Ashcraft and Liu 1994).
 */
final class Separator {
  /** The part of the vertices that lie on neither side. */
  static final int BETWEEN = 2;

  private static final double LARGEST_SIDE = 0.62;
  private static final int MOST_PASSES = 12;
  private static final int MOST_FRUITLESS_MOVES = 200;

  private final Graph graph;
  private final int[] part;
  private final int[] partWeight = new int[3];
  private final GainQueue queue;

  /** The vertices moved in this pass, in order; each one moves at most twice. */
  private final int[] moved;

  private int moves;

  /** Takes over a valid split and improves it. */
  static Separator refined(Graph graph, int[] part) {
    Separator separator = new Separator(graph, part);
    int side = separator.partWeight[0] < separator.partWeight[1] ? 0 : 1;
    int failures = 0;
    for (int pass = 0; pass < MOST_PASSES && failures < 2; pass++) {
      failures = separator.shiftTowards(side) ? 0 : failures + 1;
      side = 1 - side;
    }
    return separator;
  }

  private Separator(Graph graph, int[] part) {
    this.graph = graph;
    this.part = part;
    queue = new GainQueue(part.length);
    moved = new int[2 * part.length];
    for (int vertex = 0; vertex < part.length; vertex++) {
      partWeight[part[vertex]] += graph.weight()[vertex];
    }
  }

  int[] part() {
    return part;
  }

  /** Returns the separator's weight, raised a little where the sides are unequal. */
  double cost() {
    double imbalance = (partWeight[0] - partWeight[1]) / (partWeight[0] + partWeight[1] + 1.0);
    return (partWeight[BETWEEN] + 0.5) / (1 - imbalance * imbalance);
  }

  /** Lets one side grow, keeps the best state on the way, and tells whether that is a new one. */
  private boolean shiftTowards(int side) {
    int other = 1 - side;
    int patience = Math.min(MOST_FRUITLESS_MOVES, 3 * enqueueSeparator(other));
    double largest = LARGEST_SIDE * (partWeight[0] + partWeight[1] + partWeight[BETWEEN]);
    double bestCost = cost();
    int bestMoves = 0;
    int fruitless = 0;
    moves = 0;
    while (!queue.isEmpty() && fruitless++ < patience) {
      int vertex = queue.removeBest();
      if (partWeight[side] + graph.weight()[vertex] > largest) {
        break;
      }
      moveOut(vertex, side);
      if (cost() < bestCost) {
        bestCost = cost();
        bestMoves = moves;
        fruitless = 0;
      }
    }
    while (moves > bestMoves) {
      int vertex = moved[--moves];
      assign(vertex, part[vertex] == side ? BETWEEN : other);
    }
    return bestMoves > 0;
  }

  private int enqueueSeparator(int shrinkingSide) {
    queue.clear();
    int count = 0;
    for (int vertex = 0; vertex < part.length; vertex++) {
      if (part[vertex] == BETWEEN) {
        enqueue(vertex, shrinkingSide, 0);
        count++;
      }
    }
    return count;
  }

  /** Moves a vertex to a side, which pulls its neighbours on the other side into the separator. */
  private void moveOut(int vertex, int side) {
    assign(vertex, side);
    moved[moves++] = vertex;
    for (int edge = graph.start()[vertex]; edge < graph.start()[vertex + 1]; edge++) {
      int pulled = graph.neighbour()[edge];
      if (part[pulled] == 1 - side) {
        assign(pulled, BETWEEN);
        moved[moves++] = pulled;
        enqueue(pulled, 1 - side, graph.weight()[pulled]);
      }
    }
  }

  /** Queues a vertex with its weight less what it would pull in, and credits its neighbours. */
  private void enqueue(int vertex, int shrinkingSide, int credit) {
    int[] weight = graph.weight();
    int[] neighbour = graph.neighbour();
    int gain = weight[vertex];
    for (int edge = graph.start()[vertex]; edge < graph.start()[vertex + 1]; edge++) {
      int other = neighbour[edge];
      if (part[other] == shrinkingSide) {
        gain -= weight[other];
      } else if (credit > 0) {
        queue.raise(other, credit);
      }
    }
    queue.add(vertex, gain);
  }

  private void assign(int vertex, int newPart) {
    partWeight[part[vertex]] -= graph.weight()[vertex];
    partWeight[newPart] += graph.weight()[vertex];
    part[vertex] = newPart;
  }
}
