package couplet.acoustics;

import couplet.participant.NumericalException;

/**
 * The LU factors of a tridiagonal matrix, without pivoting (Thomas). The matrix should be
 * diagonally dominant or positive definite. Only the constructors allocate.
 */
public final class Tridiagonal {
  private final double[] multipliers;
  private final double[] inversePivots;
  private final double[] above;

  /** Room for the factors of a matrix with this many rows. Call {@link #factor} before solving. */
  public Tridiagonal(int size) {
    multipliers = new double[size];
    inversePivots = new double[size];
    above = new double[size];
  }

  /** The factors of a matrix, given as for {@link #factor}. */
  public static Tridiagonal of(double[] lower, double[] diagonal, double[] upper) {
    Tridiagonal factors = new Tridiagonal(diagonal.length);
    factors.factor(lower, diagonal, upper);
    return factors;
  }

  /**
   * Factors the matrix whose row i is {@code lower[i] x[i-1] + diagonal[i] x[i] + upper[i] x[i+1]}.
   * The arrays are neither changed nor kept.
   *
   * @throws NumericalException if a pivot is zero or not finite
   */
  public void factor(double[] lower, double[] diagonal, double[] upper) {
    System.arraycopy(upper, 0, above, 0, above.length);
    for (int i = 0; i < above.length; i++) {
      multipliers[i] = i == 0 ? 0 : lower[i] * inversePivots[i - 1];
      double pivot = i == 0 ? diagonal[0] : diagonal[i] - multipliers[i] * upper[i - 1];
      if (pivot == 0 || !Double.isFinite(pivot)) {
        throw new NumericalException(
            "its tridiagonal matrix has the pivot " + pivot + " in row " + i + ".");
      }
      inversePivots[i] = 1 / pivot;
    }
  }

  /**
   * Replaces a right-hand side, whose entry i is at {@code first + i * stride}, by the solution.
   */
  public void solve(double[] values, int first, int stride) {
    int last = above.length - 1;
    for (int i = 1, at = first + stride; i <= last; i++, at += stride) {
      values[at] -= multipliers[i] * values[at - stride];
    }
    double next = 0;
    for (int i = last, at = first + last * stride; i >= 0; i--, at -= stride) {
      next = (i == last ? values[at] : values[at] - above[i] * next) * inversePivots[i];
      values[at] = next;
    }
  }
}
