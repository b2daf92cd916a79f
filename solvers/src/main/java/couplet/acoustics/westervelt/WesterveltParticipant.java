package couplet.acoustics.westervelt;

import couplet.acoustics.Boundary;
import couplet.acoustics.Given;
import couplet.acoustics.Interpolation;
import couplet.acoustics.Side;
import couplet.acoustics.SideMotion;
import couplet.acoustics.SideValues;
import couplet.acoustics.SoundKeys;
import couplet.acoustics.SoundPorts;
import couplet.acoustics.UniformGrid;
import couplet.fem.Refusals;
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
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/**
 * Sound of finite amplitude in a uniform fluid, before shocks form. See {@link ThreeLevelScheme}.
 */
final class WesterveltParticipant implements Participant {
  private static final int MAX_NODES = 20_000_000;

  /** A step at the stability limit may pass it by round-off. */
  private static final double SLACK = 1e-6;

  private final UniformGrid grid;
  private final Boundary boundary;
  private final ThreeLevelScheme scheme;
  private final SoundPorts ports;
  private final double safety;

  /** Of the interpolation between nodes. */
  private final int degree;

  /** Whether the initial rate is given, and so already holds the motion of the sides. */
  private boolean rateGiven;

  private Map<String, double[]> initialInputs = Map.of();
  private WesterveltState state;
  private WesterveltState trial;
  private @Nullable Grid view;

  WesterveltParticipant(Setup setup) {
    Settings settings = setup.settings();
    grid = UniformGrid.read(settings, MAX_NODES);
    boundary = new Boundary(settings, grid, grid.sideAreas(SoundKeys.area(settings, grid)));
    Discretisation method = WesterveltKeys.discretisation(settings);
    scheme =
        new ThreeLevelScheme(
            boundary, WesterveltKeys.fluid(settings), method, Given.of(settings, SoundKeys.SOURCE));
    ports = new SoundPorts(setup, boundary, List.of());
    safety = settings.get(WesterveltKeys.SAFETY);
    degree = method.compact() ? 3 : 1;
    Settings initial = settings.get(WesterveltKeys.INITIAL);
    rateGiven = initial.has(SoundKeys.INITIAL_RATE);
    SideValues none = SideValues.zero(grid);
    state =
        new WesterveltState(
            scheme.start(
                Given.of(initial, SoundKeys.INITIAL_PRESSURE),
                Given.of(initial, SoundKeys.INITIAL_RATE)),
            new SideMotion(none, none));
    trial = state;
  }

  @Override
  public List<Port> ports() {
    return ports.all();
  }

  @Override
  public int unknowns() {
    return grid.nodeCount();
  }

  @Override
  public Map<String, double[]> initialOutputs() {
    return ports.outputs(state.level().pressure());
  }

  /**
   * The earlier run's last step and velocities stay, since its rate is that of the step's middle.
   */
  @Override
  public void startFrom(Map<String, double[]> saved) {
    WesterveltState earlier = WesterveltState.restore(grid, saved);
    double[] pressure = earlier.level().pressure().clone();
    boundary.hold(0, pressure);
    state =
        new WesterveltState(
            new TimeLevel(0, earlier.level().step(), pressure, earlier.level().rate()),
            earlier.sides());
    rateGiven = false;
  }

  @Override
  public void initialise(Map<String, double[]> inputs) {
    initialInputs = inputs;
    initialiseRates(Map.of());
  }

  @Override
  public void initialiseRates(Map<String, double[]> rates) {
    SideMotion motion = ports.initialMotion(initialInputs, rates);
    state =
        new WesterveltState(
            state.level(),
            rateGiven ? motion : new SideMotion(motion.displacement(), state.sides().velocity()));
  }

  @Override
  public double stepLimit() {
    return safety * scheme.stabilityLimit(state.level());
  }

  @Override
  public Map<String, List<Sample>> solve(Step step, Map<String, Waveform> inputs, double accuracy) {
    // An unstable step need not blow up: it may settle on a wrong field.
    double limit = scheme.stabilityLimit(state.level());
    if (step.size() > limit * (1 + SLACK)) {
      throw new NumericalException(
          String.format(
              Locale.ROOT,
              "its step of %.6g is above the stability limit of %.6g, which falls as the pressure rises. "
                  + "Lower its safety or time.step, or set integrator = implicit.",
              step.size(),
              limit));
    }
    SideMotion sides = ports.motion(state.sides().displacement(), step, inputs);
    double span = (step.size() + state.level().step()) / 2;
    SideValues pushes = SideValues.zero(grid);
    for (Side side : grid.sides()) {
      double[] before = state.sides().velocity().on(side);
      double[] after = sides.velocity().on(side);
      Arrays.setAll(pushes.on(side), k -> (after[k] - before[k]) / span);
    }
    trial = new WesterveltState(scheme.advance(state.level(), step, pushes), sides);
    return ports.samples(step, trial.level().pressure());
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
    state = WesterveltState.restore(grid, saved);
  }

  @Override
  public Runnable bookmark() {
    WesterveltState kept = state;
    return () -> state = kept;
  }

  @Override
  public Probe probe(ProbeRequest request) {
    return switch (request.field()) {
      case SoundPorts.PRESSURE -> {
        Interpolation place = grid.at(request, degree);
        yield () -> new double[] {place.of(state.level().pressure())};
      }
      case SoundPorts.FORCE -> boundary.force(request, () -> state.level().pressure());
      default ->
          throw Refusals.noSuchField(request, List.of(SoundPorts.FORCE, SoundPorts.PRESSURE));
    };
  }

  @Override
  public Optional<Snapshot> snapshot() {
    if (view == null) {
      view = grid.grid();
    }
    return Optional.of(
        new Snapshot(
            view, List.of(new Snapshot.Field(SoundPorts.PRESSURE, 1, state.level().pressure()))));
  }
}
