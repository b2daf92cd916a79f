package couplet.acoustics.westervelt;

/**
 * A uniform fluid, as the Westervelt equation sees it.
 *
 * @param speed c, of weak sound, in m/s
 * @param density rho, in kg/m^3
 * @param steepening b = beta / (rho c^2), in 1/Pa
 * @param damping alpha, in mu = alpha |p|^g; mu is in 1/s
 * @param exponent g
 * @param diffusivity delta, in m^2/s
 */
record Fluid(
    double speed,
    double density,
    double steepening,
    double damping,
    double exponent,
    double diffusivity) {
  /** The factor theta of p_tt. Sound travels at c / sqrt(theta). */
  double inertia(double pressure) {
    return 1 - 2 * steepening * pressure;
  }

  /** The factor mu of p_t. */
  double friction(double pressure) {
    return damping == 0 ? 0 : damping * StrictMath.pow(Math.abs(pressure), exponent);
  }
}
