package couplet.coupling;

import couplet.linalg.Vectors;
import java.util.ArrayList;
import java.util.List;

/**
 * The QR factors of weighted residual changes, by Gram-Schmidt. A column is left out if the part of
 * it that earlier columns do not span is too small: the QR2 filter (Haelterman et al., 2016).
 */
final class FilteredQr {
  private final double[] weights;
  private final List<Secant> kept = new ArrayList<>();
  private final List<double[]> basis = new ArrayList<>();

  /** Column j of R, with its j + 1 entries. */
  private final List<double[]> triangle = new ArrayList<>();

  FilteredQr(List<Secant> secants, double[] weights, double limit, int maxColumns) {
    this.weights = weights;
    for (Secant secant : secants) {
      if (kept.size() < Math.min(maxColumns, weights.length)) {
        offer(secant, limit);
      }
    }
  }

  private void offer(Secant secant, double limit) {
    double[] column = Vectors.weighted(weights, secant.residual());
    double[] shares = new double[basis.size() + 1];
    double length = Vectors.norm(column);
    project(column, shares);
    double remainder = Vectors.norm(column);
    if (remainder > limit * length && remainder < 0.1 * length) {
      // Cancellation has cost orthogonality, and a second pass restores it.
      project(column, shares);
      remainder = Vectors.norm(column);
    }
    if (remainder > limit * length) {
      for (int i = 0; i < column.length; i++) {
        column[i] /= remainder;
      }
      shares[basis.size()] = remainder;
      kept.add(secant);
      basis.add(column);
      triangle.add(shares);
    }
  }

  /** Takes each basis vector's share out of a vector, and adds it to the shares. */
  private void project(double[] vector, double[] shares) {
    for (int j = 0; j < basis.size(); j++) {
      double share = Vectors.dot(basis.get(j), vector);
      Vectors.add(vector, -share, basis.get(j));
      shares[j] += share;
    }
  }

  /** The secants that passed the filter, in their order. */
  List<Secant> kept() {
    return kept;
  }

  /** The combination of the kept residual changes that is nearest to a vector. */
  double[] solve(double[] vector) {
    double[] shares = new double[basis.size()];
    project(Vectors.weighted(weights, vector), shares);
    for (int j = shares.length - 1; j >= 0; j--) {
      double[] column = triangle.get(j);
      shares[j] /= column[j];
      for (int i = 0; i < j; i++) {
        shares[i] -= column[i] * shares[j];
      }
    }
    return shares;
  }
}
