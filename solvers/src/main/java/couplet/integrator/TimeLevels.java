package couplet.integrator;

import couplet.fem.Entries;
import couplet.linalg.Vectors;
import java.util.Arrays;
import java.util.Map;

/**
 * What the time integrators remember of a nodal vector.
 *
 * @param last its committed value
 * @param earlier its value a step before
 * @param rate its committed rate
 */
public record TimeLevels(double[] last, double[] earlier, double[] rate) {
  public static TimeLevels start(double[] value) {
    return new TimeLevels(value, value, new double[value.length]);
  }

  /** The levels that were saved under a name, which must be as long as these. */
  public TimeLevels restored(String name, Map<String, double[]> state) {
    return new TimeLevels(
        Entries.sized(state, name, last.length),
        Entries.sized(state, name + ".earlier", last.length),
        Entries.sized(state, name + ".rate", last.length));
  }

  public void save(String name, Map<String, double[]> state) {
    state.put(name, last);
    state.put(name + ".earlier", earlier);
    state.put(name + ".rate", rate);
  }

  /** Writes the value at the stage, from that at the end of the step. */
  public void atStage(RateFormula formula, double[] end, double[] out) {
    double earliness = 1 - formula.stage();
    for (int i = 0; i < out.length; i++) {
      out[i] = end[i] - earliness * (end[i] - last[i]);
    }
  }

  /**
   * Writes the rate at the stage, from the value there. That may go on with other fields, or be the
   * same array.
   */
  public void rateAtStage(RateFormula formula, double[] value, double[] out) {
    double weight = formula.weight();
    double earlierWeight = formula.earlierWeight();
    double rateWeight = formula.rateWeight();
    for (int i = 0; i < out.length; i++) {
      out[i] =
          weight * (value[i] - last[i])
              + earlierWeight * (earlier[i] - last[i])
              + rateWeight * rate[i];
    }
  }

  /** The levels after a step with this value at its stage. */
  public TimeLevels advanceFromStage(RateFormula formula, double[] value) {
    return advance(formula, endFromStage(formula, value));
  }

  /** The value at the end of a step with this value at its stage. */
  public double[] endFromStage(RateFormula formula, double[] value) {
    return Vectors.between(last, Arrays.copyOf(value, last.length), 1 / formula.stage());
  }

  /** The levels after a step that ends with this value. */
  public TimeLevels advance(RateFormula formula, double[] end) {
    double[] next = new double[last.length];
    atStage(formula, end, next);
    rateAtStage(formula, next, next);
    for (int i = 0; i < next.length; i++) {
      next[i] = rate[i] + (next[i] - rate[i]) / formula.inertia();
    }
    return new TimeLevels(end, last, next);
  }
}
