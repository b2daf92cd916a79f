package couplet;

import couplet.participant.Grid;
import couplet.participant.InputFile;
import couplet.participant.Key;
import couplet.participant.Participant;
import couplet.participant.ParticipantType;
import couplet.participant.Port;
import couplet.participant.PortRequest;
import couplet.participant.Probe;
import couplet.participant.ProbeRequest;
import couplet.participant.Sample;
import couplet.participant.Settings;
import couplet.participant.Setup;
import couplet.participant.Snapshot;
import couplet.participant.Step;
import couplet.participant.TextDecoder;
import couplet.participant.Waveform;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;

/**
 * A participant type on points along a line, whose law is a lambda. Its state is its last outputs.
 */
record Toy(String name, Law law) implements ParticipantType {
  private static final Key<double[]> POINTS = Key.numbers("points").orElse(new double[] {0});
  private static final Key<Double> INITIAL = Key.number("initial").orElse(0.0);
  private static final Key<Double> LIMIT = Key.positive("limit").orElse(Double.POSITIVE_INFINITY);
  private static final Key<String> MOVES = Key.text("moves");
  private static final Key<InputFile> DATA = Key.file("data");

  /** One solve: its arguments, the points and the committed values. */
  record Call(
      Step step, Map<String, Waveform> inputs, double accuracy, double[] points, double[] state) {
    Waveform input() {
      return inputs.values().iterator().next();
    }

    double in() {
      return input().newest()[0];
    }

    List<Sample> out(double... values) {
      return List.of(new Sample(step.end(), values));
    }
  }

  /** Gives the samples of every output. */
  interface Law {
    List<Sample> solve(Call call);
  }

  static Toy of(String name, DoubleUnaryOperator map) {
    return new Toy(name, call -> call.out(map.applyAsDouble(call.in())));
  }

  /** The interface that sends a field from one participant to another. */
  static String exchange(String from, String to, String field) {
    return "interfaces.%s-%s { type = exchange, from { participant = %s, field = %s }, to { participant = %s, field = %s } }\n"
        .formatted(from, to, from, field, to, field);
  }

  /** The fixed point x = b(a(x)) over ten steps, with a probe on each side. */
  static Couplet loop(Toy a, Toy b) {
    return Couplet.text(
            """
        participants { a.type = %s, b.type = %s }
        time { step = 0.1, end = 1 }
        probes { x { participant = b, field = value }, y { participant = a, field = value } }
        """
                    .formatted(a.name(), b.name())
                + exchange("a", "b", "y")
                + exchange("b", "a", "x"))
        .type(a)
        .type(b)
        .threads(1);
  }

  /** The fixed point of one law. */
  static Couplet loop(Law law) {
    return loop(new Toy("copy", call -> call.out(call.input().newest())), new Toy("law", law));
  }

  @Override
  public List<Key<?>> keys() {
    return List.of(POINTS, INITIAL, LIMIT, MOVES, DATA);
  }

  @Override
  public List<Supply> supplies(Settings settings) {
    return settings
        .find(MOVES)
        .map(moved -> new Supply("mesh-displacement", moved, settings.origin(MOVES)))
        .stream()
        .toList();
  }

  @Override
  public Participant create(Setup setup) {
    return new Solver(setup, law);
  }

  private static final class Solver implements Participant {
    private final Setup setup;
    private final Law law;
    private final Grid grid;
    private double[] state;
    private double[] trial;

    Solver(Setup setup, Law law) {
      this.setup = setup;
      this.law = law;
      grid = Grid.ofPoints(1, setup.settings().get(POINTS));
      state = new double[grid.pointCount()];
      Arrays.fill(
          state,
          setup
              .settings()
              .find(DATA)
              .map(file -> Double.parseDouble(TextDecoder.decode(file.bytes())))
              .orElse(setup.settings().get(INITIAL)));
    }

    @Override
    public List<Port> ports() {
      return setup.ports().stream()
          .filter(request -> !request.field().equals("absent"))
          .map(
              request ->
                  Port.of(
                      request,
                      request.field().equals("force")
                          ? Port.Kind.CONSERVATIVE
                          : Port.Kind.CONSISTENT,
                      1,
                      grid))
          .toList();
    }

    @Override
    public int unknowns() {
      return state.length;
    }

    @Override
    public Map<String, double[]> initialOutputs() {
      return everyOutput(state);
    }

    /** An input named "start" sets the initial state. */
    @Override
    public void initialise(Map<String, double[]> inputs) {
      state = inputs.getOrDefault("start", state);
    }

    @Override
    public Map<String, List<Sample>> solve(
        Step step, Map<String, Waveform> inputs, double accuracy) {
      List<Sample> samples = law.solve(new Call(step, inputs, accuracy, grid.coordinates(), state));
      trial = samples.get(samples.size() - 1).values();
      return everyOutput(samples);
    }

    private <T> Map<String, T> everyOutput(T value) {
      return setup.ports().stream()
          .filter(request -> request.direction() == Port.Direction.OUTPUT)
          .collect(Collectors.toMap(PortRequest::name, request -> value));
    }

    @Override
    public void commit() {
      state = trial;
    }

    @Override
    public double stepLimit() {
      return setup.settings().get(LIMIT);
    }

    @Override
    public SortedMap<String, double[]> save() {
      return new TreeMap<>(Map.of("state", state));
    }

    @Override
    public void restore(Map<String, double[]> saved) {
      state = saved.get("state");
    }

    @Override
    public Probe probe(ProbeRequest request) {
      if (!request.field().equals("value")) {
        throw request.error("asks for an unknown field.");
      }
      return () -> state;
    }

    @Override
    public Optional<Snapshot> snapshot() {
      return Optional.of(new Snapshot(grid, List.of(new Snapshot.Field("value", 1, state))));
    }
  }
}
