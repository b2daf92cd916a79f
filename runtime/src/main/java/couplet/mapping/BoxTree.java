package couplet.mapping;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A hierarchy of bounding boxes. A box is three lower bounds and then three upper bounds. */
final class BoxTree {
  static final int BOUNDS = 6;
  private static final int LEAF = 4;

  /** In the order of the items below, so that neighbours in space are neighbours in memory. */
  private final double[] boxes;

  /** The items, such that each node of the tree holds a range, and its children the halves. */
  private final int[] items;

  /** The box of each node. The root is node 1, and node n has the children 2n and 2n + 1. */
  private final double[] hulls;

  /** Takes the items' boxes, one after the other, and reorders them. */
  BoxTree(double[] boxes) {
    this.boxes = boxes;
    items = IntStream.range(0, boxes.length / BOUNDS).toArray();
    hulls = new double[BOUNDS * 4 * Integer.highestOneBit(items.length / LEAF + 1)];
    split(1, 0, items.length);
  }

  /**
   * Visits the items whose boxes are within a reach of a box, the nearer ones mostly first.
   *
   * @param visitor returns the reach for the rest of the search; a negative one ends it
   */
  void search(double[] low, double[] high, double reach, IntToDoubleFunction visitor) {
    search(1, 0, items.length, low, high, reach, visitor);
  }

  private double search(
      int node,
      int from,
      int to,
      double[] low,
      double[] high,
      double known,
      IntToDoubleFunction visitor) {
    double reach = known;
    if (to - from <= LEAF) {
      for (int i = from; i < to; i++) {
        if (distance(boxes, i, low, high) <= reach) {
          reach = visitor.applyAsDouble(items[i]);
        }
      }
      return reach;
    }
    int middle = (from + to) >>> 1;
    double left = distance(hulls, 2 * node, low, high);
    double right = distance(hulls, 2 * node + 1, low, high);
    if (left <= right && left <= reach) {
      reach = search(2 * node, from, middle, low, high, reach, visitor);
    }
    if (right <= reach) {
      reach = search(2 * node + 1, middle, to, low, high, reach, visitor);
    }
    if (left > right && left <= reach) {
      reach = search(2 * node, from, middle, low, high, reach, visitor);
    }
    return reach;
  }

  private static double distance(double[] boxes, int box, double[] low, double[] high) {
    double squared = 0;
    for (int axis = 0; axis < Points.AXES; axis++) {
      double below = boxes[BOUNDS * box + axis] - high[axis];
      double above = low[axis] - boxes[BOUNDS * box + Points.AXES + axis];
      double offset = below > 0 ? below : above > 0 ? above : 0;
      squared += offset * offset;
    }
    return Math.sqrt(squared);
  }

  private void split(int node, int from, int to) {
    if (to - from <= LEAF) {
      enclose(node, boxes, from, to);
      return;
    }
    int middle = (from + to) >>> 1;
    select(from, to - 1, middle, widestAxis(from, to));
    split(2 * node, from, middle);
    split(2 * node + 1, middle, to);
    enclose(node, hulls, 2 * node, 2 * node + 2);
  }

  private void enclose(int node, double[] parts, int from, int to) {
    for (int axis = 0; axis < Points.AXES; axis++) {
      double low = Double.POSITIVE_INFINITY;
      double high = Double.NEGATIVE_INFINITY;
      for (int i = from; i < to; i++) {
        low = Math.min(low, parts[BOUNDS * i + axis]);
        high = Math.max(high, parts[BOUNDS * i + Points.AXES + axis]);
      }
      hulls[BOUNDS * node + axis] = low;
      hulls[BOUNDS * node + Points.AXES + axis] = high;
    }
  }

  private int widestAxis(int from, int to) {
    int widest = 0;
    double width = 0;
    for (int axis = 0; axis < Points.AXES; axis++) {
      double low = Double.POSITIVE_INFINITY;
      double high = Double.NEGATIVE_INFINITY;
      for (int i = from; i < to; i++) {
        low = Math.min(low, at(i, axis));
        high = Math.max(high, at(i, axis));
      }
      if (high - low > width) {
        width = high - low;
        widest = axis;
      }
    }
    return widest;
  }

  /** Hoare's selection: puts the item of a rank in its sorted place, between two positions. */
  private void select(int first, int last, int rank, int axis) {
    int low = first;
    int high = last;
    while (low < high) {
      // A scrambled position, since the middle one is a poor pivot on a symmetric curve.
      int chosen = low + (int) ((low + high + 1) * 2654435761L % (high - low + 1));
      double pivot = at(chosen, axis);
      int item = items[chosen];
      int left = low;
      int right = high;
      while (left <= right) {
        // Ties go by number, or a row of a lattice would be scattered over both halves.
        while (at(left, axis) < pivot || (at(left, axis) == pivot && items[left] < item)) {
          left++;
        }
        while (at(right, axis) > pivot || (at(right, axis) == pivot && items[right] > item)) {
          right--;
        }
        if (left <= right) {
          swap(left++, right--);
        }
      }
      if (right < rank) {
        low = left;
      }
      if (rank < left) {
        high = right;
      }
    }
  }

  private void swap(int one, int other) {
    int item = items[one];
    items[one] = items[other];
    items[other] = item;
    for (int k = 0; k < BOUNDS; k++) {
      double bound = boxes[BOUNDS * one + k];
      boxes[BOUNDS * one + k] = boxes[BOUNDS * other + k];
      boxes[BOUNDS * other + k] = bound;
    }
  }

  /** Twice the centre of a box. */
  private double at(int position, int axis) {
    return boxes[BOUNDS * position + axis] + boxes[BOUNDS * position + Points.AXES + axis];
  }
}
