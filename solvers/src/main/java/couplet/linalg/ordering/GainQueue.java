package couplet.linalg.ordering;

/** A binary heap of vertices, the largest gain first, whose gains may rise while they wait. */
final class GainQueue {
  private final int[] heap;
  private final int[] gain;

  /** One more than each vertex's place in the heap, or 0 where it is absent. */
  private final int[] place;

  private int size;

  GainQueue(int vertices) {
    heap = new int[vertices];
    gain = new int[vertices];
    place = new int[vertices];
  }

  boolean isEmpty() {
    return size == 0;
  }

  void clear() {
    while (size > 0) {
      place[heap[--size]] = 0;
    }
  }

  void add(int vertex, int vertexGain) {
    gain[vertex] = vertexGain;
    siftUp(vertex, size++);
  }

  /** Raises the gain of a vertex, if it is waiting. */
  void raise(int vertex, int increase) {
    if (place[vertex] > 0) {
      gain[vertex] += increase;
      siftUp(vertex, place[vertex] - 1);
    }
  }

  int removeBest() {
    int best = heap[0];
    int last = heap[--size];
    int hole = 0;
    for (int child = 1; child < size; child = 2 * hole + 1) {
      if (child + 1 < size && gain[heap[child + 1]] > gain[heap[child]]) {
        child++;
      }
      if (gain[heap[child]] <= gain[last]) {
        break;
      }
      put(heap[child], hole);
      hole = child;
    }
    put(last, hole);
    place[best] = 0;
    return best;
  }

  /** Ties go to the vertex touched last, so that a run of moves stays in one place. */
  private void siftUp(int vertex, int from) {
    int hole = from;
    while (hole > 0 && gain[heap[(hole - 1) / 2]] <= gain[vertex]) {
      put(heap[(hole - 1) / 2], hole);
      hole = (hole - 1) / 2;
    }
    put(vertex, hole);
  }

  private void put(int vertex, int index) {
    heap[index] = vertex;
    place[vertex] = index + 1;
  }
}
