package couplet.testkit;

import couplet.participant.Grid;
import couplet.participant.Participant;
import couplet.participant.Port;
import couplet.participant.PortRequest;
import couplet.participant.Probe;
import couplet.participant.ProbeRequest;
import couplet.participant.Sample;
import couplet.participant.Snapshot;
import couplet.participant.Step;
import couplet.participant.Waveform;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/** The participant that a {@link LambdaParticipant} builds. */
final class LambdaSolver implements Participant {
  private static final String VALUE = "value";
  private static final String STATE = "state";

  private final List<Port> ports;
  private final Grid grid;
  private final LambdaParticipant.Law law;
  private Level committed;
  private Level trial;

  /** The output and the state at one time. */
  record Level(double[] output, double[] state) {}

  LambdaSolver(List<PortRequest> requests, Grid grid, LambdaParticipant.Law law, Level initial) {
    ports = requests.stream().map(request -> Port.of(request, kind(request), 1, grid)).toList();
    this.grid = grid;
    this.law = law;
    committed = initial;
    trial = initial;
  }

  private static Port.Kind kind(PortRequest request) {
    return request.field().equals("force") ? Port.Kind.CONSERVATIVE : Port.Kind.CONSISTENT;
  }

  @Override
  public List<Port> ports() {
    return ports;
  }

  @Override
  public int unknowns() {
    return committed.output().length + committed.state().length;
  }

  @Override
  public Map<String, double[]> initialOutputs() {
    return everyOutput(committed.output());
  }

  @Override
  public Map<String, List<Sample>> solve(Step step, Map<String, Waveform> inputs, double accuracy) {
    double[] state = committed.state().clone();
    List<Sample> samples =
        law.solve(new Trial(step, inputs, accuracy, grid.coordinates(), committed.output(), state));
    if (samples.isEmpty()) {
      throw new IllegalStateException("its law gave no sample");
    }
    trial = new Level(samples.get(samples.size() - 1).values(), state);
    return everyOutput(samples);
  }

  private <T> Map<String, T> everyOutput(T value) {
    Map<String, T> outputs = new TreeMap<>();
    ports.stream()
        .filter(port -> port.direction() == Port.Direction.OUTPUT)
        .forEach(port -> outputs.put(port.name(), value));
    return outputs;
  }

  @Override
  public void commit() {
    committed = trial;
  }

  @Override
  public SortedMap<String, double[]> save() {
    return new TreeMap<>(Map.of(VALUE, committed.output(), STATE, committed.state()));
  }

  @Override
  public void restore(Map<String, double[]> saved) {
    committed =
        new Level(
            Objects.requireNonNull(saved.get(VALUE)), Objects.requireNonNull(saved.get(STATE)));
  }

  @Override
  public Probe probe(ProbeRequest request) {
    return switch (request.field()) {
      case VALUE -> () -> committed.output();
      case STATE -> () -> committed.state();
      default ->
          throw request.error(
              "asks for an unknown field, \""
                  + request.field()
                  + "\". The fields are: state, value.");
    };
  }

  @Override
  public Optional<Snapshot> snapshot() {
    return Optional.of(
        new Snapshot(grid, List.of(new Snapshot.Field(VALUE, 1, committed.output()))));
  }
}
