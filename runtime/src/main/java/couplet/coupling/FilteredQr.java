package couplet.coupling;

import couplet.linalg.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The QR factors of weighted residual changes, newest first, less those that a filter drops. They
 * are built by Gram-Schmidt, and updated by Givens rotations at the cost of a few solves (Daniel,
 * Gragg, Kaufman and Stewart, 1976).
 */
final class FilteredQr {
  /** A remainder below this share of its column is round-off, and has no direction. */
  private static final double ROUND_OFF = 1e-14;

  private final double[] weights;
  private final ColumnFilter filter;
  private final List<Secant> kept = new ArrayList<>();
  private final List<double[]> basis = new ArrayList<>();

  /** The columns of R. Column j has room for at least j + 1 entries, and zeros after those. */
  private final List<double[]> triangle = new ArrayList<>();

  FilteredQr(List<Secant> secants, double[] weights, ColumnFilter filter) {
    this.weights = weights;
    this.filter = filter;
    List<double[]> columns =
        secants.stream().map(secant -> Vectors.weighted(weights, secant.residual())).toList();
    double[] norms = columns.stream().mapToDouble(Vectors::norm).toArray();
    double wholeNorm = Vectors.norm(norms);
    for (int j = 0;
        j < norms.length && kept.size() < Math.min(filter.maxColumns(), weights.length);
        j++) {
      double[] shares = orthonormalise(columns.get(j));
      if (filter.passes(kept.size(), shares[kept.size()], norms[j], wholeNorm)) {
        kept.add(secants.get(j));
        basis.add(columns.get(j));
        triangle.add(shares);
      }
    }
  }

  /** Puts a secant in front, and drops the columns that no longer pass. */
  void add(Secant secant) {
    double[] column = Vectors.weighted(weights, secant.residual());
    double[] shares = orthonormalise(column);
    triangle.replaceAll(older -> Arrays.copyOf(older, shares.length));
    kept.add(0, secant);
    triangle.add(0, shares);
    basis.add(column);
    for (int row = shares.length - 2; row >= 0; row--) {
      rotate(0, row);
    }
    double wholeNorm = Vectors.norm(triangle.stream().mapToDouble(Vectors::norm).toArray());
    int next = 0;
    while (next < kept.size()) {
      double[] entries = triangle.get(next);
      if (filter.passes(next, Math.abs(entries[next]), Vectors.norm(entries), wholeNorm)) {
        next++;
      } else {
        drop(next);
      }
    }
  }

  private void drop(int column) {
    kept.remove(column);
    triangle.remove(column);
    for (int later = column; later < kept.size(); later++) {
      rotate(later, later);
    }
    basis.remove(kept.size());
  }

  /** Turns a row of R and the next, and Q with them, so that a column has a zero in the next. */
  private void rotate(int column, int row) {
    double[] pivot = triangle.get(column);
    if (pivot[row + 1] == 0) {
      return;
    }
    double length = StrictMath.hypot(pivot[row], pivot[row + 1]);
    double cosine = pivot[row] / length;
    double sine = pivot[row + 1] / length;
    for (double[] entries : triangle) {
      double upper = entries[row];
      entries[row] = cosine * upper + sine * entries[row + 1];
      entries[row + 1] = cosine * entries[row + 1] - sine * upper;
    }
    pivot[row + 1] = 0;
    double[] first = basis.get(row);
    double[] second = basis.get(row + 1);
    for (int i = 0; i < first.length; i++) {
      double upper = first[i];
      first[i] = cosine * upper + sine * second[i];
      second[i] = cosine * second[i] - sine * upper;
    }
  }

  /** Makes a column the next basis vector, or zero if none is left, and gives its column of R. */
  private double[] orthonormalise(double[] column) {
    double[] shares = new double[basis.size() + 1];
    double length = Vectors.norm(column);
    double remainder = length;
    double before;
    do {
      // Cancellation costs orthogonality, and another pass restores it.
      before = remainder;
      project(column, shares);
      remainder = Vectors.norm(column);
    } while (remainder < 0.1 * before && remainder > ROUND_OFF * length);
    boolean independent = remainder > ROUND_OFF * length;
    shares[basis.size()] = independent ? remainder : 0;
    Vectors.scale(column, independent ? 1 / remainder : 0);
    return shares;
  }

  /** Takes each basis vector's share out of a vector, and adds it to the shares. */
  private void project(double[] vector, double[] shares) {
    for (int j = 0; j < basis.size(); j++) {
      double share = Vectors.dot(basis.get(j), vector);
      Vectors.add(vector, -share, basis.get(j));
      shares[j] += share;
    }
  }

  /** The secants that have passed the filter, in their order. */
  List<Secant> kept() {
    return kept;
  }

  /** A column of Q, without the weights. */
  double[] direction(int column) {
    double[] direction = basis.get(column).clone();
    for (int i = 0; i < direction.length; i++) {
      direction[i] = weights[i] > 0 ? direction[i] / weights[i] : 0;
    }
    return direction;
  }

  /** The combination of the kept secants whose residual change is nearest to a vector. */
  Secant nearest(double[] vector) {
    double[] shares = new double[basis.size()];
    project(Vectors.weighted(weights, vector), shares);
    Secant sum = new Secant(new double[vector.length], new double[vector.length], 0);
    for (int j = shares.length - 1; j >= 0; j--) {
      double[] column = triangle.get(j);
      double share = shares[j] / column[j];
      for (int i = 0; i < j; i++) {
        shares[i] -= column[i] * share;
      }
      Vectors.add(sum.residual(), share, kept.get(j).residual());
      Vectors.add(sum.output(), share, kept.get(j).output());
    }
    return sum;
  }
}
