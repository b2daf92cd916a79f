package couplet.acoustics.wave;

import couplet.acoustics.Tridiagonal;
import couplet.acoustics.UniformGrid;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Lele's compact sixth-order differences (1992), written as a function of the second-order ones.
 * With T for minus the second difference along an axis, his scheme is
 *
 * <pre>-spacing^2 p'' = 3/8 T p + 15/2 (12 - 8/5 T)^-1 T p</pre>
 *
 * <p>So it takes over T's mirrors at the sides, its layers and its obstacles, and stays symmetric.
 */
final class CompactDifferences implements Differences {
  private static final double DIRECT = 3.0 / 8;
  private static final double SOLVED = 15.0 / 2;
  private static final double SHIFT = 12;
  private static final double SLOPE = 8.0 / 5;

  private final Medium medium;

  /** By axis and node, the weights of the neighbours in T. */
  private final double[][] before;

  private final double[][] after;

  /** By axis and grid line. */
  private final Tridiagonal[][] factors;

  private final double[] work;

  /** At the held nodes, whose pressure is given, the mirror is odd and so T p is zero. */
  CompactDifferences(Medium medium, BitSet held) {
    this.medium = medium;
    UniformGrid grid = medium.grid;
    work = new double[grid.nodeCount()];
    before = new double[grid.dimension()][work.length];
    after = new double[grid.dimension()][work.length];
    factors = new Tridiagonal[grid.dimension()][];
    for (int axis = 0; axis < grid.dimension(); axis++) {
      for (int node = held.nextClearBit(0);
          node < work.length;
          node = held.nextClearBit(node + 1)) {
        before[axis][node] = medium.weightBefore(axis, node);
        after[axis][node] = medium.weightAfter(axis, node);
      }
      factors[axis] = new Tridiagonal[grid.nodes(1 - axis)];
      for (int line = 0; line < factors[axis].length; line++) {
        factors[axis][line] = factor(axis, line);
      }
    }
  }

  /** What the scheme makes of an eigenvalue of T. It rises up to its pole at 7.5. */
  static double symbol(double second) {
    return DIRECT * second + SOLVED * second / (SHIFT - SLOPE * second);
  }

  private Tridiagonal factor(int axis, int line) {
    int size = medium.grid.nodes(axis);
    double[] lower = new double[size];
    double[] diagonal = new double[size];
    double[] upper = new double[size];
    for (int k = 0; k < size; k++) {
      int node = line * medium.stride(1 - axis) + k * medium.stride(axis);
      lower[k] = SLOPE * before[axis][node];
      upper[k] = SLOPE * after[axis][node];
      diagonal[k] = SHIFT - lower[k] - upper[k];
    }
    return Tridiagonal.of(lower, diagonal, upper);
  }

  @Override
  public void advance(Level from, Leap leap, Level to) {
    double[] laplacian = to.rate();
    Arrays.fill(laplacian, 0);
    for (int axis = 0; axis < factors.length; axis++) {
      addAxis(axis, from.pressure(), laplacian);
    }
    for (int node = 0; node < work.length; node++) {
      double rate = from.rate()[node];
      double next = rate + leap.span() * medium.speedSquared(node) * laplacian[node];
      to.rate()[node] = next;
      to.pressure()[node] =
          from.pressure()[node] + (leap.oldWeight() * rate + leap.newWeight() * next);
    }
  }

  private void addAxis(int axis, double[] pressure, double[] laplacian) {
    int stride = medium.stride(axis);
    double scale = 1 / (medium.grid.spacing(axis) * medium.grid.spacing(axis));
    for (int node = 0; node < work.length; node++) {
      // Beyond a side the weight is zero, so any value will do.
      double previous = pressure[Math.max(node - stride, 0)];
      double next = pressure[Math.min(node + stride, work.length - 1)];
      work[node] =
          before[axis][node] * (pressure[node] - previous)
              + after[axis][node] * (pressure[node] - next);
      laplacian[node] -= scale * DIRECT * work[node];
    }
    for (int line = 0; line < factors[axis].length; line++) {
      factors[axis][line].solve(work, line * medium.stride(1 - axis), stride);
    }
    for (int node = 0; node < work.length; node++) {
      laplacian[node] -= scale * SOLVED * work[node];
    }
  }
}
