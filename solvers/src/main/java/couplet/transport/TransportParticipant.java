package couplet.transport;

import couplet.fem.Domain;
import couplet.fem.Entries;
import couplet.fem.NewtonParticipant;
import couplet.fem.NodalInverse;
import couplet.fem.NodalSpace;
import couplet.integrator.ErrorParts;
import couplet.integrator.RateClock;
import couplet.integrator.RateFormula;
import couplet.linalg.SparseMatrix;
import couplet.linalg.Vectors;
import couplet.multigrid.Nodes;
import couplet.participant.Defaults;
import couplet.participant.ErrorEstimate;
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
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A temperature, or any other scalar, that a flow carries and that diffuses, on a fixed mesh. */
final class TransportParticipant extends NewtonParticipant {
  /** The number of unknowns above which multigrid is faster than factors. */
  private static final int BREAK_EVEN = 20_000;

  private final NodalSpace space;
  private final HeatPorts ports;
  private final HeatEquations equations;
  private final HeatState state;
  private final HeatProbes probes;
  private final boolean matrixVariesInTime;
  private final ErrorParts parts;
  private final double meanInitialTemperature;
  private final NodalInverse inverse;
  private Step step = Step.STEADY;
  private RateFormula formula = RateFormula.STEADY;
  private HeatEquations.@Nullable Trial trial;

  /** The temperature that was last evaluated, even if that failed. */
  private double[] attempt;

  /** Those that {@link #initialise} got. */
  private Map<String, double[]> initialInputs = Map.of();

  /** Counts the changes of the matrix. */
  private int matrixVersion;

  TransportParticipant(Setup setup) {
    super(setup.workers());
    Settings settings = setup.settings();
    Domain domain =
        Domain.of(setup.name(), setup.declaration()).checked(setup, TransportKeys.BOUNDARIES);
    space = domain.space(TransportKeys.DEGREE);
    ports = HeatPorts.of(setup.ports(), domain, space);
    Medium medium = Medium.read(setup, domain.grid(), ports.takesVelocity());
    HeatBoundaries boundaries = new HeatBoundaries(setup, domain, space, ports);
    Conduction conduction = new Conduction(domain.grid(), space, medium.conductivity());
    boolean split = !Defaults.first(settings);
    equations =
        new HeatEquations(
            new HeatForm(domain.grid(), space, medium, boundaries, setup.workers()),
            boundaries,
            ports,
            new HeatOutputs(ports, boundaries, conduction, split),
            Junctions.of(ports, boundaries, conduction, split));
    matrixVariesInTime = medium.velocityVariesInTime() || boundaries.filmVariesInTime();
    Settings initial = settings.get(TransportKeys.INITIAL);
    double[] temperature = space.interpolate(initial.get(TransportKeys.INITIAL_TEMPERATURE));
    if (!Vectors.finite(temperature)) {
      throw initial.error("the initial temperature is NaN or infinite somewhere in the mesh.");
    }
    state =
        new HeatState(
            new RateClock(settings, boundaries::varying),
            temperature,
            boundaries.surfaces().size());
    parts =
        new ErrorParts(
            HeatPorts.TEMPERATURE,
            space.size(),
            1,
            boundaries.constraints().tests(),
            ports.interfaceNodes());
    meanInitialTemperature = Arrays.stream(temperature).average().orElse(0);
    attempt = temperature;
    noteInitialFlows(new double[0]);
    probes = new HeatProbes(domain, space, boundaries, state, conduction, split);
    inverse =
        new NodalInverse(
            settings,
            BREAK_EVEN,
            space.grid(),
            grid -> Nodes.shifting(grid.dimension(), grid.coordinates(), 1),
            boundaries.constraints().tests(),
            setup.workers());
  }

  /** The initial rate is unknown, and is left out. */
  private void noteInitialFlows(double[] velocity) {
    state.note(
        0,
        equations
            .form()
            .balance(state.stage(Step.STEADY, RateFormula.STEADY, state.temperature(), velocity)));
  }

