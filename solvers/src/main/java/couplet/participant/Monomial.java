package couplet.participant;

/** A term of a reference cell's basis. Its derivatives are terms of the same kind. */
sealed interface Monomial {
  double at(double[] point);

  Monomial derivative(int axis);

  private static double power(double base, int exponent) {
    double value = 1;
    for (int k = 0; k < Math.abs(exponent); k++) {
      value *= base;
    }
    return exponent < 0 ? 1 / value : value;
  }

  /** A factor times a power of each coordinate. */
  record Plain(int factor, int[] exponents) implements Monomial {
    @Override
    public double at(double[] point) {
      double value = factor;
      for (int axis = 0; axis < exponents.length; axis++) {
        value *= power(point[axis], exponents[axis]);
      }
      return value;
    }

    @Override
    public Monomial derivative(int axis) {
      int[] lower = exponents.clone();
      lower[axis] = Math.max(0, exponents[axis] - 1);
      return new Plain(factor * exponents[axis], lower);
    }
  }

  /**
   * A factor times u^i v^j w^k on the pyramid, with w = 1 - z, u = x / w and v = y / w. It is a
   * polynomial if i + j is at most k.
   */
  record Collapsed(int factor, int i, int j, int k) implements Monomial {
    /** Nearer to the apex than this, u and v are round-off. */
    private static final double AT_APEX = 1e-13;

    @Override
    public double at(double[] point) {
      if (factor == 0) {
        return 0;
      }
      double w = 1 - point[2];
      // Taking u w as x and v w as y keeps polynomials exact at the apex and outside the cell.
      int ofX = Math.max(0, Math.min(i, k));
      int ofY = Math.max(0, Math.min(j, k - ofX));
      return factor
          * power(point[0], ofX)
          * power(point[1], ofY)
          * power(ratio(point[0], w), i - ofX)
          * power(ratio(point[1], w), j - ofY)
          * power(w, k - ofX - ofY);
    }

    @Override
    public Monomial derivative(int axis) {
      return switch (axis) {
        case 0 -> new Collapsed(factor * i, i - 1, j, k - 1);
        case 1 -> new Collapsed(factor * j, i, j - 1, k - 1);
        default -> new Collapsed(factor * (i + j - k), i, j, k - 1);
      };
    }

    /** In the cell it lies in [0, 1]. Far outside it is bounded, so that a search meets no pole. */
    private static double ratio(double coordinate, double w) {
      return Math.abs(w) < AT_APEX ? 0.5 : Math.max(-1, Math.min(2, coordinate / w));
    }
  }
}
