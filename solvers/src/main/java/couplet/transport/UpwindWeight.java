package couplet.transport;

/** The share z of full upwinding, as an odd function of the cell's Peclet number. */
enum UpwindWeight {
  /** coth(Pe / 2) - 2 / Pe, which is exact at the nodes of a line. */
  OPTIMAL,
  /** 1 - 2 / Pe above Pe = 2: the least that prevents wiggles. */
  CRITICAL,
  /** Pe / 6, up to one: the two asymptotes of the optimal weight. */
  CLIPPED;

  /** Below this Peclet number the optimal formula cancels, and its series is good to round-off. */
  private static final double SERIES_LIMIT = 0.05;

  double value(double peclet) {
    double size = Math.abs(peclet);
    double squared = peclet * peclet;
    return switch (this) {
      case OPTIMAL ->
          size < SERIES_LIMIT
              ? peclet * (1.0 / 6 - squared * (1.0 / 360 - squared / 15120))
              : 1 / StrictMath.tanh(peclet / 2) - 2 / peclet;
      case CRITICAL -> size <= 2 ? 0 : Math.signum(peclet) - 2 / peclet;
      case CLIPPED -> size < 6 ? peclet / 6 : Math.signum(peclet);
    };
  }

  /** The derivative with respect to the Peclet number. */
  double slope(double peclet) {
    double size = Math.abs(peclet);
    double squared = peclet * peclet;
    return switch (this) {
      case OPTIMAL -> {
        if (size < SERIES_LIMIT) {
          yield 1.0 / 6 - squared * (1.0 / 120 - squared / 3024);
        }
        double coth = 1 / StrictMath.tanh(peclet / 2);
        yield 2 / squared - (coth * coth - 1) / 2;
      }
      case CRITICAL -> size <= 2 ? 0 : 2 / squared;
      case CLIPPED -> size < 6 ? 1.0 / 6 : 0;
    };
  }
}
