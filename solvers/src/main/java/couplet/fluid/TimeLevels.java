package couplet.fluid;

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
record TimeLevels(double[] last, double[] earlier, double[] rate) {
  static TimeLevels start(double[] value) {
    return new TimeLevels(value, value, new double[value.length]);
  }

  static TimeLevels restore(String name, Map<String, double[]> state) {
    return new TimeLevels(
        Entries.of(state, name),
        Entries.of(state, name + ".earlier"),
        Entries.of(state, name + ".rate"));
  }

  void save(String name, Map<String, double[]> state) {
    state.put(name, last);
    state.put(name + ".earlier", earlier);
    state.put(name + ".rate", rate);
  }

  /** The value at the stage, from that at the end of the step. */
  double[] atStage(RateFormula formula, double[] end) {
    return Vectors.between(last, end, formula.stage());
  }

  /** The rate at the stage, from the value there. The vector may go on with other fields. */
  double[] rateAtStage(RateFormula formula, double[] value) {
    double[] result = new double[last.length];
    double weight = formula.weight();
    double earlierWeight = formula.earlierWeight();
    double rateWeight = formula.rateWeight();
    for (int i = 0; i < result.length; i++) {
      result[i] =
          weight * (value[i] - last[i])
              + earlierWeight * (earlier[i] - last[i])
              + rateWeight * rate[i];
    }
    return result;
  }

  /** The levels after a step with this value at its stage. */
  TimeLevels advance(RateFormula formula, double[] value) {
    return new TimeLevels(
        Vectors.between(last, Arrays.copyOf(value, last.length), 1 / formula.stage()),
        last,
        Vectors.between(rate, rateAtStage(formula, value), 1 / formula.inertia()));
  }
}
