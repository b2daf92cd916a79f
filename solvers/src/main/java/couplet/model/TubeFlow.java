package couplet.model;

import couplet.fem.Entries;
import couplet.integrator.AdamsBashforth;
import couplet.integrator.ErrorParts;
import couplet.linalg.SparseMatrix;
import couplet.participant.ErrorEstimate;
import couplet.participant.Linearisable;
import couplet.participant.NewtonSolver;
import couplet.participant.NumericalException;
import couplet.participant.Port;
import couplet.participant.Probe;
import couplet.participant.ProbeRequest;
import couplet.participant.Sample;
import couplet.participant.Setup;
import couplet.participant.Snapshot;
import couplet.participant.Step;
import couplet.participant.Waveform;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** Flow along a tube: takes the area of its sections, and gives the pressure. */
final class TubeFlow implements Linearisable {
  private static final String VELOCITY = "velocity";
  private static final String UNKNOWNS = "unknowns";

  private final TubeAxis axis;
  private final TubePorts ports;
  private final TubeEquations equations;
  private final SparseMatrix pressureByUnknowns;
  private final AdamsBashforth comparison = new AdamsBashforth(VELOCITY, 1);
  private final ErrorParts parts;
  private final double density;
  private final NewtonSolver newton;
  private Step step = Step.STEADY;
  private TubeEquations.State committed;
  private TubeEquations.State trial;
  private double areaWeight;

  TubeFlow(Setup setup) {
    axis = TubeAxis.read(setup.settings());
    ports = new TubePorts(setup, axis, TubePorts.AREA, TubePorts.PRESSURE);
    equations = new TubeEquations(axis, setup.settings(), setup.monolithic());
    pressureByUnknowns = equations.pressureByUnknowns();
    double[] unknowns = new double[2 * equations.stations()];
    Arrays.fill(
        unknowns,
        0,
        equations.stations(),
        setup.settings().get(TubeFlowType.INITIAL).get(TubeFlowType.INITIAL_VELOCITY));
    committed = new TubeEquations.State(unknowns, axis.uniform(axis.restArea()));
    trial = committed;
    // At the first and last station the velocity is given or extrapolated.
    parts = ErrorParts.undivided(VELOCITY, axis.points(), axis.centred() ? 0 : 1);
    density = setup.settings().get(TubeFlowType.DENSITY);
    newton = new NewtonSolver(this, setup.workers());
  }

  @Override
  public List<Port> ports() {
    return ports.list();
  }

  @Override
  public int unknowns() {
    return 2 * equations.stations();
  }

  @Override
  public int[] fieldBounds() {
    return new int[] {0, equations.stations(), unknowns()};
  }

  @Override
  public Map<String, double[]> initialOutputs() {
    return Map.of(TubePorts.PRESSURE, equations.pressure(committed.unknowns()));
  }

  @Override
  public void startFrom(Map<String, double[]> saved) {
    committed =
        new TubeEquations.State(
            Entries.sized(saved, UNKNOWNS, unknowns()),
            Entries.sized(saved, TubePorts.AREA, axis.points()));
    trial = committed;
  }

  @Override
  public void initialise(Map<String, double[]> inputs) {
    committed =
        new TubeEquations.State(
            committed.unknowns(), inputs.getOrDefault(TubePorts.AREA, committed.area()));
    trial = committed;
  }

  @Override
  public double[] begin(Step next) {
    step = next;
    return committed.unknowns().clone();
  }

  @Override
  public Map<String, Sample> directOutputs(double[] unknowns) {
    return Map.of(TubePorts.PRESSURE, new Sample(step.end(), equations.pressure(unknowns)));
  }

  @Override
  public Evaluation evaluate(double[] unknowns, Map<String, Waveform> inputs) {
    TubeInput area = TubeInput.of(inputs, TubePorts.AREA, step, committed.area());
    trial = new TubeEquations.State(unknowns, area.values());
    for (int point = 0; point < axis.points(); point++) {
      if (!(area.values()[point] > 0)) {
        throw new NumericalException(
            String.format(
                Locale.ROOT,
                "the tube has collapsed: its area at x = %.4g is %.3g.",
                axis.position(point),
                area.values()[point]));
      }
    }
    areaWeight = area.weight();
    return new Evaluation(
        equations.residual(
            step, committed, trial, TubeEquations.Slopes.IGNORED, TubeEquations.Slopes.IGNORED),
        directOutputs(unknowns));
  }

  @Override
  public Linearisation linearise(Set<String> inputs) {
    SparseMatrix.Builder byUnknowns = SparseMatrix.builder(unknowns(), unknowns());
    SparseMatrix.Builder byArea = SparseMatrix.builder(unknowns(), axis.points());
    equations.residual(
        step,
        committed,
        trial,
        byUnknowns::add,
        inputs.isEmpty() ? TubeEquations.Slopes.IGNORED : byArea::add);
    return new Linearisation(
        byUnknowns.build(),
        inputs.isEmpty() ? Map.of() : Map.of(TubePorts.AREA, byArea.build().scaled(areaWeight)),
        Map.of(TubePorts.PRESSURE, pressureByUnknowns),
        Map.of());
  }

  @Override
  public Map<String, List<Sample>> solve(Step next, Map<String, Waveform> inputs, double accuracy) {
    return newton.solve(next, inputs, accuracy);
  }

  @Override
  public List<ErrorEstimate> estimateError() {
    double[] velocity = equations.velocity(trial.unknowns());
    double pressure = ErrorParts.rootMeanSquare(equations.pressure(trial.unknowns()));
    double floor = ErrorParts.ROUND_OFF * pressure * step.size() / (density * axis.length());
    return comparison
        .error(step, velocity, step.size() * step.size() / 2)
        .map(error -> parts.norms(error, velocity, floor, 1))
        .orElse(List.of());
  }

  @Override
  public void commit() {
    committed = trial;
    comparison.add(step, equations.velocity(trial.unknowns()), step.size() * step.size() / 2);
    newton.endStep();
  }

  @Override
  public SortedMap<String, double[]> save() {
    newton.reset();
    SortedMap<String, double[]> state =
        new TreeMap<>(Map.of(UNKNOWNS, committed.unknowns(), TubePorts.AREA, committed.area()));
    comparison.save(state);
    return state;
  }

  @Override
  public void restore(Map<String, double[]> state) {
    newton.reset();
    startFrom(state);
    comparison.restore(state, axis.points());
  }

  @Override
  public Probe probe(ProbeRequest request) {
    return ports.probe(request, () -> fields(committed));
  }

  @Override
  public Optional<Snapshot> snapshot() {
    return Optional.of(ports.snapshot(fields(committed)));
  }

  @Override
  public Optional<Snapshot> trialSnapshot() {
    return Optional.of(ports.snapshot(fields(trial)));
  }

  private SortedMap<String, double[]> fields(TubeEquations.State state) {
    return new TreeMap<>(
        Map.of(
            TubePorts.AREA,
            state.area(),
            TubePorts.PRESSURE,
            equations.pressure(state.unknowns()),
            VELOCITY,
            equations.velocity(state.unknowns())));
  }
}
