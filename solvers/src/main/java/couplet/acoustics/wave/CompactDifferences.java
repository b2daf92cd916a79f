package couplet.acoustics.wave;

import couplet.acoustics.Side;
import couplet.acoustics.Tridiagonal;
import couplet.acoustics.UniformGrid;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Predicate;

/**
 * Lele's compact sixth-order differences (1992), written as a function of the second-order ones.
 * With T for minus the second difference along an axis, his scheme is
 *
 * <pre>-spacing^2 p'' = T (p + y), where (12 - 8/5 T) y = T p</pre>
 *
 * <p>So it takes over T's mirrors at the sides, its layers and its obstacles, and stays symmetric.
 * On a side that is not rigid y is zero. That is the odd mirror of a free side, and of second order
 * for any other.
 */
final class CompactDifferences implements Differences {

  private static final double SHIFT = 12;
  private static final double SLOPE = 8.0 / 5;

  private final Medium medium;

  /** By axis and node, the weights of the neighbours in T. */
  private final double[][] before;

  private final double[][] after;

  /** By axis and grid line. */
  private final Tridiagonal[][] factors;

  private final double[] work;

  /** By axis, the nodes at which y is zero. */
  private final BitSet[] open = {new BitSet(), new BitSet()};

  CompactDifferences(Medium medium, Predicate<Side> rigid) {
    this.medium = medium;
    UniformGrid grid = medium.grid;
    for (Side side : grid.sides()) {
      if (!rigid.test(side)) {
        Arrays.stream(grid.nodesOn(side)).forEach(open[side.axis()]::set);
      }
    }
    work = new double[grid.nodeCount()];
    before = new double[grid.dimension()][work.length];
    after = new double[grid.dimension()][work.length];
    factors = new Tridiagonal[grid.dimension()][];
    for (int axis = 0; axis < grid.dimension(); axis++) {
      for (int node = 0; node < work.length; node++) {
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
    return second * (1 + second / (SHIFT - SLOPE * second));
  }

  private Tridiagonal factor(int axis, int line) {
    int size = medium.grid.nodes(axis);
    double[] lower = new double[size];
    double[] diagonal = new double[size];
    double[] upper = new double[size];
    for (int k = 0; k < size; k++) {
      int node = line * medium.stride(1 - axis) + k * medium.stride(axis);
      double slope = open[axis].get(node) ? 0 : SLOPE;
      lower[k] = slope * before[axis][node];
      upper[k] = slope * after[axis][node];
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
    for (int node = 0; node < work.length; node++) {
      work[node] = open[axis].get(node) ? 0 : second(axis, stride, pressure, node);
    }
    for (int line = 0; line < factors[axis].length; line++) {
      factors[axis][line].solve(work, line * medium.stride(1 - axis), stride);
    }
    for (int node = 0; node < work.length; node++) {
      work[node] += pressure[node];
    }
    double scale = 1 / (medium.grid.spacing(axis) * medium.grid.spacing(axis));
    for (int node = 0; node < work.length; node++) {
      laplacian[node] -= scale * second(axis, stride, work, node);
    }
  }

  /** A row of T. Beyond a side the weight is zero, so any value will do there. */
  private double second(int axis, int stride, double[] field, int node) {
    return before[axis][node] * (field[node] - field[Math.max(node - stride, 0)])
        + after[axis][node] * (field[node] - field[Math.min(node + stride, field.length - 1)]);
  }
}
