package couplet.transport;

/** Trial and test functions along one axis of a cell, which depend on its Peclet number there. */
sealed interface LineBasis {
  /**
   * Adds the functions at a place between 0 and 1, and their derivatives by the Peclet number.
   *
   * @param places those of the layers
   * @param first the layer at 0
   */
  void add(
      double[] places, int first, double peclet, double place, LineFactors out, LineFactors slopes);

  /** Whether nodes beyond the cell have test functions in it. */
  default boolean testsBeyond() {
    return false;
  }

  /** Hats, tested with hats that lean by 3 z s (1 - s) (Christie and others, 1976). */
  record Biased(UpwindWeight weight) implements LineBasis {
    @Override
    public void add(
        double[] places,
        int first,
        double peclet,
        double place,
        LineFactors out,
        LineFactors slopes) {
      out.addTrialHats(first, place, 1);
      out.addTestHats(first, place);
      double bubble = 3 * place * (1 - place);
      pass(out.test, first, weight.value(peclet) * bubble);
      pass(slopes.test, first, weight.slope(peclet) * bubble);
    }
  }

  /**
   * E = (exp(Pe s) - 1) / (exp(Pe) - 1) and 1 - E, tested with hats. No Gauss rule resolves their
   * layer, but a hat sees only their projections on linear functions. With the optimal weight z:
   *
   * <pre>E ~ (1 - z) / 2 + 6 (z / Pe) (s - 1/2),   E' ~ 1 + 6 z (s - 1/2)</pre>
   */
  record Exponential() implements LineBasis {
    /** Ends the continued fraction where it is good to round-off. */
    private static final int LAST_DENOMINATOR = 21;

    @Override
    public void add(
        double[] places,
        int first,
        double peclet,
        double place,
        LineFactors out,
        LineFactors slopes) {
      double ratio;
      double ratioSlope;
      if (Math.abs(peclet) < 2) {
        // The formula for z cancels here. With q = Pe^2 / 4, z / Pe = 1 / (2 (3 + q / (5 + ...))).
        double q = peclet * peclet / 4;
        double tail = LAST_DENOMINATOR;
        double tailSlope = 0;
        for (int odd = LAST_DENOMINATOR - 2; odd >= 3; odd -= 2) {
          tailSlope = (peclet / 2 - q * tailSlope / tail) / tail;
          tail = odd + q / tail;
        }
        ratio = 1 / (2 * tail);
        ratioSlope = -ratio * tailSlope / tail;
      } else {
        ratio = UpwindWeight.OPTIMAL.value(peclet) / peclet;
        ratioSlope = (UpwindWeight.OPTIMAL.slope(peclet) - ratio) / peclet;
      }
      double weight = ratio * peclet;
      double slope = ratio + ratioSlope * peclet;
      double arm = 6 * place - 3;
      out.addTestHats(first, place);
      out.addTrialHats(first, 0.5, 1);
      pass(out.trial[0], first, ratio * arm - weight / 2);
      pass(out.trial[1], first, weight * arm);
      pass(slopes.trial[0], first, ratioSlope * arm - slope / 2);
      pass(slopes.trial[1], first, slope * arm);
    }
  }

  /**
   * Lagrange polynomials through the cell's nodes and some upstream (Steffler, 1989). Where the
   * line has too few upstream, the next ones downstream take their place.
   *
   * @param reach the number of upstream nodes
   * @param testsBeyond whether the test functions are these too, and not hats
   */
  record Upstream(int reach, boolean testsBeyond) implements LineBasis {
    /** Below this Peclet number both directions blend, lest the equations jump as a flow turns. */
    private static final double TURNING = 0.05;

    @Override
    public void add(
        double[] places,
        int first,
        double peclet,
        double place,
        LineFactors out,
        LineFactors slopes) {
      double x = Math.max(-1, Math.min(1, peclet / TURNING));
      double forward = 0.5 + x * (15 - x * x * (10 - 3 * x * x)) / 16;
      double forwardSlope = 15 * (1 - x * x) * (1 - x * x) / (16 * TURNING);
      int count = Math.min(places.length, reach + 2);
      int behind = Math.max(0, Math.min(first - reach, places.length - count));
      int ahead = Math.min(first, places.length - count);
      addPolynomials(places, behind, count, place, forward, out);
      addPolynomials(places, ahead, count, place, 1 - forward, out);
      addPolynomials(places, behind, count, place, forwardSlope, slopes);
      addPolynomials(places, ahead, count, place, -forwardSlope, slopes);
      if (testsBeyond) {
        System.arraycopy(out.trial[0], 0, out.test, 0, places.length);
        System.arraycopy(slopes.trial[0], 0, slopes.test, 0, places.length);
      } else {
        out.addTestHats(first, place);
      }
    }

    private static void addPolynomials(
        double[] places, int from, int count, double place, double share, LineFactors out) {
      for (int i = from; share != 0 && i < from + count; i++) {
        double value = share;
        double slope = 0;
        double curvature = 0;
        for (int k = from; k < from + count; k++) {
          if (k != i) {
            double span = places[i] - places[k];
            double arm = place - places[k];
            curvature = (curvature * arm + 2 * slope) / span;
            slope = (slope * arm + value) / span;
            value = value * arm / span;
          }
        }
        out.trial[0][i] += value;
        out.trial[1][i] += slope;
        out.trial[2][i] += curvature;
      }
    }
  }

  /** Moves an amount from the cell's first function to its second, which keeps their sum. */
  private static void pass(double[] functions, int first, double amount) {
    functions[first] -= amount;
    functions[first + 1] += amount;
  }
}
