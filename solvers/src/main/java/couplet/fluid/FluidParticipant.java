package couplet.fluid;

import couplet.fem.BackPressure;
import couplet.fem.Domain;
import couplet.fem.NewtonParticipant;
import couplet.fem.VectorData;
import couplet.integrator.Jumps;
import couplet.integrator.RateClock;
import couplet.integrator.RateFormula;
import couplet.linalg.SparseMatrix;
import couplet.linalg.Vectors;
import couplet.participant.Defaults;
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
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Incompressible Navier-Stokes flow on a moving mesh. */
final class FluidParticipant extends NewtonParticipant {
  private final Settings settings;
  private final FlowSpaces spaces;
  private final FlowPorts ports;
  private final List<PressureLevel> levels;
  private final Balloons balloons;
  private final FlowForm form;
  private final FlowConditions conditions;
  private final WallShear shear;
  private final WallResolution resolution;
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
    Fluid fluid = Fluid.read(settings, domain.grid());
    spaces = FlowSpaces.of(settings, domain);
    ports = FlowPorts.of(setup.ports(), domain, spaces);
    FlowBoundaries boundaries = FlowBoundaries.read(settings, domain, spaces.velocity(), ports);
    List<Chambers.Chamber> chambers = Chambers.of(domain, spaces, boundaries.conditions(), ports);
    if (setup.steady() && chambers.stream().anyMatch(Chambers.Chamber::balloon)) {
      throw refuseBalloon(setup);
    }
    List<Chambers.Chamber> floating = chambers.stream().filter(Chambers.Chamber::floating).toList();
    List<Chambers.Chamber> closed =
        Stream.concat(
                floating.stream(),
                chambers.stream().filter(chamber -> chamber.balloon() && !setup.monolithic()))
            .toList();
    OutletEquations outlets =
        new OutletEquations(spaces, boundaries.outlets(), spaces.size() + closed.size());
    List<PressureLevel> all =
        IntStream.range(0, closed.size())
            .mapToObj(
                k ->
                    new PressureLevel(
                        spaces,
                        closed.get(k).cells(),
                        fluid.hydrostatics(),
                        spaces.size() + k,
                        outlets.size()))
            .toList();
    levels = all.subList(0, floating.size());
    boolean first = Defaults.first(settings);
    BoundaryTerms terms = new BoundaryTerms(spaces, fluid, boundaries);
    form = new FlowForm(spaces, fluid, boundaries, terms, setup);
    conditions = new FlowConditions(spaces, ports, boundaries);

