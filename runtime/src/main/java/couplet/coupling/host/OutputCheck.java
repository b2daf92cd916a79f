package couplet.coupling.host;

import couplet.participant.NumericalException;
import couplet.participant.Port;
import couplet.participant.Sample;
import couplet.participant.Step;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Holds a participant's outputs against the contract, before anyone else sees them. */
final class OutputCheck {
  /** The share of a step by which summed substeps may overshoot its end. */
  private static final double OVERSHOOT = 1e-9;

  private OutputCheck() {}

  /**
   * Returns the samples if they are sound.
   *
   * @throws NumericalException if a value is not finite
   * @throws IllegalStateException if the participant broke the contract
   */
  static List<Sample> checked(Port port, @Nullable List<Sample> samples, Step step) {
    String output = "output \"" + port.name() + "\"";
    if (samples == null || samples.isEmpty()) {
      throw new IllegalStateException("it gave no values for its " + output);
    }
    if (step.steady() && samples.size() > 1) {
      throw new IllegalStateException("its " + output + " has several samples in a steady run");
    }
    double before = step.start();
    for (Sample sample : samples) {
      if (!step.steady()
          && !(sample.time() > before && sample.time() <= step.end() + OVERSHOOT * step.size())) {
        throw new IllegalStateException(
            "its "
                + output
                + " has a sample at t = "
                + sample.time()
                + ", but times must rise within ("
                + step.start()
                + ", "
                + step.end()
                + "]");
      }
      before = sample.time();
      double[] values = sample.values();
      if (values.length != port.size()) {
        throw new IllegalStateException(
            "its " + output + " has " + values.length + " values in place of " + port.size());
      }
      for (int i = 0; i < values.length; i++) {
        if (!Double.isFinite(values[i])) {
          throw new NumericalException(
              "its "
                  + output
                  + " holds "
                  + values[i]
                  + " at "
                  + Arrays.toString(port.grid().point(i / port.components()))
                  + ".");
        }
      }
    }
    return samples;
  }
}
