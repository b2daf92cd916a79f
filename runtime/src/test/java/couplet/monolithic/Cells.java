package couplet.monolithic;

import couplet.linalg.SparseMatrix;
import couplet.participant.Grid;
import couplet.participant.Key;
import couplet.participant.Linearisable;
import couplet.participant.Participant;
import couplet.participant.ParticipantType;
import couplet.participant.Port;
import couplet.participant.Probe;
import couplet.participant.ProbeRequest;
import couplet.participant.Sample;
import couplet.participant.Setup;
import couplet.participant.Step;
import couplet.participant.Waveform;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/**
 * A type with equal unknowns that each solve own x + square x^2 = load (1 + t) + in, and with the
 * scalar output out = x[0] + through in.
 *
 * @param supplied stands in for factors, given dr/dx
 */
public record Cells(Inverse supplied) implements ParticipantType {
  public static final Cells FACTORED = new Cells(matrix -> Optional.empty());

  private static final Key<Integer> SIZE = Key.count("size", 1).orElse(1);
  private static final Key<Double> OWN = Key.number("own").orElse(1.0);
  private static final Key<Double> SQUARE = Key.number("square").orElse(0.0);
  private static final Key<Double> LOAD = Key.number("load").orElse(0.0);
  private static final Key<Double> THROUGH = Key.number("through").orElse(0.0);

  interface Inverse {
    Optional<UnaryOperator<double[]>> of(SparseMatrix matrix);
  }

  /** Participants a and b, each with these keys, that feed each other. */
  public static String pair(String a, String b) {
    return """
        participants { a { type = cells, %s }, b { type = cells, %s } }
        interfaces.ab { type = exchange, from { participant = a, field = out }, to { participant = b, field = in } }
        interfaces.ba { type = exchange, from { participant = b, field = out }, to { participant = a, field = in } }
        probes { a { participant = a, field = x }, b { participant = b, field = x } }
        coupling { scheme = monolithic, tolerance = 1e-10 }
        time { step = 0.25, end = 1 }
        """
        .formatted(a, b);
  }

  @Override
  public String name() {
    return "cells";
  }

  @Override
  public List<Key<?>> keys() {
    return List.of(SIZE, OWN, SQUARE, LOAD, THROUGH);
  }

  @Override
  public Participant create(Setup setup) {
    return new Solver(setup, supplied);
  }

  private static final class Solver implements Linearisable {
    private final Setup setup;
    private final Inverse supplied;
    private double[] state;
    private double[] trial;
    private double time;

    Solver(Setup setup, Inverse supplied) {
      this.setup = setup;
      this.supplied = supplied;
      state = new double[setup.settings().get(SIZE)];
      trial = state;
    }

    private double value(Key<Double> key) {
      return setup.settings().get(key);
    }

    @Override
    public List<Port> ports() {
      Grid point = Grid.ofPoints(1, new double[1]);
      return setup.ports().stream()
          .map(request -> Port.of(request, Port.Kind.CONSISTENT, 1, point))
          .toList();
    }

    @Override
    public int unknowns() {
      return state.length;
    }

    @Override
    public Map<String, double[]> initialOutputs() {
      return Map.of("out", new double[1]);
    }

    @Override
    public double[] begin(Step step) {
      time = step.end();
      return state;
    }

    @Override
    public Map<String, Sample> directOutputs(double[] unknowns) {
      return value(THROUGH) == 0
          ? Map.of("out", new Sample(time, new double[] {unknowns[0]}))
          : Map.of();
    }

    @Override
    public Evaluation evaluate(double[] unknowns, Map<String, Waveform> inputs) {
      trial = unknowns;
      double in = inputs.values().stream().mapToDouble(input -> input.newest()[0]).sum();
      return new Evaluation(
          Arrays.stream(unknowns)
              .map(x -> value(OWN) * x + value(SQUARE) * x * x - value(LOAD) * (1 + time) - in)
              .toArray(),
          Map.of("out", new Sample(time, new double[] {unknowns[0] + value(THROUGH) * in})));
    }

    @Override
    public Linearisation linearise(Set<String> inputs) {
      SparseMatrix.Builder own = SparseMatrix.builder(unknowns(), unknowns());
      SparseMatrix.Builder byInput = SparseMatrix.builder(unknowns(), 1);
      for (int row = 0; row < unknowns(); row++) {
        own.add(row, row, value(OWN) + 2 * value(SQUARE) * trial[row]);
        byInput.add(row, 0, -1);
      }
      SparseMatrix.Builder first = SparseMatrix.builder(1, unknowns());
      first.add(0, 0, 1);
      return new Linearisation(
          own.build(),
          inputs.isEmpty() ? Map.of() : Map.of("in", byInput.build()),
          Map.of("out", first.build()),
          value(THROUGH) == 0
              ? Map.of()
              : Map.of("out", Map.of("in", SparseMatrix.identity(1).scaled(value(THROUGH)))));
    }

    @Override
    public OptionalDouble linearity() {
      return value(SQUARE) == 0 ? OptionalDouble.of(1) : OptionalDouble.empty();
    }

    @Override
    public Optional<UnaryOperator<double[]>> approximateInverse(SparseMatrix residualByUnknowns) {
      return supplied.of(residualByUnknowns);
    }

    @Override
    public Map<String, List<Sample>> solve(
        Step step, Map<String, Waveform> inputs, double accuracy) {
      throw new UnsupportedOperationException("a monolithic run does not call this");
    }

    @Override
    public void commit() {
      state = trial;
    }

    @Override
    public SortedMap<String, double[]> save() {
      return new TreeMap<>(Map.of("state", state));
    }

    @Override
    public void restore(Map<String, double[]> saved) {
      state = saved.getOrDefault("state", state);
    }

    @Override
    public Probe probe(ProbeRequest request) {
      return () -> new double[] {state[state.length - 1]};
    }
  }
}
