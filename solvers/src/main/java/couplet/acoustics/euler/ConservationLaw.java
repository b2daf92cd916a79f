package couplet.acoustics.euler;

/**
 * A hyperbolic system U_t + F(U)_x = 0. A state is {@link #size} numbers in a row of an array, from
 * the index {@code at}; results go to the same index unless another is named.
 */
interface ConservationLaw {
  /** The number of conserved quantities. */
  int size();

  /** Writes F(U). */
  void flux(double[] states, int at, double[] fluxes);

  /** The speed of the wave that is fastest to the left, with its sign. */
  double lowestSpeed(double[] states, int at);

  /** The speed of the wave that is fastest to the right, with its sign. */
  double highestSpeed(double[] states, int at);

  /**
   * Splits dF/dU = right diag(speeds) left. The matrices are written by rows from {@code to}, and
   * the speeds from zero.
   */
  void decompose(double[] state, double[] speeds, double[] left, double[] right, int to);

  /** Writes the image of a state in a wall of this velocity. It is linear in the state. */
  void reflect(double[] states, int at, double velocity, int to);

  /** Whether a state is physical. */
  boolean admits(double[] states, int at);

  /** Whether a corrected state keeps clear of the unphysical, given the low-order one. */
  boolean admitsCorrection(double[] corrected, double[] low, int at);
}
