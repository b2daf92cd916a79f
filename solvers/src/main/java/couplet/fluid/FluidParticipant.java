package couplet.fluid;

import couplet.fem.Domain;
import couplet.fem.NewtonParticipant;
import couplet.fem.VectorData;
import couplet.integrator.RateClock;
import couplet.integrator.RateFormula;
import couplet.linalg.SparseMatrix;
import couplet.linalg.Vectors;
import couplet.participant.ErrorEstimate;
import couplet.participant.InputException;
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
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Incompressible Navier-Stokes flow on a moving mesh. */
final class FluidParticipant extends NewtonParticipant {
  private final Settings settings;
  private final FlowSpaces spaces;
  private final FlowPorts ports;
  private final Optional<PressureLevel> level;
  private final FlowEquations equations;
  private final FlowState state;
  private final FlowResults results;
  private final FlowErrors errors;
  private final FlowInverse inverse;
  private Step step = Step.STEADY;
  private RateFormula formula = RateFormula.STEADY;
  private FlowEquations.@Nullable Trial trial;
  private @Nullable Attempt attempt;

  /** What was last evaluated since the state changed, even if that failed. */
  private record Attempt(
      Step step, RateFormula formula, double[] unknowns, Map<String, Waveform> inputs) {}

  FluidParticipant(Setup setup) {
    super(setup.workers());
    settings = setup.settings();
    Domain domain =
        Domain.of(setup.name(), setup.declaration()).checked(setup, FluidKeys.BOUNDARIES);
    Fluid fluid = Fluid.read(settings, domain.grid().dimension());
    spaces = FlowSpaces.of(settings, domain);
    ports = FlowPorts.of(setup.ports(), domain, spaces);
    FlowBoundaries boundaries = FlowBoundaries.read(settings, domain, spaces.velocity(), ports);
    boolean balloon =
        boundaries.enclosed() && !ports.walls().isEmpty() && !ports.forces().isEmpty();
    if (balloon && (setup.steady() || !setup.monolithic())) {
      throw refuseBalloon(setup);
    }
    level =
        boundaries.enclosed() && !balloon
            ? Optional.of(new PressureLevel(spaces))
            : Optional.empty();
    FlowForm form = new FlowForm(spaces, fluid, boundaries, setup.workers());
    OutletEquations outlets = new OutletEquations(spaces, boundaries.outlets());
    equations = new FlowEquations(spaces, ports, form, boundaries.conditions(), level, outlets);
    double[] initial = initialUnknowns(settings.get(FluidKeys.INITIAL));
    outlets.initialise(initial);
    double[] reaction = new double[spaces.size()];
    form.interior(FlowStage.frozen(0, spaces.velocity().grid().coordinates(), initial), reaction);
    state =
        new FlowState(
            new RateClock(settings), spaces, outlets.windkessels(), initial, reaction, ports);
    results =
        new FlowResults(
            domain, spaces, fluid.viscosity(), state, boundaries.walls(), ports.movingMesh());
    errors = new FlowErrors(spaces, fluid, domain.extent(), equations.freeDirections(), ports);
    inverse = new FlowInverse(settings, spaces, fluid, equations.freeDirections(), setup.workers());
  }

  private static InputException refuseBalloon(Setup setup) {
    return setup
        .settings()
        .error(
            FluidKeys.BOUNDARIES,
            "the fluid \""
                + setup.name()
                + "\" is enclosed by a coupled wall and given velocities, "
                + (setup.steady()
                    ? "so a steady run cannot tell its pressure. Open a boundary with a pressure or traction, or run it in time with coupling.scheme = monolithic."
                    : "so it cannot be solved apart from that wall: only the wall sets its pressure. Use coupling.scheme = monolithic, or open a boundary."));
  }

