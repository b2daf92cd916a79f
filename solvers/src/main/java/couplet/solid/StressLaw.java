package couplet.solid;

/**
 * First Piola-Kirchhoff stress as a function of the displacement gradient. An instance serves one
 * thread.
 */
interface StressLaw {
  /** Writes the stress, and keeps what {@link #change} needs. */
  void stress(double[] gradient, double[] stress);

  /** Writes the change of the last stress with a change of its gradient. */
  void change(double[] gradientChange, double[] stressChange);
}
