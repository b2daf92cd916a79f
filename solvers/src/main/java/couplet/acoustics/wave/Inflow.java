package couplet.acoustics.wave;

import couplet.acoustics.Side;
import java.util.Arrays;

/**
 * The volume flow in through the sides, as its mean over a step. Its change from step to step kicks
 * the rate. So no acceleration is ever formed, and the volume that a side sweeps is exactly that by
 * which the medium is compressed.
 */
final class Inflow {
  private final Medium medium;

  /** Side after side, each by rising node. */
  private final double[] flows;

  private final int[] nodes;
  private final int[] firsts = new int[Side.values().length];

  Inflow(Medium medium) {
    this.medium = medium;
    int count = 0;
    for (Side side : medium.grid.sides()) {
      firsts[side.ordinal()] = count;
      count += medium.wall(side).nodes().length;
    }
    nodes =
        medium.grid.sides().stream()
            .flatMapToInt(side -> Arrays.stream(medium.wall(side).nodes()))
            .toArray();
    flows = new double[count];
  }

  /** The flows themselves, to save, restore or clear. */
  double[] flows() {
    return flows;
  }

  void add(Side side, int point, double flow) {
    flows[firsts[side.ordinal()] + point] += flow;
  }

  /** Applies the change since an earlier flow. */
  void kick(Inflow earlier, Leap leap, Level to) {
    for (int k = 0; k < nodes.length; k++) {
      to.kick(nodes[k], medium.stiffness[nodes[k]] * (flows[k] - earlier.flows[k]), leap);
    }
  }
}
