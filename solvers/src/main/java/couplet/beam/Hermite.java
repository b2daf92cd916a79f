package couplet.beam;

/**
 * The cubic Hermite functions of one element, at one point of it: for the value and the slope at
 * its start, then for those at its end.
 *
 * @param slopes their first derivatives along the beam
 * @param bends their second derivatives
 */
record Hermite(double[] values, double[] slopes, double[] bends) {
  /**
   * The functions at a fraction s of an element of a length.
   *
   * @param lever a slope's unknown is the slope times this length
   */
  static Hermite at(double s, double length, double lever) {
    double r = 1 - s;
    double k = length / lever;
    double squared = length * length;
    return new Hermite(
        new double[] {r * r * (1 + 2 * s), k * s * r * r, s * s * (1 + 2 * r), -k * s * s * r},
        new double[] {
          -6 * s * r / length, r * (1 - 3 * s) / lever, 6 * s * r / length, s * (1 - 3 * r) / lever
        },
        new double[] {
          6 * (s - r) / squared,
          k * (6 * s - 4) / squared,
          6 * (r - s) / squared,
          k * (6 * s - 2) / squared
        });
  }
}
