package couplet.acoustics.wave;

/**
 * The weights of one step (Kumar et al., 2024). Their c1 is the key old-rate-weight; with 0 it is
 * leapfrog.
 *
 * <pre>
 * new rate = rate + span p''
 * new p = p + size (c1 rate + (1 - c1) new rate)
 * </pre>
 *
 * @param previous the size of the step before; zero at the start, which makes that second order
 */
record Leap(double size, double previous, double c1) {
  /** The time between the middles of the two steps. */
  double span() {
    return (size + previous) / 2;
  }

  double oldWeight() {
    return size * c1;
  }

  double newWeight() {
    return size * (1 - c1);
  }
}
