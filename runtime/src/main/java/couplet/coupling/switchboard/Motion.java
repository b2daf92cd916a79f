package couplet.coupling.switchboard;

import couplet.linalg.Vectors;
import couplet.participant.Port;
import couplet.participant.Sample;
import couplet.participant.Step;
import couplet.state.SavedState;
import java.util.List;
import java.util.Map;

/**
 * The part of a lagged port's values that a short step must resolve. For a field such as a
 * displacement it is the second difference in time, to which an added mass answers. For a load it
 * is the distance from the initial load, so that an ambient pressure does not hide the rest. The
 * largest so far counts, so that either may pass through zero.
 */
final class Motion {
  /** An impulsive start is in the second differences of these first steps, and sets no scale. */
  private static final int STARTING_STEPS = 3;

  /** The share of a value that lies in its last digits. */
  private static final double LAST_DIGITS = 4 * Math.ulp(1.0);

  /** A uniform motion has no second difference. It is resolved to this share of the first. */
  private static final double UNIFORM = 1e-9;

  /** Noise is taken to reach this multiple of what an iteration was once left with. */
  private static final double NOISE_REACH = 3;

  /** The share of that which is still believed a step later. */
  private static final double NOISE_MEMORY = 0.98;

  private final boolean load;

  /** The initial load; or else the slope between the last two committed samples, at its time. */
  private Sample reference;

  /** For one sample: the largest distance of a load, or else the largest second derivative. */
  private double largest;

  private double noise;
  private int steps;

  /** What the samples of a step show: the motion in them, and its part of the next state. */
  private record Reading(double motion, double largest, Sample reference) {}

  Motion(Port port) {
    load = port.kind() == Port.Kind.CONSERVATIVE;
    reference = new Sample(0, new double[port.size()]);
  }

  /** Sets the state at the start, where the port is at rest unless its rate follows. */
  void start(Sample initial) {
    reference = load ? initial : new Sample(initial.time(), new double[initial.values().length]);
  }

  void startRate(double[] rate) {
    if (!load) {
      reference = new Sample(reference.time(), rate);
    }
  }

  /** The motion of a step's samples, which follow a committed one. */
  double of(Sample committed, List<Sample> samples, Step step) {
    double spacing = load ? 1 : step.size() / samples.size();
    return Math.max(
        read(committed, samples).motion(), largest * spacing * spacing * Math.sqrt(samples.size()));
  }

  /**
   * The change that is not worth an iteration, for samples of a size that follow a committed one.
   */
  double noise(Sample committed, List<Sample> samples, double size) {
    double stride = Math.sqrt(Vectors.squaredDistance(samples.get(0).values(), committed.values()));
    return Math.max(
        Math.max(Double.MIN_NORMAL, noise), Math.max(LAST_DIGITS * size, UNIFORM * stride));
  }

  private Reading read(Sample committed, List<Sample> samples) {
    double squared = 0;
    double most = 0;
    Sample before = committed;
    Sample slope = reference;
    for (Sample sample : samples) {
      if (load) {
        double distance = Vectors.squaredDistance(sample.values(), reference.values());
        squared += distance;
        most = Math.max(most, Math.sqrt(distance));
      } else {
        double span = sample.time() - before.time();
        double[] rate = Vectors.minus(sample.values(), before.values());
        Vectors.scale(rate, 1 / span);
        double middle = before.time() + span / 2;
        double curvature =
            Math.sqrt(Vectors.squaredDistance(rate, slope.values())) / (middle - slope.time());
        double bend = curvature * span * span;
        squared += bend * bend;
        most = Math.max(most, curvature);
        slope = new Sample(middle, rate);
        before = sample;
      }
    }
    return new Reading(Math.sqrt(squared), most, slope);
  }

  /**
   * Ends a step.
   *
   * @param stuckAt the change that noise kept the iteration from removing, or zero
   */
  void commit(Sample committed, List<Sample> samples, double stuckAt) {
    Reading reading = read(committed, samples);
    reference = reading.reference();
    if (steps < STARTING_STEPS) {
      steps++;
    } else {
      largest = Math.max(largest, reading.largest());
    }
    noise = Math.max(NOISE_MEMORY * noise, NOISE_REACH * stuckAt);
  }

  void save(Map<String, double[]> state) {
    SavedState.putSamples(state, "motion", List.of(reference));
    state.put("motion/scales", new double[] {largest, noise, steps});
  }

  /**
   * A state in which the port was not lagged has no motion, which then starts from its last sample.
   */
  void restore(Map<String, double[]> state, Sample committed) {
    double[] scales = state.getOrDefault("motion/scales", new double[3]);
    largest = scales[0];
    noise = scales[1];
    steps = (int) scales[2];
    if (SavedState.hasSamples(state, "motion")) {
      reference = SavedState.samples(state, "motion", committed.values().length).get(0);
    } else {
      start(committed);
    }
  }
}
