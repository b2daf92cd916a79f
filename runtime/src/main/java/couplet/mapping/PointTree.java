package couplet.mapping;

import couplet.participant.Grid;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A k-d tree over the points of a grid, for finding the nearest one. */
final class PointTree {
  private static final int AXES = 3;

  private final double[] coordinates;

  /** The points, such that the middle of each range splits it along that position's axis. */
  private final int[] points;

  private final byte[] axes;

  /** A point and its distance; -1 at infinity if there is none. */
  record Hit(int point, double distance) {}

  PointTree(Grid grid) {
    coordinates = new double[AXES * grid.pointCount()];
    Arrays.setAll(coordinates, i -> grid.coordinate(i / AXES, i % AXES));
    points = IntStream.range(0, grid.pointCount()).toArray();
    axes = new byte[points.length];
    split(0, points.length);
  }

  /** The point nearest to a point of a grid, leaving out one of the tree's own (or -1). */
  Hit nearest(Grid grid, int point, int excluded) {
    double[] position = {
      grid.coordinate(point, 0), grid.coordinate(point, 1), grid.coordinate(point, 2)
    };
    return search(0, points.length, position, excluded, new Hit(-1, Double.POSITIVE_INFINITY));
  }

  private Hit search(int from, int to, double[] position, int excluded, Hit known) {
    if (from >= to) {
      return known;
    }
    int middle = (from + to) >>> 1;
    int point = points[middle];
    double squared = 0;
    for (int axis = 0; axis < AXES; axis++) {
      double offset = position[axis] - at(middle, axis);
      squared += offset * offset;
    }
    double distance = Math.sqrt(squared);
    Hit best = point != excluded && distance < known.distance() ? new Hit(point, distance) : known;
    double side = position[axes[middle]] - at(middle, axes[middle]);
    best = search(side < 0 ? from : middle + 1, side < 0 ? middle : to, position, excluded, best);
    if (Math.abs(side) < best.distance()) {
      best = search(side < 0 ? middle + 1 : from, side < 0 ? to : middle, position, excluded, best);
    }
    return best;
  }

  private void split(int from, int to) {
    if (to - from > 1) {
      int middle = (from + to) >>> 1;
      axes[middle] = (byte) widestAxis(from, to);
      select(from, to - 1, middle, axes[middle]);
      split(from, middle);
      split(middle + 1, to);
    }
  }

  private int widestAxis(int from, int to) {
    int widest = 0;
    double width = 0;
    for (int axis = 0; axis < AXES; axis++) {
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

  /** Hoare's selection: puts the point of a rank in its sorted place, between two positions. */
  private void select(int first, int last, int rank, int axis) {
    int low = first;
    int high = last;
    while (low < high) {
      // A scrambled position, since the middle one is a poor pivot on a symmetric curve.
      double pivot = at(low + (int) ((low + high + 1) * 2654435761L % (high - low + 1)), axis);
      int left = low;
      int right = high;
      while (left <= right) {
        while (at(left, axis) < pivot) {
          left++;
        }
        while (at(right, axis) > pivot) {
          right--;
        }
        if (left <= right) {
          int swapped = points[left];
          points[left++] = points[right];
          points[right--] = swapped;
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

  private double at(int position, int axis) {
    return coordinates[AXES * points[position] + axis];
  }
}
