package couplet.acoustics.westervelt;

import couplet.acoustics.Tridiagonal;
import couplet.acoustics.UniformGrid;

/**
 * The three-point operators along one axis: the second difference D, and the average M for which M
 * p_xx = D p. The ends mirror the field, so a flux through them is a term of its own.
 */
final class AxisOperator {
  private final int size;
  private final int stride;
  private final int lines;
  private final int lineStride;
  private final double share;
  private final double curvature;
  private final double[] lower;
  private final double[] diagonal;
  private final double[] upper;
  private final Tridiagonal factors;

  /** For each node, the factor of its own unknown that an absorbing end of this axis adds. */
  private final double[] absorption;

  AxisOperator(UniformGrid grid, int axis, Discretisation method) {
    size = grid.nodes(axis);
    lines = grid.nodes(1 - axis);
    stride = axis == 0 ? 1 : grid.nodes(0);
    lineStride = axis == 0 ? grid.nodes(0) : 1;
    share = size == 1 ? 0 : method.neighbourShare();
    curvature = size == 1 ? 0 : 1 / (grid.spacing(axis) * grid.spacing(axis));
    lower = new double[size];
    diagonal = new double[size];
    upper = new double[size];
    factors = new Tridiagonal(size);
    absorption = new double[grid.nodeCount()];
  }

  void absorb(int node, double factor) {
    absorption[node] = factor;
  }

  /** Sets result = M averaged + weight D differenced. It must be neither of the two. */
  void combine(double[] averaged, double weight, double[] differenced, double[] result) {
    if (size == 1) {
      System.arraycopy(averaged, 0, result, 0, result.length);
      return;
    }
    double scale = weight * curvature;
    for (int line = 0; line < lines; line++) {
      for (int i = 0, node = line * lineStride; i < size; i++, node += stride) {
        int before = i == 0 ? node + stride : node - stride;
        int after = i == size - 1 ? node - stride : node + stride;
        result[node] =
            averaged[node]
                + share * (averaged[before] - 2 * averaged[node] + averaged[after])
                + scale * (differenced[before] - 2 * differenced[node] + differenced[after]);
      }
    }
  }

  /** Adds M times the values on one line of this axis to a field. */
  void addAverage(double[] values, int[] nodes, double[] field) {
    for (int i = 0; i < size; i++) {
      field[nodes[i]] += values[i] + share * (values[before(i)] - 2 * values[i] + values[after(i)]);
    }
  }

  /** Sets result = (M mass - weight D + absorption) values / mass on one line of this axis. */
  void multiply(int[] nodes, double[] mass, double weight, double[] values, double[] result) {
    for (int i = 0; i < size; i++) {
      int before = nodes[before(i)];
      int after = nodes[after(i)];
      result[nodes[i]] =
          (own(nodes[i], mass, weight) * values[nodes[i]]
                  + neighbour(before, mass, weight) * values[before]
                  + neighbour(after, mass, weight) * values[after])
              / mass[nodes[i]];
    }
  }

  /**
   * Solves (M mass - weight D + absorption) x = values in place, on every line.
   *
   * @param fixed the nodes whose values are the solution already
   */
  void solve(double[] mass, double weight, boolean[] fixed, double[] values) {
    if (size == 1 || (share == 0 && weight == 0)) {
      for (int node = 0; node < values.length; node++) {
        if (!fixed[node]) {
          values[node] /= mass[node] + absorption[node];
        }
      }
      return;
    }
    for (int line = 0; line < lines; line++) {
      int first = line * lineStride;
      for (int i = 0, node = first; i < size; i++, node += stride) {
        int mirrored = i == 0 || i == size - 1 ? 2 : 1;
        lower[i] = fixed[node] || i == 0 ? 0 : mirrored * neighbour(node - stride, mass, weight);
        upper[i] =
            fixed[node] || i == size - 1 ? 0 : mirrored * neighbour(node + stride, mass, weight);
        diagonal[i] = fixed[node] ? 1 : own(node, mass, weight);
      }
      factors.factor(lower, diagonal, upper);
      factors.solve(values, first, stride);
    }
  }

  private double own(int node, double[] mass, double weight) {
    return (1 - 2 * share) * mass[node] + 2 * weight * curvature + absorption[node];
  }

  private double neighbour(int node, double[] mass, double weight) {
    return share * mass[node] - weight * curvature;
  }

  private int before(int i) {
    return i > 0 ? i - 1 : Math.min(1, size - 1);
  }

  private int after(int i) {
    return i < size - 1 ? i + 1 : Math.max(0, size - 2);
  }
}
