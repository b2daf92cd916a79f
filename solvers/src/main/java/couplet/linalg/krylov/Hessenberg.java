package couplet.linalg.krylov;

import couplet.linalg.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The small least-squares problem of GMRES, kept triangular by Givens rotations. */
final class Hessenberg {
  private final List<double[]> columns = new ArrayList<>();
  private final double[] cosines;
  private final double[] sines;
  private final double[] rightSide;

  Hessenberg(int capacity, double residual) {
    cosines = new double[capacity];
    sines = new double[capacity];
    rightSide = new double[capacity + 1];
    rightSide[0] = residual;
  }

  int size() {
    return columns.size();
  }

  /** The norm of the least residual. */
  double residual() {
    return Math.abs(rightSide[size()]);
  }

  /** Takes over a column of size() + 2 entries, unless it adds nothing or is not finite. */
  boolean add(double[] column) {
    int last = size();
    double length = Vectors.norm(column);
    for (int k = 0; k < last; k++) {
      double upper = cosines[k] * column[k] + sines[k] * column[k + 1];
      column[k + 1] = cosines[k] * column[k + 1] - sines[k] * column[k];
      column[k] = upper;
    }
    double pivot = StrictMath.hypot(column[last], column[last + 1]);
    if (!(pivot > Math.ulp(length))) {
      return false;
    }
    cosines[last] = column[last] / pivot;
    sines[last] = column[last + 1] / pivot;
    column[last] = pivot;
    rightSide[last + 1] = -sines[last] * rightSide[last];
    rightSide[last] *= cosines[last];
    columns.add(column);
    return true;
  }

  /** The share of each direction in the best solution. */
  double[] solve() {
    double[] shares = Arrays.copyOf(rightSide, size());
    for (int k = size() - 1; k >= 0; k--) {
      double[] column = columns.get(k);
      shares[k] /= column[k];
      for (int row = 0; row < k; row++) {
        shares[row] -= column[row] * shares[k];
      }
    }
    return shares;
  }
}