  @Override
  public List<Port> ports() {
    return ports.all();
  }

  @Override
  public int unknowns() {
    return space.size();
  }

  @Override
  public void startFrom(Map<String, double[]> saved) {
    state.startFrom(saved);
    attempt = state.temperature();
    noteInitialFlows(new double[0]);
  }

  @Override
  public Map<String, double[]> initialOutputs() {
    Map<String, Sample> samples = equations.temperatures(0, state.temperature());
    samples.putAll(equations.heatFlows(0, state.balance(), state.temperature(), Map.of()));
    Map<String, double[]> outputs = new TreeMap<>();
    samples.forEach((name, sample) -> outputs.put(name, sample.values()));
    return outputs;
  }

  @Override
  public void initialise(Map<String, double[]> inputs) {
    initialInputs = Map.copyOf(inputs);
    if (ports.takesVelocity()) {
      noteInitialFlows(Entries.of(inputs, HeatPorts.VELOCITY));
    }
  }

  @Override
  public double[] begin(Step next) {
    RateFormula nextFormula = state.formula(next);
    if (!nextFormula.equals(formula) || matrixVariesInTime) {
      matrixVersion++;
    }
    step = next;
    formula = nextFormula;
    return state.temperature().clone();
  }

  /** A velocity input multiplies the unknowns. */
  @Override
  public OptionalDouble linearity() {
    return ports.takesVelocity() ? OptionalDouble.empty() : OptionalDouble.of(matrixVersion);
  }

  @Override
  public Map<String, Sample> directOutputs(double[] unknowns) {
    return equations.temperatures(step.end(), unknowns);
  }

  @Override
  public Evaluation evaluate(double[] unknowns, Map<String, Waveform> inputs) {
    attempt = unknowns;
    trial = equations.trial(state, step, formula, unknowns, inputs);
    return equations.evaluation(trial);
  }

  @Override
  public Linearisation linearise(Set<String> inputs) {
    return equations.linearise(Objects.requireNonNull(trial), inputs);
  }

  @Override
  public Optional<UnaryOperator<double[]>> approximateInverse(SparseMatrix residualByUnknowns) {
    return inverse.of(residualByUnknowns);
  }

  /** The size is measured from the initial mean, so that the zero of the scale does not matter. */
  @Override
  public List<ErrorEstimate> estimateError() {
    HeatEquations.Trial last = Objects.requireNonNull(trial);
    double[] excess =
        Arrays.stream(last.unknowns()).map(value -> value - meanInitialTemperature).toArray();
    double floor = ErrorParts.ROUND_OFF * ErrorParts.rootMeanSquare(last.unknowns());
    return state
        .error(last.step(), last.unknowns())
        .map(error -> parts.norms(error, excess, floor, 2))
        .orElse(List.of());
  }

  @Override
  protected void advance() {
    HeatEquations.Trial last = Objects.requireNonNull(trial);
    state.commit(
        last.step(),
        last.formula(),
        last.unknowns(),
        last.balance(),
        () -> equations.boundaries().miss(state.temperature(), initialInputs));
  }

  @Override
  protected SortedMap<String, double[]> committed() {
    return state.save();
  }

  @Override
  protected void goTo(Map<String, double[]> saved) {
    state.restore(saved);
    attempt = state.temperature();
  }

  @Override
  public Probe probe(ProbeRequest request) {
    return probes.probe(request);
  }

  @Override
  public Optional<Snapshot> snapshot() {
    return Optional.of(snapshot(state.temperature()));
  }

  private Snapshot snapshot(double[] temperature) {
    return new Snapshot(
        space.grid(), List.of(new Snapshot.Field(HeatPorts.TEMPERATURE, 1, temperature)));
  }

  @Override
  public Optional<Snapshot> trialSnapshot() {
    return Optional.of(snapshot(attempt));
  }
}
