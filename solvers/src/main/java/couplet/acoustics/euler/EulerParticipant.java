package couplet.acoustics.euler;

import couplet.acoustics.Side;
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
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * A gas in a duct whose ends may be pistons. A piston's force is the momentum that the gas loses
 * through it, over the step's size, and holds at the step's middle. The gas loses the work of that
 * very force.
 */
final class EulerParticipant implements Participant {
  /** The share of the time that sound takes through a cell, over which a drive's rate is taken. */
  private static final double INSTANT = 1e-3;

  private final Settings settings;
  private final GasColumn column;
  private final Pistons pistons;
  private final GasFields fields;
  private final TaylorGalerkin method;
  private final double courant;

  /** The states at time zero, before the walls give their nodes their velocity. */
  private double[] initial;

  private GasState state;
  private GasState trial;

  EulerParticipant(Setup setup) {
    settings = setup.settings();
    column = new GasColumn(settings);
    pistons = new Pistons(setup, column);
    fields = new GasFields(column);
    method = new TaylorGalerkin(column.duct(), EulerKeys.correction(settings));
    courant = settings.get(EulerKeys.SAFETY);
    initial = column.initialStates(settings.get(EulerKeys.INITIAL));
    state = new GasState(0, initial, new double[2], new double[2]);
    trial = state;
  }

  @Override
  public List<Port> ports() {
    return pistons.ports();
  }

  @Override
  public int unknowns() {
    return state.states().length;
  }

  @Override
  public Map<String, double[]> initialOutputs() {
    return pistons.forces(end -> fields.force(state, end));
  }

  @Override
  public void startFrom(Map<String, double[]> saved) {
    initial = column.joined(GasState.restore(saved, unknowns()).states());
    state = new GasState(0, initial, new double[2], new double[2]);
  }

  @Override
  public void initialise(Map<String, double[]> inputs) {
    double[] displacements = pistons.add(inputs, column.driven(0));
    if (!(column.spacing(displacements) > 0)) {
      throw settings.error("at time zero " + crossing(displacements));
    }
    start(displacements, drivenRates());
  }

  @Override
  public void initialiseRates(Map<String, double[]> rates) {
    start(state.displacements(), pistons.add(rates, drivenRates()));
  }

  /**
   * A wall's node starts with the wall's velocity. Left to the first step, that would be a blow to
   * the piston, with a force that grows as the step shrinks.
   */
  private void start(double[] displacements, double[] velocities) {
    double spacing = column.spacing(displacements);
    Stroke stroke = new Stroke(0, spacing, spacing, velocities[0], velocities[1]);
    state = new GasState(0, method.held(initial, stroke), displacements, velocities);
  }

  private double[] drivenRates() {
    double instant =
        INSTANT * column.grid().spacing(0) / column.gas().soundSpeed(state.states(), IdealGas.SIZE);
    return velocities(column.driven(0), column.driven(instant), instant);
  }

  private static double[] velocities(double[] before, double[] after, double duration) {
    return new double[] {(after[0] - before[0]) / duration, (after[1] - before[1]) / duration};
  }

  private static String crossing(double[] displacements) {
    return String.format(
        Locale.ROOT,
        "its ends are displaced by %.6g and %.6g, which leaves no room for the gas. Shorten the"
            + " stroke, or lengthen the grid.",
        displacements[0],
        displacements[1]);
  }

  @Override
  public Map<String, List<Sample>> solve(Step step, Map<String, Waveform> inputs, double accuracy) {
    Map<String, double[]> given = new TreeMap<>();
    inputs.forEach((port, input) -> given.put(port, input.view(step.end())));
    double[] displacements = pistons.add(given, column.driven(step.end()));
    double spacing = column.spacing(displacements);
    if (!(spacing > 0)) {
      throw new NumericalException(crossing(displacements));
    }
    double[] velocities = velocities(state.displacements(), displacements, step.size());
    TaylorGalerkin.Result result =
        method.advance(
            state.states(),
            new Stroke(
                step.size(),
                column.spacing(state.displacements()),
                spacing,
                velocities[0],
                velocities[1]));
    trial = new GasState(step.end(), result.states(), displacements, velocities);
    double middle = step.at(0.5);
    // The force may jump at time zero, so nobody should extrapolate through the value there.
    double holds = state.time() == 0 ? step.end() : middle;
    Map<String, List<Sample>> outputs = new TreeMap<>();
    pistons
        .forces(
            end -> {
              double[] passed = end == Side.LEFT ? result.throughLeft() : result.throughRight();
              return column.force(end, passed[IdealGas.MOMENTUM] / step.size(), middle);
            })
        .forEach((port, values) -> outputs.put(port, List.of(new Sample(holds, values))));
    return outputs;
  }

  @Override
  public void commit() {
    state = trial;
  }

  /** The ends are taken to keep their velocities, so a closing gap shortens the step too. */
  @Override
  public double stepLimit() {
    double spacing = column.spacing(state.displacements());
    double[] ends = state.velocities();
    double fastest =
        method.fastest(state.states(), new Stroke(0, spacing, spacing, ends[0], ends[1]));
    double closing = Math.max(0, ends[0] - ends[1]) / column.grid().cells(0);
    return courant * spacing / (fastest + courant * closing);
  }

  @Override
  public SortedMap<String, double[]> save() {
    return state.save();
  }

  @Override
  public void restore(Map<String, double[]> saved) {
    state = GasState.restore(saved, unknowns());
    trial = state;
  }

  @Override
  public Runnable bookmark() {
    GasState marked = state;
    return () -> state = marked;
  }

  @Override
  public Probe probe(ProbeRequest request) {
    return fields.probe(request, () -> state);
  }

  @Override
  public Optional<Snapshot> snapshot() {
    return Optional.of(fields.snapshot(state));
  }

  @Override
  public Optional<Snapshot> trialSnapshot() {
    return Optional.of(fields.snapshot(trial));
  }
}
