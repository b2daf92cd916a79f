package couplet.fem;

import couplet.linalg.Vectors;
import couplet.participant.Step;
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
  private final int order;
  private final History ends;

  /** For a method of order 1 or 2, with a name for the saved state. */
  public AdamsBashforth(String name, int order) {
    this.order = order;
    ends = new History(name + ".ends", order + 1);
  }

  /** Notes the value at the end of a committed step. Nobody may change it afterwards. */
  public void add(Step step, double[] value) {
    ends.add(step.end(), value);
  }

  /**
   * The local error of a trial that ends with a value, unless there have been too few steps.
   *
   * @param constant that error for a solution whose derivative of the next higher order is one
   */
  public Optional<double[]> error(Step step, double[] value, double constant) {
    double[] times = ends.times();
    if (times.length <= order) {
      return Optional.empty();
    }
    double difference = 1;
    for (int k = 0; k < times.length; k++) {
      difference *= (step.end() - times[k]) / (k + 1);
    }
    double[] error = Vectors.sum(value, -1, ends.at(step.end(), times.length));
    Vectors.scale(error, constant / difference);
    return Optional.of(error);
  }

  public void save(Map<String, double[]> state) {
    ends.save(state);
  }

  public void restore(Map<String, double[]> state) {
    ends.restore(state);
  }
}
