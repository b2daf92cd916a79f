package couplet.solid;

import couplet.fem.BoundaryValues;
import couplet.fem.Domain;
import couplet.fem.Entries;
import couplet.fem.LinearSolver;
import couplet.fem.NewtonParticipant;
import couplet.fem.NodalConditions;
import couplet.fem.NodalInverse;
import couplet.fem.NodalSpace;
import couplet.fem.Refusals;
import couplet.fem.Supports;
import couplet.fem.Trace;
import couplet.fem.VectorData;
import couplet.fem.WettedShape;
import couplet.integrator.ErrorParts;
import couplet.integrator.Kinematics;
import couplet.integrator.NewmarkStep;
import couplet.integrator.Trajectory;
import couplet.linalg.SparseMatrix;
import couplet.linalg.Vectors;
import couplet.linalg.Workers;
import couplet.mesh.Facet;
import couplet.multigrid.Nodes;
import couplet.participant.Defaults;
import couplet.participant.ErrorEstimate;
import couplet.participant.Port;
import couplet.participant.PortRequest;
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
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * An elastic solid in the total Lagrangian form. The unknowns are the displacement at the end of
 * the step, then any pressure of the cells, then any {@link MeanPressure}.
 */
final class SolidParticipant extends NewtonParticipant {

  private final Settings settings;
  private final Workers workers;
  private final Body body;
  private final boolean linear;
  private final PressureSpace pressures;
  private final SolidForm form;
  private final SolidResults results;
  private final SolidChecks checks;
  private final BoundaryValues boundary;
  private final List<Port> ports = new ArrayList<>();

  /** For each output, the matrix that takes it from the unknowns. */
  private final Map<String, SparseMatrix> displacements = new TreeMap<>();

  /** For each input, the matrix that takes it to the residual. */
  private final Map<String, SparseMatrix> forces = new TreeMap<>();

  private final Map<String, Double> forceWeights = new TreeMap<>();

  /** For the inputs that need one, the mean pressure, and how far its wall moves with the trial. */
  private final SortedMap<String, MeanPressure> means = new TreeMap<>();

  private final Map<String, Double> wallShares = new TreeMap<>();

  private final BitSet interfaceNodes = new BitSet();
  private final ErrorParts parts;
  private final double leastDisplacement;
  private final NodalInverse inverse;
  private @Nullable MixedInverse mixedInverse;
  private final Trajectory trajectory;

  SolidParticipant(Setup setup) {
    super(setup.workers());
    settings = setup.settings();
    workers = setup.workers();
    Domain domain =
        Domain.of(setup.name(), setup.declaration()).checked(setup, SolidKeys.BOUNDARIES);
    NodalSpace space = domain.space(SolidKeys.DEGREE);
    boolean inertia = !setup.steady() && !settings.get(SolidKeys.INTEGRATOR).equals("static");
    body = Body.read(settings, domain, space, inertia);

    pressures = body.pressures();
    WettedShape shape = Defaults.first(settings) ? WettedShape.UNKNOWN : WettedShape.of(setup);
    SortedMap<String, List<Facet>> mismatched = new TreeMap<>();
    for (PortRequest request : setup.ports()) {
      List<Facet> facets =
          request.direction() == Port.Direction.INPUT
              ? domain.facets(request.on(), request.origin())
              : List.of();
      if (!MeanPressure.mismatched(body, facets, shape).isEmpty()) {
        mismatched.put(request.name(), facets);
      }
    }
    form =
        new SolidForm(settings, domain, body, pressures.end() + mismatched.size(), setup.workers());
    mismatched.forEach(
        (name, facets) ->
            means.put(
                name,
                new MeanPressure(
                    body,
                    facets,
                    shape,
                    Body.ruleDegree(settings),
                    pressures.end() + means.size(),
                    form.size())));
    linear = body.materials().linear() && means.isEmpty();
    Stresses stresses = new Stresses(body);
    results = new SolidResults(domain, body, stresses);
    checks = new SolidChecks(settings, body, stresses, domain.extent(), inertia);
    NodalConditions conditions = new NodalConditions(space);
    if (body.axisymmetric()) {
      conditions.holdOnAxis(domain.extent());
    }
    Supports.add(conditions, domain, space, settings.get(SolidKeys.BOUNDARIES));
    boundary = conditions.close(form.size());
    setup.ports().forEach(request -> addPort(request, domain, space));
    parts =
        new ErrorParts(
            "displacement",
            space.size(),
            space.dimension(),
            boundary.constraints().tests(),
            interfaceNodes);
    leastDisplacement = ErrorParts.LEAST_STRAIN * domain.extent();
    trajectory =
        new Trajectory(
            settings.get(SolidKeys.INTEGRATOR),
            settings,
            initialState(settings.get(SolidKeys.INITIAL), space),
            form.size(),
            setup.steady() || Defaults.first(settings)
                ? Optional.empty()
                : Optional.of(
                    SupportMotion.of(boundary, space, settings.get(SolidKeys.BOUNDARIES).values())),
            Trajectory.watchesBlows(setup) && !forces.isEmpty());
    if (!setup.steady()) {
      trajectory.startWith(form.withPressure(trajectory.unknowns(), workers));
    }
    inverse =
        new NodalInverse(
            settings,
            LinearSolver.BREAK_EVEN,
            space.grid(),
            grid -> Nodes.rigid(grid.dimension(), grid.coordinates()),
            boundary.constraints().tests(),
            setup.workers());
  }

