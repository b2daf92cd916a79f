package couplet.solid;

/**
 * First Piola-Kirchhoff stress as a function of the displacement gradient. An instance serves one
 * thread.
 *
 * <p>Each law's energy is a part in mu plus lambda / 2 times the square of a dilation. A cell that
 * smooths the dilation takes the law with lambda = 0, and gives it the resulting tension.
 */
interface StressLaw {
  /**
   * Writes the stress, and keeps what {@link #change} needs.
   *
   * @param tension what is added to lambda times the dilation
   */
  void stress(double[] gradient, double tension, double[] stress);

  /** Writes the change of the last stress with a change of its gradient, at the same tension. */
  void change(double[] gradientChange, double[] stressChange);

  /** Returns the dilation, and writes its derivative with respect to the gradient. */
  double dilation(double[] gradient, double[] slope);

  /** The strain across the plane that the law itself chose for the last stress. */
  default double thickening() {
    return 0;
  }
}
