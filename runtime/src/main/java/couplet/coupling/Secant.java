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
    double[] size = Scaling.VALUE.weights(newer);
    if (!(Vectors.norm(Vectors.weighted(size, residual)) > ROUND_OFF)) {
      return Optional.empty();
    }
    return Optional.of(new Secant(residual, Vectors.minus(newer.output(), older.output()), 0));
  }

  Secant aged() {
    return new Secant(residual, output, age + 1);
  }
}