    Settings start = settings.get(FluidKeys.INITIAL);
    double[] initial =
        initialUnknowns(
            start,
            outlets.size(),
            first || start.has(FluidKeys.INITIAL_PRESSURE)
                ? Vectors.sum(
                    spaces.pressure().interpolate(start.get(FluidKeys.INITIAL_PRESSURE)),
                    -1,
                    fluid.hydrostatics().interpolate(spaces.pressure()))
                : InitialPressure.of(
                    spaces, fluid.hydrostatics(), boundaries, chambers, setup.steady()));
    outlets.initialise(initial);
    double[] reaction = new double[spaces.size()];
    FlowStage atRest = FlowStage.frozen(0, spaces.velocity().grid().coordinates(), initial);
    form.interior(atRest, reaction);
    balloons = new Balloons(all.subList(floating.size(), all.size()), fluid, atRest);
    equations =
        new FlowEquations(
            spaces,
            ports,
            form,
            conditions,
            levels,
            balloons,
            outlets,
            new WallForces(
                spaces,
                ports,
                terms,
                !first,
                BackPressure.all(setup).stream()
                    .filter(back -> back.fluid().equals(setup.name()))
                    .toList()));
    state =
        new FlowState(
            new RateClock(settings, conditions::varying),
            spaces,
            outlets.windkessels(),
            initial,
            reaction,
            ports);
    form.orient(state::velocityNow);
    shear =
        new WallShear(
            spaces,
            fluid.viscosity(),
            state,
            boundaries,
            terms,
            () -> equations.weakResidual(state),
            !first);
    resolution = new WallResolution(settings, spaces, fluid, domain.extent(), shear);
    results =
        new FlowResults(
            domain, spaces, fluid.hydrostatics(), state, terms, shear, ports.movingMesh());
    errors = new FlowErrors(spaces, fluid, domain.extent(), conditions.freeDirections(), ports);
    inverse =
        new FlowInverse(settings, spaces, fluid, conditions.freeDirections(), setup.workers());
  }

  private static InputException refuseBalloon(Setup setup) {
    return setup
        .settings()
        .error(
            FluidKeys.BOUNDARIES,
            "the fluid \""
                + setup.name()
                + "\", or a part of it, is enclosed by a coupled wall and given velocities, so a steady run cannot tell its pressure. Open a boundary with a pressure or traction, or run it in time.");
  }

  private double[] initialUnknowns(Settings initial, int size, double[] pressure) {
    double[] velocity =
        VectorData.read(initial, FluidKeys.INITIAL_VELOCITY, spaces.dimension())
            .interpolate(spaces.velocity());

    double[] unknowns = Arrays.copyOf(velocity, size);
    System.arraycopy(pressure, 0, unknowns, velocity.length, pressure.length);
    if (!Vectors.finite(unknowns)) {
      throw initial.error("the initial fields are NaN or infinite somewhere in the mesh.");
    }
    return unknowns;
  }

  @Override
  public List<Port> ports() {
    return Stream.concat(ports.all().stream(), balloons.ports().stream()).toList();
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
    return equations.outputs(state);
  }

  @Override
  public void startFrom(Map<String, double[]> saved) {
    state.startFrom(saved);
    changed();
  }

  @Override
  public void initialise(Map<String, double[]> inputs) {
    inputs.forEach(state::start);
    changed();
  }

  @Override
  public void initialiseRates(Map<String, double[]> rates) {
    rates.forEach(state::startRate);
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
  protected List<String> remedies() {
    List<String> remedies = new ArrayList<>();
    if (Stabilisation.read(settings) == Stabilisation.NONE) {
      remedies.add("If its flow is fast, give it stabilisation = auto.");
    }
    settings
        .get(FluidKeys.BOUNDARIES)
        .forEach(
            (name, boundary) -> {
              if (boundary.find(FluidKeys.BACKFLOW).filter(share -> share < 0.5).isPresent()) {
                remedies.add(
                    "If flow enters through \""
                        + name
                        + "\", raise its backflow-stabilisation to 0.5.");
              }
            });
    return remedies;
  }

  @Override
  protected void advance() {
    FlowEquations.Trial last = Objects.requireNonNull(trial);
    levels.forEach(level -> level.checkBalance(last.stage().unknowns(), settings));
    balloons.commit(last.stage(), settings);
    boolean impulsive = state.clock().atStart() && !last.step().steady() && impulsive(last.stage());
    state.commit(last.step(), last.formula(), last.stage(), last.reaction(), last.inputs());
    if (impulsive) {
      state.clock().jumped();
    }
    changed();
    resolution.note(last.step(), state);
  }

  /** Whether the first step had to make the initial velocity jump. */
  private boolean impulsive(FlowStage first) {
    double[] initial = state.levels(FlowState.VELOCITY).last();
    return Math.max(conditions.initialMiss(state, first), Divergence.speed(spaces, initial))
        > Jumps.IMPULSIVE * Jumps.distance(initial, first.unknowns());
  }

  /** Follows a change of the committed state. */
  private void changed() {
    attempt = null;
    shear.forget();
    form.orient(state::velocityNow);
  }

  @Override
  protected SortedMap<String, double[]> committed() {
    SortedMap<String, double[]> saved = state.save();
    resolution.save(saved);
    balloons.save(saved);
    return saved;
  }

  @Override
  protected void goTo(Map<String, double[]> saved) {
    state.restore(saved);
    resolution.restore(saved);
    balloons.restore(saved);
    changed();
  }

  @Override
  public Probe probe(ProbeRequest request) {
    resolution.watch(request);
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
            attempt.step().end(),
            unknowns,
            mesh == null ? new double[velocity.length] : mesh.at(attempt.step().end())));
  }
}
