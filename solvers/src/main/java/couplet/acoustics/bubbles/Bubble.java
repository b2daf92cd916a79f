package couplet.acoustics.bubbles;

/**
 * The equation of one bubble, for its change of volume v under the acoustic pressure p.
 *
 * <pre>v'' + d w v' + w^2 v = a v^2 + b (2 v v'' + v'^2) - eta p</pre>
 *
 * @param volume at rest, in m^3
 * @param resonance w, in rad/s
 * @param damping d, which is twice the damping ratio
 * @param gasNonlinearity a, in 1/(m^3 s^2)
 * @param inertialNonlinearity b, in 1/m^3
 * @param mobility eta, in m^4/kg
 */
record Bubble(
    double volume,
    double resonance,
    double damping,
    double gasNonlinearity,
    double inertialNonlinearity,
    double mobility) {

  /** The liquid around a bubble, and the gas in it. */
  record Media(
      double liquidDensity,
      double kinematicViscosity,
      double gasDensity,
      double gasSoundSpeed,
      double adiabaticIndex) {

    /** The pressure of the gas at rest. */
    double gasPressure() {
      return gasDensity * gasSoundSpeed * gasSoundSpeed / adiabaticIndex;
    }
  }

  static Bubble of(double radius, Media media) {
    double square = radius * radius;
    double volume = 4 * Math.PI * square * radius / 3;
    double index = media.adiabaticIndex();
    double stiffness = 3 * index * media.gasPressure() / (media.liquidDensity() * square);
    double resonance = Math.sqrt(stiffness);
    return new Bubble(
        volume,
        resonance,
        4 * media.kinematicViscosity() / (resonance * square),
        (index + 1) * stiffness / (2 * volume),
        1 / (6 * volume),
        4 * Math.PI * radius / media.liquidDensity());
  }

  /** The same bubble with a = b = 0. */
  Bubble linearised() {
    return new Bubble(volume, resonance, damping, 0, 0, mobility);
  }

  boolean isLinear() {
    return gasNonlinearity == 0 && inertialNonlinearity == 0;
  }

  /**
   * The size of v at which the quadratic model ends; infinite for a linear bubble. Beyond w^2 / a
   * the gas would push a grown bubble further out.
   */
  double range() {
    return resonance * resonance / gasNonlinearity;
  }

  /** The v'' of the linear oscillator. */
  double linearAcceleration(double change, double rate, double pressure) {
    return -resonance * (damping * rate + resonance * change) - mobility * pressure;
  }

  /** The terms in a and b. */
  double nonlinearTerms(double change, double rate, double acceleration) {
    return gasNonlinearity * change * change
        + inertialNonlinearity * (2 * change * acceleration + rate * rate);
  }

  /** The whole equation, solved for v''. */
  double acceleration(double change, double rate, double pressure) {
    return (linearAcceleration(change, rate, pressure) + nonlinearTerms(change, rate, 0))
        / (1 - 2 * inertialNonlinearity * change);
  }
}
