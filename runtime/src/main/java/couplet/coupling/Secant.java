package couplet.coupling;

import couplet.linalg.Vectors;
import java.util.Optional;

/**
 * The difference between two evaluations of one step.
 *
 * @param residual the change of the residual
 * @param output the change of the output
 * @param age how many steps with secants of their own have been accepted since
 */
record Secant(double[] residual, double[] output, int age) {
  private static final double ROUND_OFF = 16 * Math.ulp(1.0);

  /** Empty if the residual changed by round-off only: dividing by that would throw a guess away. */
  static Optional<Secant> between(Iterate older, Iterate newer) {
    double[] residual = Vectors.minus(newer.residual(), older.residual());
    double[] changes = newer.norms(residual);
    double[] sizes = newer.sizes();
    for (int port = 0; port < sizes.length; port++) {
      if (changes[port] > ROUND_OFF * sizes[port]) {
        return Optional.of(new Secant(residual, Vectors.minus(newer.output(), older.output()), 0));
      }
    }
    return Optional.empty();
  }

  /** The secant of the same change of the guess, if each output answered a factor more strongly. */
  Secant amplified(double[] factors) {
    double[] stronger = Vectors.weighted(factors, output);
    return new Secant(Vectors.sum(residual, 1, Vectors.minus(stronger, output)), stronger, age);
  }

  Secant aged() {
    return new Secant(residual, output, age + 1);
  }
}
