package couplet.acoustics.wave;

import couplet.acoustics.UniformGrid;
import couplet.fem.Entries;
import couplet.linalg.Vectors;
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
import java.util.TreeMap;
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

  private final Medium medium;
  private final Conditions conditions;
  private final Sources sources;
  private final WavePorts ports;
  private final Differences differences;
  private final WaveProbes probes;
  private final double c1;
  private final double safety;
  private final double limit;

  /** Whether the initial rate is given, and so already holds the motion of the sides. */
  private final boolean rateGiven;

  private WaveState state;
  private WaveState trial;
  private @Nullable Grid view;

  WaveParticipant(Setup setup) {
    Settings settings = setup.settings();
    medium = new Medium(settings);
    conditions = new Conditions(settings, medium);
    sources = new Sources(settings, medium, conditions.absorption());
    ports = new WavePorts(setup, medium, conditions);
    c1 = settings.get(WaveKeys.C1);
    safety = settings.get(WaveKeys.SAFETY);
    boolean compact = !settings.get(WaveKeys.DIFFERENCES).equals("second-order");
    double sineGordon = settings.get(WaveKeys.SINE_GORDON);
    differences =
        compact
            ? new CompactDifferences(medium, side -> !conditions.yields(side) && !ports.moves(side))
            : secondOrder(medium);
    limit = StabilityLimit.of(medium, compact, sineGordon) * (1 + ROUND_OFF);
    if (!(limit > 0 && Double.isFinite(limit))) {
      throw settings.error(
          WaveKeys.SPEED,
          "the speed, density and grid give a stable step of " + limit + ". Check their units.");
    }
    Settings initial = settings.get(WaveKeys.INITIAL);
    rateGiven = initial.has(WaveKeys.INITIAL_RATE);
    state = new WaveState(InitialState.read(initial, medium, conditions), medium, ports);
    trial = new WaveState(Level.ofSize(medium.grid.nodeCount()), medium, ports);
    if (rateGiven) {
      conditions.addInflow(0, state.inflow);
    }
    probes =
        new WaveProbes(
            medium, differences, sineGordon, compact && !medium.obstructed() ? 5 : 1, () -> state);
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
    return ports.outputs(state.level.pressure());
  }

  @Override
  public void initialise(Map<String, double[]> inputs) {
    state.displacements.replaceAll(inputs::getOrDefault);
    startMoving(ports.velocities, inputs);
  }

  @Override
  public void initialiseRates(Map<String, double[]> rates) {
    startMoving(ports.displacements, rates);
  }

  private void startMoving(Map<String, Face> faces, Map<String, double[]> velocities) {
    faces.forEach(
        (name, face) -> {
          if (rateGiven && velocities.containsKey(name)) {
            face.addInflow(Entries.of(velocities, name), state.inflow);
          }
        });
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
    Leap leap = new Leap(step.size(), state.size, c1);
    differences.advance(state.level, leap, trial.level);
    sources.push(step.start(), state.level, leap, trial.level);
    Waveform voids = inputs.get(WavePorts.VOID_ACCELERATION);
    if (voids != null) {
      sources.swell(voids.view(step.start()), leap, trial.level);
    }
    conditions.push(step, leap, trial.level);
    moveSides(step, inputs);
    trial.inflow.kick(state.inflow, leap, trial.level);
    sources.damp(state.level, leap, trial.level);
    conditions.hold(step, state.level, trial.level);
    trial.size = step.size();
    trial.steps = state.steps + 1;
    if (trial.steps % CHECK_EVERY == 0
        && !Arrays.stream(trial.level.pressure()).allMatch(Double::isFinite)) {
      throw new NumericalException(
          "its pressure has overflowed. "
              + (c1 > 0 ? "Set c1 = 0." : "Check its sources and inputs."));
    }
    Map<String, List<Sample>> outputs = new TreeMap<>();
    ports
        .outputs(trial.level.pressure())
        .forEach((name, values) -> outputs.put(name, List.of(new Sample(step.end(), values))));
    return outputs;
  }

  /** Finds the step's mean inflow. A displacement counts from where the last step left it. */
  private void moveSides(Step step, Map<String, Waveform> inputs) {
    Arrays.fill(trial.inflow.flows(), 0);
    conditions.addInflow(step.at(0.5), trial.inflow);
    ports.velocities.forEach(
        (name, face) -> face.addInflow(Entries.of(inputs, name).at(step.at(0.5)), trial.inflow));
    ports.displacements.forEach(
        (name, face) -> {
          double[] end = Entries.of(inputs, name).at(step.end());
          double[] velocity = Vectors.sum(end, -1, Entries.of(state.displacements, name));
          Vectors.scale(velocity, 1 / step.size());
          face.addInflow(velocity, trial.inflow);
          trial.displacements.put(name, end);
        });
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
    state.restore(saved);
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
            List.of(new Snapshot.Field(WavePorts.PRESSURE, 1, state.level.pressure().clone()))));
  }
}