  private static Kinematics initialState(Settings initial, NodalSpace space) {
    double[] displacement =
        VectorData.read(initial, SolidKeys.INITIAL_DISPLACEMENT, space.dimension())
            .interpolate(space);
    double[] velocity =
        VectorData.read(initial, SolidKeys.INITIAL_VELOCITY, space.dimension()).interpolate(space);
    if (!Vectors.finite(displacement) || !Vectors.finite(velocity)) {
      throw initial.error("the initial fields are NaN or infinite somewhere in the mesh.");
    }
    return Kinematics.initial(displacement, velocity);
  }

  /** The stage of the trial. */
  private SolidStage stage() {
    NewmarkStep step = trajectory.step();
    return new SolidStage(
        step.time(),
        trajectory.stageUnknowns(),
        form.damped() ? trajectory.stageVelocity() : trajectory.state().velocity(),
        trajectory.stageAcceleration(),
        step.weights().stage(),
        step.velocityWeight(),
        step.accelerationWeight());
  }

  private void addPort(PortRequest request, Domain domain, NodalSpace space) {
    boolean input = request.direction() == Port.Direction.INPUT;
    Refusals.requireKnown(domain.participant(), request, List.of("force"), List.of("displacement"));
    Trace trace = domain.trace(space, request);
    trace.mark(interfaceNodes);
    SparseMatrix selection = trace.selection(form.size());
    if (input) {
      SparseMatrix load = boundary.constraints().tests().times(selection.transposed()).scaled(-1);
      MeanPressure mean = means.get(request.name());
      forces.put(
          request.name(),
          mean == null ? load : load.plus(mean.byForces().times(selection.transposed())));
    } else {
      displacements.put(request.name(), selection);
    }
    ports.add(trace.port(request, input ? Port.Kind.CONSERVATIVE : Port.Kind.CONSISTENT));
  }

  @Override
  public List<Port> ports() {
    return ports;
  }

  @Override
  public int unknowns() {
    return form.size();
  }

  @Override
  public int[] fieldBounds() {
    return pressures.size() == 0
        ? new int[] {0, pressures.first()}
        : new int[] {0, pressures.first(), pressures.end()};
  }

  @Override
  public void startFrom(Map<String, double[]> saved) {
    boolean alike = trajectory.startFrom(saved, unknowns());
    if (!alike) {
      trajectory.startWith(form.withPressure(trajectory.unknowns(), workers));
    }
  }

  @Override
  public Map<String, double[]> initialOutputs() {
    return traces(trajectory.state().displacement());
  }

  @Override
  public Map<String, double[]> rates() {
    return traces(trajectory.state().velocity());
  }

  private Map<String, double[]> traces(double[] field) {
    Map<String, double[]> traces = new TreeMap<>();
    double[] padded = field.length == unknowns() ? field : Arrays.copyOf(field, unknowns());
    displacements.forEach(
        (name, selection) -> traces.put(name, Vectors.product(selection, padded)));
    return traces;
  }

  @Override
  public double[] begin(Step next) {
    return trajectory.begin(next);
  }

