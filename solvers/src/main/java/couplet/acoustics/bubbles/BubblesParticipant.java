package couplet.acoustics.bubbles;

import couplet.acoustics.Interpolation;
import couplet.fem.Refusals;
import couplet.participant.ErrorEstimate;
import couplet.participant.Participant;
import couplet.participant.Port;
import couplet.participant.PortRequest;
import couplet.participant.Probe;
import couplet.participant.ProbeRequest;
import couplet.participant.Sample;
import couplet.participant.Setup;
import couplet.participant.Snapshot;
import couplet.participant.Step;
import couplet.participant.Waveform;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One bubble or a cloud, which takes a pressure and gives the acceleration of its volume. */
final class BubblesParticipant implements Participant {
  private static final String PRESSURE = "pressure";
  private static final String ITERATIONS = "iterations";
  private static final String OUTPUT = CloudField.VOID_ACCELERATION.label();

  /**
   * The largest w dt where the bubbles act on a liquid. A pressure that is straight between steps
   * makes v'' wrong by (w dt)^2 / 12, which is 2 % here.
   */
  private static final double COUPLED_PHASE = 0.5;

  private final Cloud cloud;
  private final CloudStepper stepper;
  private final boolean counted;
  private final List<Port> ports;
  private final boolean acting;
  private final double stepLimit;

  private CloudState state;
  private @Nullable Trial trial;

  private record Trial(CloudState start, Step step, Optional<Waveform> input, CloudState end) {}

  BubblesParticipant(Setup setup) {
    cloud = new Cloud(setup.settings());
    stepper = new CloudStepper(setup.settings(), cloud);
    counted = setup.settings().has(BubblesKeys.NUMBER_DENSITY);
    ports = setup.ports().stream().map(request -> port(setup.name(), request)).toList();
    acting = ports.stream().anyMatch(port -> port.direction() == Port.Direction.OUTPUT);
    stepLimit =
        Math.min(
            stepper.longestStep(),
            acting
                ? cloud.least(bubble -> COUPLED_PHASE / bubble.resonance())
                : Double.POSITIVE_INFINITY);
    state = CloudState.atRest(cloud.grid().pointCount());
  }

  private Port port(String name, PortRequest request) {
    Refusals.requireKnown(name, request, List.of(PRESSURE), List.of(OUTPUT));
    Refusals.requireWhole(name, request);
    if (request.direction() == Port.Direction.OUTPUT && !counted) {
      throw request.error(
          "participant \""
              + name
              + "\" gives a "
              + OUTPUT
              + " only if it has a number-density. Add one.");
    }
    return Port.of(request, Port.Kind.CONSISTENT, 1, cloud.grid());
  }

  @Override
  public List<Port> ports() {
    return ports;
  }

  @Override
  public int unknowns() {
    return 2 * cloud.members();
  }

  @Override
  public Map<String, double[]> initialOutputs() {
    return acting ? Map.of(OUTPUT, CloudField.VOID_ACCELERATION.values(cloud, state)) : Map.of();
  }

  @Override
  public void startFrom(Map<String, double[]> saved) {
    restore(saved);
  }

  @Override
  public void initialise(Map<String, double[]> inputs) {
    Optional<Waveform> input = Optional.ofNullable(inputs.get(PRESSURE)).map(Waveform::constant);
    state = state.under(stepper.pressures(input, 0));
  }

  @Override
  public Map<String, List<Sample>> solve(Step step, Map<String, Waveform> inputs, double accuracy) {
    trial = null;
    Optional<Waveform> input = Optional.ofNullable(inputs.get(PRESSURE));
    CloudState end = stepper.advance(state, step, input);
    trial = new Trial(state, step, input, end);
    return acting
        ? Map.of(
            OUTPUT,
            List.of(new Sample(step.end(), CloudField.VOID_ACCELERATION.values(cloud, end))))
        : Map.of();
  }

  @Override
  public List<ErrorEstimate> estimateError() {
    Trial last = trial;
    return last == null
        ? List.of()
        : List.of(stepper.error(last.start(), last.step(), last.input(), last.end()));
  }

  @Override
  public void commit() {
    state = Objects.requireNonNull(trial, "there is no trial to commit").end();
  }

  @Override
  public SortedMap<String, double[]> save() {
    return state.save();
  }

  @Override
  public void restore(Map<String, double[]> saved) {
    state = CloudState.restore(saved, cloud.grid().pointCount());
    trial = null;
  }

  @Override
  public double stepLimit() {
    return stepLimit;
  }

  private Stream<CloudField> fields() {
    return Arrays.stream(CloudField.values())
        .filter(field -> counted || !field.needsNumberDensity());
  }

  @Override
  public Probe probe(ProbeRequest request) {
    if (request.field().equals(ITERATIONS)) {
      Refusals.requireWhole(request);
      return () -> new double[] {state.iterations()};
    }
    if (request.field().equals(PRESSURE)) {
      Interpolation point = cloud.at(request);
      return () -> new double[] {point.of(state.pressures())};
    }
    for (CloudField field : CloudField.values()) {
      if (field.label().equals(request.field())) {
        if (field.needsNumberDensity() && !counted) {
          throw request.error(
              "reads the "
                  + field.label()
                  + ", which needs a number-density. Give its participant one.");
        }
        Interpolation point = cloud.at(request);
        return () -> new double[] {interpolate(field, point)};
      }
    }
    throw Refusals.noSuchField(
        request,
        Stream.concat(fields().map(CloudField::label), Stream.of(PRESSURE, ITERATIONS)).toList());
  }

  private double interpolate(CloudField field, Interpolation point) {
    double sum = 0;
    for (int k = 0; k < point.nodes().length; k++) {
      int member = cloud.member(point.nodes()[k]);
      if (member >= 0) {
        sum += point.weights()[k] * field.value(cloud, state, member);
      }
    }
    return sum;
  }

  @Override
  public Optional<Snapshot> snapshot() {
    return view(state);
  }

  @Override
  public Optional<Snapshot> trialSnapshot() {
    return Optional.ofNullable(trial).flatMap(last -> view(last.end()));
  }

  private Optional<Snapshot> view(CloudState shown) {
    if (cloud.isSingle()) {
      return Optional.empty();
    }
    List<Snapshot.Field> fields = new ArrayList<>();
    fields.add(new Snapshot.Field(PRESSURE, 1, shown.pressures()));
    fields()
        .forEach(
            field -> fields.add(new Snapshot.Field(field.label(), 1, field.values(cloud, shown))));
    return Optional.of(new Snapshot(cloud.grid(), fields));
  }
}
