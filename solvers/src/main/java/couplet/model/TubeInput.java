package couplet.model;

import couplet.participant.Step;
import couplet.participant.Waveform;
import java.util.Map;

/**
 * The input of a tube's participant at the end of a step.
 *
 * @param values point by point
 * @param weight their derivative with respect to the input's newest sample
 */
record TubeInput(double[] values, double weight) {
  /** An input that no exchange feeds keeps the values that it has. */
  static TubeInput of(Map<String, Waveform> inputs, String name, Step step, double[] unfed) {
    Waveform input = inputs.get(name);
    return input == null
        ? new TubeInput(unfed, 0)
        : new TubeInput(input.view(step.end()), input.newestWeight(step.end()));
  }
}
