package couplet.solid;

import java.util.Arrays;

/** The L2 projection on a cell's constant or linear functions, of values at its points. */
final class DilationProjection {
  /** Orthonormal functions, by point. */
  private final double[][] functions;

  private final CellFunctions cell;
  private int size;

  DilationProjection(CellFunctions cell, int mostPoints) {
    this.cell = cell;
    functions = new double[4][mostPoints];
  }

  /**
   * Follows the cell. Beside incompatible modes the functions are linear in the reference
   * coordinates, as the modes' strains are. Otherwise they are linear in space, which keeps the
   * order of a distorted quadratic cell.
   */
  void enter(Formulation formulation) {
    size = formulation.polynomials();
    int points = cell.points();
    for (int k = 0; k < size; k++) {
      double[] function = functions[k];
      for (int q = 0; q < points; q++) {
        function[q] =
            k == 0
                ? 1
                : cell.modes() > 0
                    ? formulation.rule().points()[q][k - 1]
                    : cell.position(q)[k - 1] - cell.position(0)[k - 1];
      }
      for (int earlier = 0; earlier < k; earlier++) {
        double share = product(function, functions[earlier]);
        for (int q = 0; q < points; q++) {
          function[q] -= share * functions[earlier][q];
        }
      }
      double scale = 1 / Math.sqrt(product(function, function));
      for (int q = 0; q < points; q++) {
        function[q] *= scale;
      }
    }
  }

  /** The number of functions. */
  int size() {
    return size;
  }

  double value(int function, int point) {
    return functions[function][point];
  }

  /** Writes a multiple of the projection of some values. */
  void project(double[] values, double factor, double[] out) {
    int points = cell.points();
    Arrays.fill(out, 0);
    for (int k = 0; k < size; k++) {
      double share = factor * product(values, functions[k]);
      for (int q = 0; q < points; q++) {
        out[q] += share * functions[k][q];
      }
    }
  }

  private double product(double[] left, double[] right) {
    double sum = 0;
    for (int q = 0, points = cell.points(); q < points; q++) {
      sum += cell.volume(q) * left[q] * right[q];
    }
    return sum;
  }
}
