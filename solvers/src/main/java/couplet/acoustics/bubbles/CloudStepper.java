package couplet.acoustics.bubbles;

import couplet.acoustics.Given;
import couplet.participant.ErrorEstimate;
import couplet.participant.NumericalException;
import couplet.participant.Settings;
import couplet.participant.Step;
import couplet.participant.Waveform;
import java.util.Locale;
import java.util.Optional;

/** Takes all bubbles through a step, which is cut into equal inner steps. */
final class CloudStepper {
  /** Nodes times inner steps in one step, which bounds the table of pressures. */
  private static final int MAX_NODE_STEPS = 4_000_000;

  /** A step that is this share above a whole number of inner steps gets no further one. */
  private static final double SLACK = 1e-9;

  /** Errors are judged against at least this share of the volume at rest. */
  private static final double LEAST_SIZE = 1e-12;

  private final Cloud cloud;
  private final NonlinearMethod method;
  private final RungeKutta integrator;
  private final Given pressure;
  private final double innerStep;

  /** Node by node, the pressure at each half of an inner step. Only its room outlives a step. */
  private double[] table = new double[0];

  CloudStepper(Settings settings, Cloud cloud) {
    this.cloud = cloud;
    method = BubblesKeys.method(settings);
    integrator = BubblesKeys.integrator(settings);
    pressure = Given.of(settings, BubblesKeys.PRESSURE);
    innerStep = settings.find(BubblesKeys.INNER_STEP).orElse(cloud.least(integrator::accurateStep));
    double stable = cloud.least(integrator::stableStep);
    if (innerStep > stable) {
      throw settings.error(
          BubblesKeys.INNER_STEP,
          String.format(
              Locale.ROOT,
              "inner-step is %s, but this integrator is stable for these bubbles only up to %.3g."
                  + " Lower it, or leave it out.",
              innerStep,
              stable));
    }
  }

  /** The longest step whose history has room. */
  double longestStep() {
    return innerStep * Math.floorDiv(MAX_NODE_STEPS, cloud.grid().pointCount());
  }

  /** The given pressure at all nodes, plus that of an input. */
  double[] pressures(Optional<Waveform> input, double time) {
    double[] values =
        input.isPresent() ? input.get().at(time) : new double[cloud.grid().pointCount()];
    for (int node = 0; node < values.length; node++) {
      values[node] += cloud.valueAt(pressure, node, time);
    }
    return values;
  }

  CloudState advance(CloudState start, Step step, Optional<Waveform> input) {
    return advance(start, step, input, innerSteps(step));
  }

  /** Richardson's estimate, from the same step in twice as many parts. */
  ErrorEstimate error(CloudState start, Step step, Optional<Waveform> input, CloudState end) {
    CloudState finer = advance(start, step, input, 2 * innerSteps(step));
    double errors = 0;
    double sizes = 0;
    for (int member = 0; member < cloud.members(); member++) {
      int node = cloud.node(member);
      Bubble bubble = cloud.bubble(member);
      double change = end.changes()[node];
      double rate = end.rates()[node];
      errors += squaredSwing(bubble, change - finer.changes()[node], rate - finer.rates()[node]);
      sizes += squaredSwing(bubble, change, rate);
    }
    int count = Math.max(1, cloud.members());
    return new ErrorEstimate(
        "volume",
        Math.sqrt(errors / count) / (1 - 1.0 / (1 << integrator.order())),
        Math.max(LEAST_SIZE, Math.sqrt(sizes / count)),
        integrator.order());
  }

  /** Of the free oscillation through v and v', over the volume at rest. */
  private static double squaredSwing(Bubble bubble, double change, double rate) {
    double potential = change / bubble.volume();
    double kinetic = rate / (bubble.resonance() * bubble.volume());
    return potential * potential + kinetic * kinetic;
  }

  private int innerSteps(Step step) {
    return (int) Math.max(1, Math.ceil(step.size() / innerStep * (1 - SLACK)));
  }

  private CloudState advance(CloudState start, Step step, Optional<Waveform> input, int steps) {
    int times = 2 * steps + 1;
    double[] last = tabulate(step, input, times);
    Window window = new Window(method, integrator, steps, step.size() / steps);
    double[] changes = new double[last.length];
    double[] rates = new double[last.length];
    int iterations = 0;
    for (int member = 0; member < cloud.members(); member++) {
      int node = cloud.node(member);
      try {
        int taken =
            window.march(
                cloud.bubble(member),
                start.changes()[node],
                start.rates()[node],
                table,
                node * times);
        iterations = Math.max(iterations, taken);
      } catch (NumericalException failure) {
        throw new NumericalException(
            "the bubble" + cloud.where(node) + " " + failure.getMessage(), failure);
      }
      changes[node] = window.change(steps);
      rates[node] = window.rate(steps);
    }
    return new CloudState(changes, rates, last, iterations);
  }

  /** Fills the table, and gives the pressures at the step's end. */
  private double[] tabulate(Step step, Optional<Waveform> input, int times) {
    int size = Math.multiplyExact(times, cloud.grid().pointCount());
    if (table.length < size) {
      table = new double[size];
    }
    double[] values = {};
    for (int index = 0; index < times; index++) {
      values = pressures(input, step.at(index / (times - 1.0)));
      for (int node = 0; node < values.length; node++) {
        table[node * times + index] = values[node];
      }
    }
    return values;
  }
}
