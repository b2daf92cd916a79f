package couplet.coupling;

import couplet.linalg.Vectors;

/**
 * One evaluation of the fixed-point map of a step. The vectors hold all samples of all lagged
 * ports, port after port. Nobody changes the arrays.
 *
 * @param guess the values that went in
 * @param output the values that came out
 * @param portEnds the index after each port's last entry
 */
public record Iterate(double[] guess, double[] output, int[] portEnds) {
  /** The evaluation of a map on one port. */
  public static Iterate of(double[] guess, double[] output) {
    return new Iterate(guess, output, new int[] {guess.length});
  }

  /** Output minus guess, in a new array. */
  public double[] residual() {
    return Vectors.minus(output, guess);
  }
}
