package couplet.coupling.predictor;

import couplet.participant.Sample;
import java.util.List;

/** Gives the first guess of a step from the steps before. It has no state. */
public interface Predictor {
  /** The number of committed samples that it can use. */
  int depth();

  /**
   * The values at a time.
   *
   * @param history the last sample of each committed step, newest first: from one up to {@link
   *     #depth}
   */
  double[] predict(List<Sample> history, double time);

  /** The same, for a port whose sender gave the time derivative of its committed values. */
  default double[] predict(List<Sample> history, double[] rate, double time) {
    return predict(history, time);
  }

  /** Whether senders are to be asked for their rates before each step. */
  default boolean usesRates() {
    return false;
  }
}
