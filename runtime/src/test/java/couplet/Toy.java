package couplet;

import couplet.participant.InputFile;
import couplet.participant.Key;
import couplet.participant.Participant;
import couplet.participant.ParticipantType;
import couplet.participant.Port;
import couplet.participant.Sample;
import couplet.participant.Settings;
import couplet.participant.Setup;
import couplet.participant.Step;
import couplet.participant.Waveform;
import couplet.testkit.ForwardingParticipant;
import couplet.testkit.LambdaParticipant;
import couplet.text.TextDecoder;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.DoubleUnaryOperator;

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
    Participant plain =
        LambdaParticipant.of(
                name,
                trial ->
                    law.solve(
                        new Call(
                            trial.step(),
                            trial.inputs(),
                            trial.accuracy(),
                            trial.points(),
                            trial.previous())))
            .create(setup);
    return new Solver(plain, setup.settings());
  }

  /** Adds what the runtime's own tests need to the kit's participant. */
  private static final class Solver extends ForwardingParticipant {
    private final Settings settings;

    Solver(Participant plain, Settings settings) {
      super(plain);
      this.settings = settings;
      settings
          .find(DATA)
          .ifPresent(
              file -> {
                double[] values = new double[unknowns()];
                Arrays.fill(values, Double.parseDouble(TextDecoder.decode(file.bytes())));
                startAt(values);
              });
    }

    private void startAt(double[] values) {
      SortedMap<String, double[]> state = save();
      state.put("value", values);
      restore(state);
    }

    @Override
    public List<Port> ports() {
      return super.ports().stream().filter(port -> !port.name().startsWith("absent")).toList();
    }

    /** An input named "start" sets the initial state. */
    @Override
    public void initialise(Map<String, double[]> inputs) {
      Optional.ofNullable(inputs.get("start")).ifPresent(this::startAt);
    }

    @Override
    public double stepLimit() {
      return settings.get(LIMIT);
    }
  }
}
