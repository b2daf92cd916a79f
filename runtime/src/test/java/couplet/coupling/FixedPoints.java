package couplet.coupling;

import couplet.linalg.Vectors;
import couplet.participant.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Bare maps, and the iteration that an accelerator serves. */
final class FixedPoints {
  private FixedPoints() {}

  static boolean converged(Iterate iterate, double tolerance) {
    double[] changes = iterate.norms(iterate.residual());
    double[] sizes = iterate.sizes();
    return IntStream.range(0, sizes.length)
        .allMatch(port -> changes[port] <= tolerance * sizes[port]);
  }

  /** Solves one step from zero, and gives every guess. */
  static List<double[]> solve(
      Accelerator accelerator, Step step, UnaryOperator<double[]> map, int... portEnds) {
    accelerator.begin(step);
    List<double[]> guesses = new ArrayList<>(List.of(new double[portEnds[portEnds.length - 1]]));
    while (guesses.size() < 300) {
      double[] guess = guesses.get(guesses.size() - 1);
      Iterate iterate = new Iterate(guess, map.apply(guess), portEnds);
      if (converged(iterate, 1e-8)) {
        accelerator.accept(iterate);
        return guesses;
      }
      guesses.add(accelerator.next(iterate));
    }
    throw new AssertionError("no convergence");
  }

  /** A map near x -> b - x, on which plain iteration goes nowhere. */
  static UnaryOperator<double[]> affine(int size, long matrixSeed, long shiftSeed) {
    Random random = new Random(matrixSeed);
    double[][] rows =
        Stream.generate(() -> random.doubles(size, -1.0 / size, 1.0 / size).toArray())
            .limit(size)
            .toArray(double[][]::new);
    double[] shift = new Random(~shiftSeed * 0x9E3779B97F4A7C15L).doubles(size, -1, 1).toArray();
    return x ->
        IntStream.range(0, size)
            .mapToDouble(i -> shift[i] - x[i] + Vectors.dot(rows[i], x))
            .toArray();
  }
}
