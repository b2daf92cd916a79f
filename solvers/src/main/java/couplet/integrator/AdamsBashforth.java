package couplet.integrator;

import couplet.fem.Entries;
import couplet.linalg.Vectors;
import couplet.participant.Sample;
import couplet.participant.Step;
import couplet.participant.Waveform;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Estimates the local error of an implicit step by comparing it with an explicit Adams-Bashforth
 * step of the same order. Both errors are multiples of one derivative of the solution, so a known
 * share of the difference is the implicit step's own (Milne's device).
 *
 * <p>The explicit step takes the mean rates of the last steps, each at its midpoint, which makes it
 * the polynomial through their ends. The rates that the integrators store would not do: an
 * impulsive start rings on in that of generalised-alpha, though the values are free of it. For the
 * same reason the initial value is never used.
 */
public final class AdamsBashforth {
  /** Keeps a history of wildly uneven steps from dividing by nothing. */
  private static final double LEAST_SHARE = 0.25;

  private final int order;
  private final String constantsName;
  private final History ends;

  /** The error constants of the steps between those ends, oldest first. */
  private double[] constants;

  /** For a method of order 1 or 2, with a name for the saved state. */
  public AdamsBashforth(String name, int order) {
    this.order = order;
    constantsName = name + ".error-constants";
    ends = new History(name + ".ends", order + 1);
    constants = new double[order];
  }

  /**
   * Notes the value at the end of a committed step. Nobody may change it afterwards.
   *
   * @param constant the step's local error for a solution whose derivative of the next higher order
   *     is one
   */
  public void add(Step step, double[] value, double constant) {
    if (!step.steady()) {
      ends.add(step.end(), value);
      constants = Arrays.copyOfRange(constants, 1, order + 1);
      constants[order - 1] = constant;
    }
  }

  /**
   * The local error of a trial that ends with a value, unless there have been too few steps.
   *
   * @param constant as for {@link #add}
   */
  public Optional<double[]> error(Step step, double[] value, double constant) {
    double[] times = ends.times();
    if (times.length <= order) {
      return Optional.empty();
    }
    double[] error = Vectors.sum(value, -1, ends.at(step.end(), times.length));
    Vectors.scale(error, constant / difference(times, step.end(), constant));
    return Optional.of(error);
  }

  /**
   * How far the two steps end apart for that solution: the polynomial's own error, and the part of
   * the implicit steps' errors that it does not foresee, which is zero on even steps.
   */
  private double difference(double[] times, double end, double constant) {
    double remainder = 1;
    double drift = 0;
    List<Sample> drifts = new ArrayList<>();
    for (int k = 0; k <= order; k++) {
      remainder *= (end - times[k]) / (k + 1);
      drifts.add(new Sample(times[k], new double[] {drift}));
      drift += k < order ? constants[k] : constant;
    }
    return Math.max(remainder + drift - new Waveform(drifts).at(end)[0], LEAST_SHARE * remainder);
  }

  public void save(Map<String, double[]> state) {
    ends.save(state);
    state.put(constantsName, constants);
  }

  /** Goes back to a saved state, of a field with so many values. */
  public void restore(Map<String, double[]> state, int size) {
    ends.restore(state, size);
    constants = Entries.sized(state, constantsName, order);
  }
}
