package couplet.acoustics.westervelt;

import couplet.acoustics.Interpolation;
import couplet.acoustics.Side;
import couplet.acoustics.Surface;
import couplet.acoustics.UniformGrid;
import couplet.fem.Entries;
import couplet.participant.Grid;
import couplet.participant.NumericalException;
import couplet.participant.Participant;
import couplet.participant.Port;
import couplet.participant.Probe;
import couplet.participant.ProbeRequest;
import couplet.participant.Sample;
import couplet.participant.Settings;
import couplet.participant.Setup;
import couplet.participant.Snapshot;
import couplet.participant.Step;
import couplet.participant.Waveform;
import couplet.text.Spelling;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Sound of finite amplitude in a uniform fluid, before shocks form. See {@link Stepper}. */
final class Westervelt implements Participant {
  private static final String PRESSURE = "pressure";

  /** A step at the stability limit may pass it by round-off. */
  private static final double SLACK = 1e-6;

  private final UniformGrid grid;
  private final Method method;
  private final Stepper stepper;
  private final Walls walls;
  private final double safety;

  /** Whether the initial rate is given, and so already holds the motion of the sides. */
  private final boolean rateGiven;

  private State state;
  private State trial;
  private @Nullable Grid view;

  Westervelt(Setup setup) {
    Settings settings = setup.settings();
    grid = UniformGrid.read(settings);
    method = WesterveltType.method(settings);
    List<Edge> edges = Edge.read(settings, grid);
    stepper =
        new Stepper(
            grid,
            WesterveltType.medium(settings),
            method,
            edges,
            settings.get(WesterveltType.SOURCE));
    walls = new Walls(setup, grid, edges);
    safety = settings.get(WesterveltType.SAFETY);
    Settings initial = settings.get(WesterveltType.INITIAL);
    rateGiven = initial.has(WesterveltType.INITIAL_RATE);
    state =
        new State(
            stepper.start(
                initial.get(WesterveltType.INITIAL_PRESSURE),
                initial.get(WesterveltType.INITIAL_RATE)),
            walls.inward(port -> null),
            rateGiven ? walls.driven(0) : Map.of());
    trial = state;
  }

  @Override
  public List<Port> ports() {
    return walls.ports();
  }

  @Override
  public int unknowns() {
    return grid.nodeCount();
  }

  @Override
  public Map<String, double[]> initialOutputs() {
    return walls.outputs(state.level().pressure());
  }

  @Override
  public void initialise(Map<String, double[]> inputs) {
    state = new State(state.level(), walls.inward(inputs::get), state.velocity());
  }

  @Override
  public void initialiseRates(Map<String, double[]> rates) {
    if (rateGiven) {
      Map<Side, double[]> velocity = walls.driven(0);
      velocity.putAll(walls.inward(rates::get));
      state = new State(state.level(), state.travel(), velocity);
    }
  }

  @Override
  public double stepLimit() {
    return safety * stepper.stabilityLimit(state.level());
  }

  @Override
  public Map<String, List<Sample>> solve(Step step, Map<String, Waveform> inputs, double accuracy) {
    // An unstable step need not blow up: it may settle on a wrong field.
    double limit = stepper.stabilityLimit(state.level());
    if (step.size() > limit * (1 + SLACK)) {
      throw new NumericalException(
          String.format(
              Locale.ROOT,
              "its step of %.6g is above the stability limit of %.6g, which falls as the pressure rises. "
                  + "Lower its safety or time.step, or set integrator = implicit.",
              step.size(),
              limit));
    }
    Map<Side, double[]> travel = walls.inward(port -> Entries.of(inputs, port).view(step.end()));
    Map<Side, double[]> velocity = walls.driven(step.at(0.5));
    velocity.putAll(rates(travel, state.travel(), step.size()));
    Map<Side, double[]> pushes =
        rates(velocity, state.velocity(), (step.size() + state.level().step()) / 2);
    trial = new State(stepper.advance(state.level(), step, pushes), travel, velocity);
    Map<String, List<Sample>> outputs = new TreeMap<>();
    walls
        .outputs(trial.level().pressure())
        .forEach((port, values) -> outputs.put(port, List.of(new Sample(step.end(), values))));
    return outputs;
  }

  /** The quotients of differences, side by side. A side that lacks earlier values had zeros. */
  private static Map<Side, double[]> rates(
      Map<Side, double[]> later, Map<Side, double[]> earlier, double span) {
    Map<Side, double[]> rates = new EnumMap<>(Side.class);
    later.forEach(
        (side, values) -> {
          double[] before = earlier.get(side);
          double[] rate = new double[values.length];
          Arrays.setAll(rate, k -> (values[k] - (before == null ? 0 : before[k])) / span);
          rates.put(side, rate);
        });
    return rates;
  }

  @Override
  public void commit() {
    state = trial;
  }

  @Override
  public SortedMap<String, double[]> save() {
    return state.save();
  }

  @Override
  public void restore(Map<String, double[]> saved) {
    state = State.restore(saved);
  }

  @Override
  public Runnable bookmark() {
    State kept = state;
    return () -> state = kept;
  }

  @Override
  public Probe probe(ProbeRequest request) {
    return switch (request.field()) {
      case PRESSURE -> pressureProbe(request);
      case Walls.FORCE -> forceProbe(request);
      default ->
          throw request.error(
              "reads a wave, where "
                  + Spelling.unknown("field", request.field(), List.of(Walls.FORCE, PRESSURE)));
    };
  }

  private Probe pressureProbe(ProbeRequest request) {
    if (!request.on().isEmpty()) {
      throw request.error(
          "reads the pressure, which is taken at a point. Give \"at\" in place of \"on\".");
    }
    Interpolation place = grid.at(request.at(), method.compact() ? 3 : 1, request::error);
    return () -> new double[] {place.of(state.level().pressure())};
  }

  private Probe forceProbe(ProbeRequest request) {
    if (request.on().isEmpty() || request.at().length > 0) {
      throw request.error(
          "reads the force, which is summed over sides. Give \"on\", and no \"at\".");
    }
    Surface surface =
        grid.surface(
            request.on().stream()
                .distinct()
                .map(
                    name ->
                        grid.side(name, message -> request.error("reads a grid where " + message)))
                .toList());
    return () -> {
      double[] forces = walls.forces(surface, state.level().pressure());
      double[] total = new double[grid.dimension()];
      for (int k = 0; k < forces.length; k++) {
        total[k % total.length] += forces[k];
      }
      return total;
    };
  }

  @Override
  public Optional<Snapshot> snapshot() {
    if (view == null) {
      view = grid.grid();
    }
    return Optional.of(
        new Snapshot(view, List.of(new Snapshot.Field(PRESSURE, 1, state.level().pressure()))));
  }
}