  @Override
  public OptionalDouble linearity() {
    NewmarkStep step = trajectory.step();
    return linear
        ? OptionalDouble.of(
            step.accelerationWeight()
                + step.weights().stage()
                + (form.damped() ? step.velocityWeight() : 0))
        : OptionalDouble.empty();
  }

  @Override
  public Map<String, Sample> directOutputs(double[] unknowns) {
    Map<String, Sample> outputs = new TreeMap<>();
    traces(unknowns)
        .forEach(
            (name, values) ->
                outputs.put(name, new Sample(trajectory.step().step().end(), values)));
    return outputs;
  }

  @Override
  public Evaluation evaluate(double[] unknowns, Map<String, Waveform> inputs) {
    trajectory.attempt(unknowns);
    NewmarkStep step = trajectory.step();
    double[] unconstrained = form.residual(stage());
    means.forEach(
        (name, mean) -> {
          double[] wall = new double[unknowns.length];
          double share = 0;
          for (Trajectory.Moment moment : trajectory.along(Entries.of(inputs, name))) {
            Vectors.add(wall, moment.weight(), moment.unknowns());
            share += moment.weight() * moment.trialShare();
          }
          wallShares.put(name, share);
          mean.addResidual(wall, unknowns, unconstrained);
        });
    double[] residual = boundary.constraints().residual(unconstrained, unknowns);
    boundary.subtractGiven(1, null, step.step().end(), residual);
    double time = step.time();
    forces.forEach(
        (name, load) -> {
          Waveform force = Entries.of(inputs, name);
          load.multiplyAdd(1, force.at(time), residual);
          trajectory.load(load, force);
          forceWeights.put(name, force.newestWeight(time));
        });
    return new Evaluation(residual, directOutputs(unknowns));
  }

  @Override
  public void scaleFollowerLoads(double share) {
    form.scaleFollowerLoads(share);
  }

  @Override
  public Linearisation linearise(Set<String> inputs) {
    Map<String, SparseMatrix> byInput = new TreeMap<>();
    inputs.forEach(
        name -> byInput.put(name, Entries.of(forces, name).scaled(Entries.of(forceWeights, name))));
    SparseMatrix jacobian = form.jacobian(stage());
    for (Map.Entry<String, MeanPressure> mean : means.entrySet()) {
      jacobian = jacobian.plus(mean.getValue().jacobian(Entries.of(wallShares, mean.getKey())));
    }
    return new Linearisation(
        boundary.constraints().jacobian(jacobian), byInput, displacements, Map.of());
  }

  @Override
  public Optional<UnaryOperator<double[]>> approximateInverse(SparseMatrix residualByUnknowns) {
    if (pressures.size() == 0) {
      return inverse.of(residualByUnknowns);
    }
    if (!LinearSolver.multigrid(
        settings, body.space().dimension(), unknowns(), LinearSolver.BREAK_EVEN)) {
      return Optional.empty();
    }
    if (mixedInverse == null) {
      mixedInverse = new MixedInverse(body, boundary.constraints().tests(), workers);
    }
    MixedInverse mixed = mixedInverse;
    SolidStage stage = stage();
    return Optional.of(
        LinearSolver.offer(settings, List.of(() -> mixed.of(residualByUnknowns, stage)), ""));
  }

  @Override
  public List<ErrorEstimate> estimateError() {
    return trajectory
        .error()
        .map(error -> parts.norms(error, trajectory.trial(), leastDisplacement, 2))
        .orElse(List.of());
  }

  @Override
  protected void advance() {
    trajectory.commit();
    checks.review(trajectory.state().steps(), trajectory.unknowns());
  }

  @Override
  protected SortedMap<String, double[]> committed() {
    return trajectory.save();
  }

  @Override
  protected void goTo(Map<String, double[]> saved) {
    trajectory.restore(saved);
  }

  @Override
  public Probe probe(ProbeRequest request) {
    return results.probe(request, trajectory::state, trajectory::unknowns);
  }

  @Override
  public Optional<Snapshot> snapshot() {
    return Optional.of(results.snapshot(trajectory.state(), trajectory.unknowns()));
  }

  @Override
  public Optional<Snapshot> trialSnapshot() {
    return Optional.of(results.snapshot(trajectory.trialState(), trajectory.trialUnknowns()));
  }
}
