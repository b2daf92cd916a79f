package couplet.testkit;

import couplet.coupling.Accelerator;
import couplet.coupling.Accelerators;
import couplet.coupling.Iterate;
import couplet.linalg.Vectors;
import couplet.participant.NumericalException;
import couplet.participant.Settings;
import couplet.participant.Step;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Runs an accelerator on a bare map x -> f(x), without participants or actors. An instance is
 * immutable: each option gives a new one.
 *
 * <p>Steps have size 1, so step n ends at time n. Each starts from the solution of the one before,
 * and has converged when, for every port, |f(x) - x| is at most the tolerance times |f(x)|, or is
 * round-off beside the largest |f(x)| of the earlier solutions.
 */
public final class FixedPoint {
  private static final double ROUND_OFF = 1e-14;

  private final BiFunction<Step, double[], double[]> map;
  private final double[] start;
  private final int[] portEnds;
  private final int steps;
  private final double tolerance;
  private final int maxIterations;

  /**
   * What happened in one step.
   *
   * @param converged whether it met the tolerance
   * @param guesses every x at which the map was evaluated
   * @param residuals |f(x) - x| for each of them, in the 2-norm
   * @param value the last f(x)
   */
  public record Solved(
      boolean converged, List<double[]> guesses, double[] residuals, double[] value) {
    /** The evaluations of the map. */
    public int iterations() {
      return guesses.size();
    }
  }

  /**
   * What happened in a run.
   *
   * @param steps up to the first that did not converge
   */
  public record Result(List<Solved> steps) {
    /** Whether all steps converged. */
    public boolean converged() {
      return steps.stream().allMatch(Solved::converged);
    }

    /** The evaluations of the map in each step. */
    public int[] iterations() {
      return steps.stream().mapToInt(Solved::iterations).toArray();
    }

    /**
     * The fixed point of the last step.
     *
     * @throws AssertionError with the residuals, if a step did not converge
     */
    public double[] solution() {
      Solved last = steps.get(steps.size() - 1);
      if (!last.converged()) {
        throw new AssertionError(
            "Step "
                + steps.size()
                + " did not converge. Its residuals were "
                + Arrays.toString(last.residuals())
                + ".");
      }
      return last.value();
    }
  }

  private FixedPoint(
      BiFunction<Step, double[], double[]> map,
      double[] start,
      int[] portEnds,
      int steps,
      double tolerance,
      int maxIterations) {
    if (steps < 1 || maxIterations < 1 || !(tolerance >= 0)) {
      throw new IllegalArgumentException(
          "steps and iterations must be at least 1, and the tolerance at least 0");
    }
    this.map = map;
    this.start = start;
    this.portEnds = portEnds;
    this.steps = steps;
    this.tolerance = tolerance;
    this.maxIterations = maxIterations;
  }

  /** One step of a map from a first guess, to a tolerance of 1e-8 in at most 100 iterations. */
  public static FixedPoint of(UnaryOperator<double[]> map, double... start) {
    return of((step, guess) -> map.apply(guess), start);
  }

  /** The same for a map that changes from step to step. */
  public static FixedPoint of(BiFunction<Step, double[], double[]> map, double... start) {
    return new FixedPoint(map, start.clone(), new int[] {start.length}, 1, 1e-8, 100);
  }

  /** The number of steps. */
  public FixedPoint steps(int count) {
    return new FixedPoint(map, start, portEnds, count, tolerance, maxIterations);
  }

  /** The relative residual at which a step has converged. */
  public FixedPoint tolerance(double relative) {
    return new FixedPoint(map, start, portEnds, steps, relative, maxIterations);
  }

  /** The evaluations after which a step has failed. */
  public FixedPoint maxIterations(int count) {
    return new FixedPoint(map, start, portEnds, steps, tolerance, count);
  }

  /** Splits x into ports of these sizes, which are scaled and judged one by one. */
  public FixedPoint ports(int... sizes) {
    if (Arrays.stream(sizes).sum() != start.length
        || Arrays.stream(sizes).anyMatch(size -> size < 1)) {
      throw new IllegalArgumentException(
          "the ports' sizes must be positive and add up to " + start.length);
    }
    int[] ends = sizes.clone();
    Arrays.parallelPrefix(ends, Integer::sum);
    return new FixedPoint(map, start, ends, steps, tolerance, maxIterations);
  }

  /**
   * Runs the accelerator that a {@code coupling.accelerator} block describes, as in {@code "type =
   * aitken"}.
   */
  public Result run(String settings) {
    return run(Accelerators.create(Settings.parse(settings)));
  }

  /**
   * Runs an accelerator. Divergence, NaN and a {@link NumericalException} of the accelerator end
   * the run with a step that has not converged.
   */
  public Result run(Accelerator accelerator) {
    List<Solved> solved = new ArrayList<>();
    double[] peaks = new double[portEnds.length];
    double[] guess = start.clone();
    for (int n = 0; n < steps; n++) {
      Solved step = solve(accelerator, Step.between(n, n + 1.0), guess, peaks);
      solved.add(step);
      if (!step.converged()) {
        break;
      }
      guess = step.value();
      for (int port = 0; port < peaks.length; port++) {
        peaks[port] = Math.max(peaks[port], norm(guess, port));
      }
    }
    return new Result(List.copyOf(solved));
  }

  private Solved solve(Accelerator accelerator, Step step, double[] first, double[] peaks) {
    List<Iterate> iterates = new ArrayList<>();
    accelerator.begin(step);
    double[] guess = first;
    while (true) {
      Iterate iterate =
          new Iterate(guess, sized(map.apply(step, guess.clone()).clone(), "The map"), portEnds);
      iterates.add(iterate);
      double[] residual = iterate.residual();
      if (!Double.isFinite(Vectors.norm(residual) + Vectors.norm(iterate.output()))) {
        return solved(false, iterates);
      }
      if (IntStream.range(0, peaks.length)
          .allMatch(
              port ->
                  norm(residual, port)
                      <= Math.max(
                          tolerance * norm(iterate.output(), port), ROUND_OFF * peaks[port]))) {
        accelerator.accept(iterate);
        return solved(true, iterates);
      }
      if (iterates.size() == maxIterations) {
        return solved(false, iterates);
      }
      try {
        guess = sized(accelerator.next(iterate), "The accelerator");
      } catch (NumericalException gaveUp) {
        return solved(false, iterates);
      }
    }
  }

  private double[] sized(double[] values, String source) {
    if (values.length != start.length) {
      throw new AssertionError(
          source + " gave " + values.length + " values in place of " + start.length + ".");
    }
    return values;
  }

  private double norm(double[] values, int port) {
    return Math.sqrt(
        Vectors.dot(values, values, port == 0 ? 0 : portEnds[port - 1], portEnds[port]));
  }

  private static Solved solved(boolean converged, List<Iterate> iterates) {
    return new Solved(
        converged,
        iterates.stream().map(Iterate::guess).toList(),
        iterates.stream().mapToDouble(iterate -> Vectors.norm(iterate.residual())).toArray(),
        iterates.get(iterates.size() - 1).output());
  }
}
