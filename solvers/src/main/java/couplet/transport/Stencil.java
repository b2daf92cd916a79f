package couplet.transport;

import java.util.stream.IntStream;

/**
 * The block of nodes on which a cell's basis is built.
 *
 * @param nodes with the first axis running fastest
 * @param places for each axis, the rising reference coordinates of the layers; the cell spans 0 to
 *     1
 * @param first for each axis, the layer at 0
 */
record Stencil(int[] nodes, double[][] places, int[] first) {
  /** The layer along an axis of an entry of {@link #nodes}. */
  int layer(int entry, int axis) {
    int rest = entry;
    for (int m = 0; m < axis; m++) {
      rest /= places[m].length;
    }
    return rest % places[axis].length;
  }

  /** Whether an entry lies in one of the cell's own two layers along an axis. */
  boolean within(int entry, int axis) {
    int offset = layer(entry, axis) - first[axis];
    return offset == 0 || offset == 1;
  }

  /** Whether an entry is a corner of the cell. */
  boolean corner(int entry) {
    for (int axis = 0; axis < first.length; axis++) {
      if (!within(entry, axis)) {
        return false;
      }
    }
    return true;
  }

  /** The cell's own nodes, in the order of {@link #nodes}. */
  int[] corners() {
    return IntStream.range(0, nodes.length).filter(this::corner).map(k -> nodes[k]).toArray();
  }
}
