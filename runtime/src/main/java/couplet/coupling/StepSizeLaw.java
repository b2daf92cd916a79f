package couplet.coupling;

import couplet.linalg.Vectors;
import couplet.participant.Step;
import couplet.state.SavedState;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * Carries secants from one step size to another. Each port's response to a change of the guess is
 * taken to go with a power of the step size: -2 for the pressure of an added mass, 2 for a light
 * body's displacement, 0 for a spring. The powers are measured whenever the step size changes.
 */
final class StepSizeLaw {
  /** Sizes whose ratio has a smaller logarithm are the same. */
  private static final double SAME_SIZE = 1e-6;

  /** The share by which a response is taken to be mismeasured, so a small change teaches little. */
  private static final double NOISE = 0.1;

  private static final double LARGEST_POWER = 4;

  private double acceptedSize;
  private double[] acceptedPowers = new double[0];
  private double size;
  private double[] powers = new double[0];

  void begin(Step step) {
    size = step.size();
    powers = acceptedPowers;
  }

  /** Whether this step differs from the one that the history belongs to. */
  boolean changed() {
    return size > 0 && acceptedSize > 0 && Math.abs(logRatio()) > SAME_SIZE;
  }

  private double logRatio() {
    return StrictMath.log(size / acceptedSize);
  }

  /** The history as it would have been at this step size, for the ports of an evaluation. */
  List<Secant> carry(List<Secant> history, Iterate iterate) {
    if (!changed() || powers.length != iterate.portEnds().length) {
      return history;
    }
    double[] factors =
        iterate.spread(
            Arrays.stream(powers).map(power -> StrictMath.exp(power * logRatio())).toArray());
    return history.stream().map(secant -> secant.amplified(factors)).toList();
  }

  /**
   * Corrects the powers from a step's first two evaluations. The second guess is the output that
   * the carried history foretold, so the true output shows by what factor it was wrong.
   */
  void measure(Iterate first, Iterate second) {
    double[] foretold = Vectors.minus(second.guess(), first.output());
    double[] found = Vectors.minus(second.output(), first.output());
    int[] ends = first.portEnds();
    double logRatio = logRatio();
    powers = Arrays.copyOf(powers, ends.length);
    for (int port = 0; port < ends.length; port++) {
      int start = first.start(port);
      double factor =
          Vectors.dot(found, foretold, start, ends[port])
              / Vectors.dot(foretold, foretold, start, ends[port]);
      if (factor > 0 && Double.isFinite(factor)) {
        double power =
            powers[port]
                + StrictMath.log(factor) * logRatio / (logRatio * logRatio + NOISE * NOISE);
        powers[port] = Math.max(-LARGEST_POWER, Math.min(LARGEST_POWER, power));
      }
    }
  }

  /** Notes that the history now belongs to this step. */
  void accept() {
    acceptedSize = size;
    acceptedPowers = powers;
  }

  void save(Map<String, double[]> state) {
    state.put("step-size", new double[] {acceptedSize});
    state.put("step-size-powers", acceptedPowers);
  }

  void restore(Map<String, double[]> state) {
    acceptedSize = SavedState.number(state, "step-size");
    acceptedPowers = SavedState.entry(state, "step-size-powers");
  }
}
