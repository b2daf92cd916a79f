package couplet.testkit;

import couplet.linalg.SparseMatrix;
import couplet.linalg.Workers;
import couplet.participant.Grid;
import couplet.participant.Linearisable;
import couplet.participant.NewtonSolver;
import couplet.participant.ParticipantType;
import couplet.participant.Port;
import couplet.participant.Probe;
import couplet.participant.ProbeRequest;
import couplet.participant.Sample;
import couplet.participant.Setup;
import couplet.participant.Step;
import couplet.participant.Waveform;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * A linearisable participant with the residual x + x^3 - previous - u - 1, and the output (x + u) /
 * 4.
 */
final class Cubic implements Linearisable {
  private final Setup setup;
  private final NewtonSolver newton = new NewtonSolver(this, Workers.SERIAL);
  private Step step = Step.STEADY;
  private double committed;
  private double trial;

  private Cubic(Setup setup) {
    this.setup = setup;
  }

  static ParticipantType as(ParticipantType namesake) {
    return new WrappedType(namesake, (setup, unused) -> new Cubic(setup));
  }

  private String port(Port.Direction direction) {
    return setup.ports().stream()
        .filter(port -> port.direction() == direction)
        .findFirst()
        .orElseThrow()
        .name();
  }

  static SparseMatrix scalar(double value) {
    return SparseMatrix.identity(1).scaled(value);
  }

  @Override
  public List<Port> ports() {
    return setup.ports().stream()
        .map(request -> Port.of(request, Port.Kind.CONSISTENT, 1, Grid.ofPoints(1, 0)))
        .toList();
  }

  @Override
  public int unknowns() {
    return 1;
  }

  @Override
  public Map<String, double[]> initialOutputs() {
    return Map.of(port(Port.Direction.OUTPUT), new double[1]);
  }

  @Override
  public Map<String, List<Sample>> solve(Step next, Map<String, Waveform> inputs, double accuracy) {
    return newton.solve(next, inputs, accuracy);
  }

  @Override
  public void commit() {
    committed = trial;
    newton.endStep();
  }

  @Override
  public SortedMap<String, double[]> save() {
    newton.reset();
    return new TreeMap<>(Map.of("x", new double[] {committed}));
  }

  @Override
  public void restore(Map<String, double[]> state) {
    newton.reset();
    committed = state.get("x")[0];
  }

  @Override
  public Probe probe(ProbeRequest request) {
    return () -> new double[] {committed};
  }

  @Override
  public double[] begin(Step next) {
    step = next;
    return new double[] {committed};
  }

  @Override
  public Map<String, Sample> directOutputs(double[] unknowns) {
    return Map.of();
  }

  @Override
  public Evaluation evaluate(double[] unknowns, Map<String, Waveform> inputs) {
    trial = unknowns[0];
    double input = inputs.get(port(Port.Direction.INPUT)).newest()[0];
    return new Evaluation(
        new double[] {trial + trial * trial * trial - committed - input - 1},
        Map.of(
            port(Port.Direction.OUTPUT),
            new Sample(step.end(), new double[] {(trial + input) / 4})));
  }

  @Override
  public Linearisation linearise(Set<String> inputs) {
    String in = port(Port.Direction.INPUT);
    String out = port(Port.Direction.OUTPUT);
    return new Linearisation(
        scalar(1 + 3 * trial * trial),
        Map.of(in, scalar(-1)),
        Map.of(out, scalar(0.25)),
        Map.of(out, Map.of(in, scalar(0.25))));
  }
}
