package couplet.acoustics.wave;

/**
 * The nodal fields at one time.
 *
 * @param pressure at that time
 * @param rate its time derivative in the middle of the step before, or at time zero
 */
record Level(double[] pressure, double[] rate) {
  /** Rest, on this many nodes. */
  static Level ofSize(int nodes) {
    return new Level(new double[nodes], new double[nodes]);
  }

  /** Changes a new rate, and the pressure that came from it. */
  void kick(int node, double change, Leap leap) {
    rate[node] += change;
    pressure[node] += leap.newWeight() * change;
  }
}
