package couplet.acoustics.bubbles;

/** How the nonlinear terms are dealt with. */
sealed interface NonlinearMethod {
  /** The equation is solved for v'', and marched once. */
  record Direct() implements NonlinearMethod {}

  /**
   * The linear iteration of Vanhille (2021). Each iteration marches the linear oscillator through
   * the window, forced by the nonlinear terms of the iteration before.
   *
   * @param tolerance the change in an iteration that ends it, over the volume at rest: the 2-norm
   *     over the inner steps, of v and of v' / w alike. The paper holds v and v' to one bound,
   *     though their units differ; this rule gives its 7 and 26 iterations for 1e-1 and 1e-10, and
   *     its count for 1e-20 lies below round-off
   * @param maxIterations the most iterations after the first, linear one
   */
  record LinearIteration(double tolerance, int maxIterations) implements NonlinearMethod {}
}