  private double[] initialUnknowns(Settings initial) {
    double[] velocity =
        VectorData.read(initial, FluidKeys.INITIAL_VELOCITY, spaces.dimension())
            .interpolate(spaces.velocity());
    double[] pressure = spaces.pressure().interpolate(initial.get(FluidKeys.INITIAL_PRESSURE));
    double[] unknowns = Arrays.copyOf(velocity, equations.size());
    System.arraycopy(pressure, 0, unknowns, velocity.length, pressure.length);
    if (!Vectors.finite(unknowns)) {
      throw initial.error("the initial fields are NaN or infinite somewhere in the mesh.");
    }
    return unknowns;
  }

  @Override
  public List<Port> ports() {
    return ports.all();
  }

  @Override
  public int unknowns() {
    return equations.size();
  }

  @Override
  public int[] fieldBounds() {
    return new int[] {0, spaces.velocitySize(), spaces.size()};
  }

  @Override
  public Set<String> weakInputs() {
    return Set.of(FlowPorts.MESH);
  }

  @Override
  public Map<String, double[]> initialOutputs() {
    Map<String, double[]> outputs = new TreeMap<>();
    ports
        .forces()
        .forEach((name, force) -> outputs.put(name, Vectors.product(force, state.reaction())));
    equations
        .directOutputs(0, state.unknowns())
        .forEach((name, sample) -> outputs.put(name, sample.values()));
    return outputs;
  }

  @Override
  public void startFrom(Map<String, double[]> saved) {
    state.startFrom(saved);
  }

  @Override
  public void initialise(Map<String, double[]> inputs) {
    inputs.forEach((name, value) -> state.start(name, value, new double[value.length]));
  }

  @Override
  public void initialiseRates(Map<String, double[]> rates) {
    rates.forEach((name, rate) -> state.start(name, state.levels(name).last(), rate));
  }

  @Override
  public double[] begin(Step next) {
    step = next;
    formula = state.clock().formula(next);
    return state.guess(next.at(formula.stage()));
  }

  @Override
  public Map<String, Sample> directOutputs(double[] unknowns) {
    return equations.directOutputs(step.at(formula.stage()), unknowns);
  }

  @Override
  public Evaluation evaluate(double[] unknowns, Map<String, Waveform> inputs) {
    attempt = new Attempt(step, formula, unknowns, inputs);
    trial = equations.evaluate(state, step, formula, unknowns, inputs);
    return trial.evaluation();
  }

  @Override
  public Linearisation linearise(Set<String> inputs) {
    return equations.linearise(Objects.requireNonNull(trial), inputs);
  }

  @Override
  public Optional<UnaryOperator<double[]>> approximateInverse(SparseMatrix residualByUnknowns) {
    return inverse.of(residualByUnknowns, formula.weight());
  }

  @Override
  public List<ErrorEstimate> estimateError() {
    return errors.estimate(state, Objects.requireNonNull(trial));
  }

  @Override
  protected void advance() {
    FlowEquations.Trial last = Objects.requireNonNull(trial);
    level.ifPresent(own -> own.checkBalance(last.stage().unknowns(), settings));
    state.commit(last.step(), last.formula(), last.stage(), last.reaction(), last.inputs());
    attempt = null;
  }

  @Override
  protected SortedMap<String, double[]> committed() {
    return state.save();
  }

  @Override
  protected void goTo(Map<String, double[]> saved) {
    state.restore(saved);
    attempt = null;
  }

  @Override
  public Probe probe(ProbeRequest request) {
    return results.probe(request);
  }

  @Override
  public Optional<Snapshot> snapshot() {
    return Optional.of(results.snapshot());
  }

  @Override
  public Optional<Snapshot> trialSnapshot() {
    if (attempt == null) {
      return snapshot();
    }
    double[] unknowns = attempt.unknowns().clone();
    double[] velocity = state.velocityAfter(attempt.formula(), unknowns);
    System.arraycopy(velocity, 0, unknowns, 0, velocity.length);
    Waveform mesh = attempt.inputs().get(FlowPorts.MESH);
    return Optional.of(
        results.snapshot(
            unknowns, mesh == null ? new double[velocity.length] : mesh.at(attempt.step().end())));
  }
}
