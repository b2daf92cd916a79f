package couplet.acoustics.bubbles;

/** An explicit Runge-Kutta method in which each stage starts along the slope of the one before. */
enum RungeKutta {
  /** Vanhille (2021) calls it second order, but it is first. */
  FORWARD_EULER(1, new int[] {0}, new double[] {1}),
  RK4(4, new int[] {0, 1, 1, 2}, new double[] {1.0 / 6, 1.0 / 3, 1.0 / 3, 1.0 / 6});

  private final int order;

  @SuppressWarnings("ImmutableEnumChecker") // never changed, and never handed out
  private final int[] halves;

  @SuppressWarnings("ImmutableEnumChecker")
  private final double[] weights;

  RungeKutta(int order, int[] halves, double[] weights) {
    this.order = order;
    this.halves = halves;
    this.weights = weights;
  }

  int order() {
    return order;
  }

  int stages() {
    return weights.length;
  }

  /** How far into the step a stage lies, in half steps. */
  int halves(int stage) {
    return halves[stage];
  }

  double weight(int stage) {
    return weights[stage];
  }

  /** The step beyond which a small free oscillation grows. */
  double stableStep(Bubble bubble) {
    // RK4 is stable on the left half of a disc of radius 2.6. Euler needs |1 + h s| <= 1.
    return this == RK4
        ? 2.6 / fastestRate(bubble)
        : Math.min(bubble.damping() / bubble.resonance(), 2 / fastestRate(bubble));
  }

  /** The default step. Euler cancels w h of the damping d, so it may take a hundredth of that. */
  double accurateStep(Bubble bubble) {
    return this == RK4 ? 0.1 / fastestRate(bubble) : stableStep(bubble) / 100;
  }

  /** The largest |s| with s^2 + d w s + w^2 = 0. */
  private static double fastestRate(Bubble bubble) {
    double ratio = bubble.damping() / 2;
    return bubble.resonance() * (ratio > 1 ? ratio + Math.sqrt(ratio * ratio - 1) : 1);
  }
}
