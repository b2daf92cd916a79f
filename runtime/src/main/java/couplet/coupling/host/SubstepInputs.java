package couplet.coupling.host;

import couplet.linalg.Vectors;
import couplet.participant.Port;
import couplet.participant.Sample;
import couplet.participant.Step;
import couplet.participant.Waveform;
import couplet.state.SavedState;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Gives each substep its part of the inputs. Where a step has too few samples for the degree,
 * earlier ones fill up: a straight line would have no acceleration, and so hide a fluid's added
 * mass.
 */
final class SubstepInputs {
  /** A sample this near a substep's end, as a share of it, adds only round-off to the one there. */
  private static final double MARGIN = 1e-6;

  private final List<Port> inputPorts;
  private final List<String> loads;

  /** By port, the samples before the last committed one, by rising time. */
  private final SortedMap<String, List<Sample>> earlier = new TreeMap<>();

  private SortedMap<String, double[]> initialRates = new TreeMap<>();

  SubstepInputs(List<Port> ports) {
    inputPorts = ports.stream().filter(port -> port.direction() == Port.Direction.INPUT).toList();
    loads =
        inputPorts.stream()
            .filter(port -> port.kind() == Port.Kind.CONSERVATIVE)
            .map(Port::name)
            .toList();
  }

  void start(Map<String, double[]> rates) {
    initialRates = new TreeMap<>(rates);
  }

  /** The inputs of a whole step, with what is known from before it. */
  SortedMap<String, Waveform> extend(Map<String, Waveform> inputs) {
    SortedMap<String, Waveform> extended = new TreeMap<>();
    inputs.forEach((port, input) -> extended.put(port, extend(port, input)));
    return extended;
  }

  private Waveform extend(String port, Waveform input) {
    List<Sample> samples = new ArrayList<>(input.samples());
    List<Sample> before = earlier.getOrDefault(port, List.of());
    boolean first = !earlier.containsKey(port) && samples.size() > 1;
    if (loads.contains(port)) {
      // A force or flux at time zero comes from no solve, and lacks the sender's inertia.
      // Nor do earlier ones fill up, which would make a strong coupling less stable.
      return first ? new Waveform(samples.subList(1, samples.size()), input.degree()) : input;
    }
    if (first) {
      Sample initial = samples.get(0);
      double[] rate = initialRates.get(port);
      if (rate != null) {
        // The parabola with this rate at time zero, through the next sample: f(-t) = f(t) - 2 t
        // f'(0).
        Sample next = samples.get(1);
        double span = next.time() - initial.time();
        before =
            List.of(new Sample(initial.time() - span, Vectors.sum(next.values(), -2 * span, rate)));
      }
    }
    samples.addAll(0, newest(before, input.degree() + 1 - samples.size()));
    return new Waveform(samples, input.degree());
  }

  /**
   * An input as a step of this size would bring it: at both ends, and at its samples between them.
   */
  static Waveform part(Waveform input, Step substep) {
    double margin = Math.max(MARGIN * substep.size(), 2 * Math.ulp(substep.end()));
    int from = input.countBefore(substep.start() + margin);
    int to = Math.max(from, input.countBefore(substep.end() - margin));
    List<Sample> samples = new ArrayList<>();
    samples.add(new Sample(substep.start(), input.view(substep.start())));
    samples.addAll(input.samples().subList(from, to));
    samples.add(new Sample(substep.end(), input.view(substep.end())));
    return new Waveform(samples, input.degree());
  }

  /** Whether an input is conservative, as a force or flux is. */
  boolean isLoad(String port) {
    return loads.contains(port);
  }

  /**
   * An input as it is around the middle of the sender's own step, for any substep within that. That
   * gives the same impulse to second order. A ramp would feed vibrations that are too fast for the
   * sender to see.
   */
  static Waveform held(Waveform input, Step sendersStep, Step substep) {
    double middle = sendersStep.at(0.5);
    double reach = substep.size() / 2;
    return new Waveform(
        List.of(
            new Sample(substep.start(), input.at(middle - reach)),
            new Sample(substep.end(), input.at(middle + reach))));
  }

  /** Ends a step, given its extended inputs. */
  void commit(Map<String, Waveform> extended) {
    extended.forEach(
        (port, input) ->
            earlier.put(
                port,
                newest(
                    input.samples().subList(0, input.samples().size() - 1), input.degree() - 1)));
    initialRates = new TreeMap<>();
  }

  private static List<Sample> newest(List<Sample> samples, int most) {
    return List.copyOf(
        samples.subList(Math.max(0, samples.size() - Math.max(0, most)), samples.size()));
  }

  SortedMap<String, double[]> save() {
    SortedMap<String, double[]> state = new TreeMap<>();
    SavedState.nest(state, "initial-rates", initialRates);
    earlier.forEach((port, samples) -> SavedState.putSamples(state, "earlier/" + port, samples));
    return state;
  }

  void restore(Map<String, double[]> state) {
    initialRates = SavedState.part(state, "initial-rates");
    earlier.clear();
    for (Port port : inputPorts) {
      String name = "earlier/" + port.name();
      if (SavedState.hasSamples(state, name)) {
        earlier.put(port.name(), SavedState.samples(state, name, port.size()));
      }
    }
  }
}
