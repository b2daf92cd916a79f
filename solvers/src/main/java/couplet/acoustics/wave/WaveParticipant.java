package couplet.acoustics.wave;

import couplet.acoustics.Boundary;
import couplet.acoustics.Side;
import couplet.acoustics.SideCondition;
import couplet.acoustics.SideMotion;
import couplet.acoustics.SideValues;
import couplet.acoustics.SoundKeys;
import couplet.acoustics.SoundPorts;
import couplet.acoustics.UniformGrid;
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
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Sound in a medium at rest, marched explicitly.
 *
 * <pre>
 * p'' = density speed^2 (div(grad p / density) + void acceleration)
 *       + source - damping p' - sine-gordon sin p
 * </pre>
 */
final class WaveParticipant implements Participant {
  /** A step at the stability limit may pass it by round-off. */
  private static final double ROUND_OFF = 1e-12;

  /** Looking for overflow costs as much as a step, so it is done once in this many. */
  private static final int CHECK_EVERY = 32;

  private static final String VOID_ACCELERATION = "void-acceleration";

  private final Medium medium;
  private final SideTerms sides;
  private final Sources sources;
  private final SoundPorts ports;
  private final Differences differences;
  private final WaveProbes probes;
  private final double oldRateWeight;
  private final double safety;
  private final double limit;

  /** Whether the initial rate is given, and so already holds the motion of the sides. */
  private boolean rateGiven;

  private Map<String, double[]> initialInputs = Map.of();
  private WaveState state;
  private WaveState trial;
  private @Nullable Grid view;

  WaveParticipant(Setup setup) {
    Settings settings = setup.settings();
    medium = new Medium(settings);
    Boundary boundary = new Boundary(settings, medium.grid, medium.sideAreas);
    sides = new SideTerms(medium, boundary);
    sources = new Sources(settings, medium, sides.absorption());
    ports = new SoundPorts(setup, boundary, List.of(VOID_ACCELERATION));
    Predicate<Side> rigid =
        side -> boundary.on(side).kind() == SideCondition.Kind.WALL && !ports.moves(side);
    if (medium.touchesAxis() && !rigid.test(Side.BOTTOM)) {
      throw settings.error(
          WaveKeys.AXISYMMETRIC,
          "side \"bottom\" is the axis of revolution, which takes no condition and cannot move. Remove its condition or input.");
    }
    oldRateWeight = settings.get(WaveKeys.OLD_RATE_WEIGHT);
    safety = settings.get(WaveKeys.SAFETY);
    boolean compact = !settings.get(WaveKeys.DIFFERENCES).equals("second-order");
    double sineGordon = settings.get(WaveKeys.SINE_GORDON);
    differences = compact ? new CompactDifferences(medium, rigid) : secondOrder(medium);
    limit = StabilityLimit.of(medium, compact, sineGordon) * (1 + ROUND_OFF);
    if (!(limit > 0 && Double.isFinite(limit))) {
      throw settings.error(
          WaveKeys.SOUND_SPEED,
          "the sound-speed, density and grid give a stable step of "
              + limit
              + ". Check their units.");
    }
    Settings initial = settings.get(WaveKeys.INITIAL);
    rateGiven = initial.has(SoundKeys.INITIAL_RATE);
    SideValues none = SideValues.zero(medium.grid);
    state = new WaveState(InitialState.read(initial, medium, sides), 0, 0, none, none);
    trial = new WaveState(Level.ofSize(medium.grid.nodeCount()), 0, 0, none, none);
    probes =
        new WaveProbes(
            medium,
            boundary,
            differences,
            sineGordon,
            compact && !medium.obstructed() ? 5 : 1,
            () -> state);
  }

  private static Differences secondOrder(Medium medium) {
    UniformGrid grid = medium.grid;
    if (grid.dimension() == 1 || !medium.uniform()) {
      return new LayeredDifferences(medium);
    }
    double squared = medium.speedSquared(0);
    return new PlaneDifferences(
        grid.nodes(0),
        grid.nodes(1),
        squared / (grid.spacing(0) * grid.spacing(0)),
        squared / (grid.spacing(1) * grid.spacing(1)));
  }

  @Override
  public List<Port> ports() {
    return ports.all();
  }

  @Override
  public int unknowns() {
    return medium.grid.nodeCount();
  }

  @Override
  public Map<String, double[]> initialOutputs() {
    return ports.outputs(state.level().pressure());
  }

  /** The earlier run's last step and inflow stay, since its rate is that of the step's middle. */
  @Override
  public void startFrom(Map<String, double[]> saved) {
    restore(saved);
    rateGiven = false;
    Level level = state.level();
    for (int node = 0; node < medium.volume.length; node++) {
      if (medium.volume[node] == 0) {
        level.pressure()[node] = 0;
        level.rate()[node] = 0;
      }
    }
    sides.hold(0, level.pressure());
  }

  @Override
  public void initialise(Map<String, double[]> inputs) {
    initialInputs = inputs;
    initialiseRates(Map.of());
  }

  @Override
  public void initialiseRates(Map<String, double[]> rates) {
    SideMotion motion = ports.initialMotion(initialInputs, rates);
    SideValues inflow = rateGiven ? sides.inflow(motion.velocity(), 0) : state.inflow();
    state = new WaveState(state.level(), state.size(), 0, motion.displacement(), inflow);
  }

  @Override
  public double stepLimit() {
    return safety * limit;
  }

  @Override
  public Map<String, List<Sample>> solve(Step step, Map<String, Waveform> inputs, double accuracy) {
    if (step.size() > limit * (1 + 1e-6)) {
      throw new NumericalException(
          String.format(
              Locale.ROOT,
              "its step of %.6g is above the stability limit of %.6g. Use a shorter step or more substeps.",
              step.size(),
              limit));
    }
    Leap leap = new Leap(step.size(), state.size(), oldRateWeight);
    Level from = state.level();
    Level to = trial.level();
    differences.advance(from, leap, to);
    sources.push(step.start(), from, leap, to);
    Waveform voids = inputs.get(VOID_ACCELERATION);
    if (voids != null) {
      sources.swell(voids.view(step.start()), leap, to);
    }
    SideMotion motion = ports.motion(state.displacement(), step, inputs);
    SideValues inflow = sides.inflow(motion.velocity(), step.at(0.5));
    sides.push(step, state.inflow(), inflow, leap, to);
    sources.damp(from, leap, to);
    sides.hold(step, from, to);
    trial = new WaveState(to, step.size(), state.steps() + 1, motion.displacement(), inflow);
    if (trial.steps() % CHECK_EVERY == 0
        && !Arrays.stream(to.pressure()).allMatch(Double::isFinite)) {
      throw new NumericalException(
          "its pressure has overflowed. "
              + (oldRateWeight > 0 ? "Set old-rate-weight = 0." : "Check its sources and inputs."));
    }
    return ports.samples(step, to.pressure());
  }

  @Override
  public void commit() {
    WaveState old = state;
    state = trial;
    trial = old;
  }

  @Override
  public SortedMap<String, double[]> save() {
    return state.save();
  }

  @Override
  public void restore(Map<String, double[]> saved) {
    state = WaveState.restore(medium.grid, saved, state.level());
  }

  @Override
  public Probe probe(ProbeRequest request) {
    return probes.of(request);
  }

  @Override
  public Optional<Snapshot> snapshot() {
    if (view == null) {
      view = medium.grid.grid();
    }
    return Optional.of(
        new Snapshot(
            view,
            List.of(new Snapshot.Field(SoundPorts.PRESSURE, 1, state.level().pressure().clone()))));
  }
}
