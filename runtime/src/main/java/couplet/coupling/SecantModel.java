package couplet.coupling;

import java.util.List;

/** A linear model of how the output changes with the residual, within one attempt at a step. */
interface SecantModel {
  /** Builds the model of one method. */
  @FunctionalInterface
  interface Factory {
    /**
     * Takes secants newest first.
     *
     * @param current those of this step
     * @param history what {@link #history} gave at the end of the last step
     * @param weights of the residual's entries
     */
    SecantModel create(List<Secant> current, List<Secant> history, double[] weights);
  }

  /** Learns the newest secant. */
  void add(Secant secant);

  /** Whether it knows nothing. */
  boolean isEmpty();

  /** The change of the output that goes with a change of the residual. */
  double[] outputChange(double[] residualChange);

  /** What the next step is to know. */
  List<Secant> history();
}
