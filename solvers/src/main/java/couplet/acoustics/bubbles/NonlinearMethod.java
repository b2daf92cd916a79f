package couplet.acoustics.bubbles;

/** How the nonlinear terms are dealt with. */
sealed interface NonlinearMethod {
  /** The equation is solved for v'', and marched once. */
  record Direct() implements NonlinearMethod {}

  /**
   * The linear iteration of Vanhille (2021). Each sweep marches the linear oscillator through the
   * window, forced by the nonlinear terms of the sweep before.
   *
   * @param tolerance the change in a sweep that ends it, over the volume at rest: the 2-norm over
   *     the inner steps, of v and of v' / w alike
   * @param maxIterations the most iterations after the first, linear one
   */
  record LinearIteration(double tolerance, int maxIterations) implements NonlinearMethod {}
}
