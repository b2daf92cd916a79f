package couplet.solid;

import couplet.fem.BoundaryValues;
import couplet.fem.Domain;
import couplet.fem.Entries;
import couplet.fem.NodalConditions;
import couplet.fem.NodalSpace;
import couplet.fem.Supports;
import couplet.fem.Trace;
import couplet.fem.VectorData;
import couplet.integrator.ErrorParts;
import couplet.integrator.History;
import couplet.integrator.Kinematics;
import couplet.integrator.NewmarkStep;
import couplet.linalg.SparseMatrix;
import couplet.linalg.Vectors;
import couplet.participant.ErrorEstimate;
import couplet.participant.Linearisable;
import couplet.participant.NewtonSolver;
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
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/**
 * An elastic solid in the total Lagrangian form. The unknowns are the displacement at the end of
 * the step.
 */
final class SolidParticipant implements Linearisable {

  private final Settings settings;
  private final Domain domain;
  private final NodalSpace space;
  private final boolean linear;
  private final SolidForm form;
  private final SolidOutput output;
  private final BoundaryValues boundary;
  private final List<Port> ports = new ArrayList<>();

  /** For each output, the matrix that takes it from the unknowns. */
  private final Map<String, SparseMatrix> displacements = new TreeMap<>();

  /** For each input, the matrix that takes it to the residual. */
  private final Map<String, SparseMatrix> forces = new TreeMap<>();

  private final Map<String, Double> forceWeights = new TreeMap<>();
  private final History solutions = new History("solution", History.GUESS_POINTS);
  private final BitSet interfaceNodes = new BitSet();
  private final ErrorParts parts;
  private final double leastDisplacement;
  private final SolidInverse inverse;
  private final NewtonSolver newton;
  private Kinematics state;
  private NewmarkStep step;
  private double[] trial;

  /** Whether the trial starts from the committed state. */
  private boolean tried;

  SolidParticipant(Setup setup) {
    settings = setup.settings();
    domain = Domain.of(setup.name(), setup.declaration()).checked(setup, SolidKeys.BOUNDARIES);
    int degree = settings.get(SolidKeys.DEGREE);
    if (degree > 2) {
      throw settings.error(SolidKeys.DEGREE, "degree is " + degree + ", but must be 1 or 2.");
    }
    space = NodalSpace.of(domain.grid(), degree);
    boolean inertia = !setup.steady() && !settings.get(SolidKeys.INTEGRATOR).equals("static");
    Body body = Body.read(settings, domain, space, inertia);
    linear = body.materials().linear();
    form = new SolidForm(settings, domain, body, setup.workers());
    output = new SolidOutput(domain, body);
    NodalConditions conditions = new NodalConditions(space);
    if (body.axisymmetric()) {
      Supports.holdAxis(conditions, domain, space);
    }
    Supports.add(conditions, domain, space, settings.get(SolidKeys.BOUNDARIES));
    boundary = conditions.close(form.size());
    setup.ports().forEach(this::addPort);
    parts =
        new ErrorParts(
            "displacement",
            space.size(),
            space.dimension(),
            boundary.constraints().tests(),
            interfaceNodes);
    leastDisplacement = ErrorParts.LEAST_STRAIN * domain.extent();
    state = initialState(settings.get(SolidKeys.INITIAL), space);
    trial = state.displacement();
    solutions.add(0, trial);
    step = NewmarkStep.of(Step.STEADY, settings.get(SolidKeys.INTEGRATOR), settings, state);
    inverse = new SolidInverse(settings, space, boundary.constraints().tests(), setup.workers());
    newton = new NewtonSolver(this, setup.workers());
  }

  private static Kinematics initialState(Settings initial, NodalSpace space) {
    double[] displacement =
        VectorData.read(initial, Supports.DISPLACEMENT, space.dimension()).interpolate(space);
    double[] velocity =
        VectorData.read(initial, SolidKeys.VELOCITY, space.dimension()).interpolate(space);
    if (!Vectors.finite(displacement) || !Vectors.finite(velocity)) {
      throw initial.error("the initial fields are NaN or infinite somewhere in the mesh.");
    }
    return Kinematics.initial(displacement, velocity);
  }

  /** The stage of a step that ends with a displacement. */
  private SolidStage stage(double[] displacement) {
    double share = step.weights().stage();
    return new SolidStage(
        step.time(),
        Vectors.between(state.displacement(), displacement, share),
        form.damped()
            ? Vectors.between(state.velocity(), step.advance(state, displacement).velocity(), share)
            : state.velocity(),
        step.accelerationAtStage(state, displacement),
        share,
        step.velocityWeight(),
        step.accelerationWeight());
  }

  private void addPort(PortRequest request) {
    boolean input = request.direction() == Port.Direction.INPUT;
    if (!request.field().equals(input ? "force" : "displacement")) {
      throw domain.noSuchPort(request, List.of("force"), List.of("displacement"));
    }
    Trace trace = domain.trace(space, request);
    trace.mark(interfaceNodes);
    SparseMatrix selection = trace.selection(form.size());
    if (input) {
      forces.put(
          request.name(), boundary.constraints().tests().times(selection.transposed()).scaled(-1));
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
  public void startFrom(Map<String, double[]> saved) {
    Kinematics earlier = Kinematics.restore(saved, unknowns());
    state = Kinematics.initial(earlier.displacement(), earlier.velocity());
    trial = state.displacement();
    solutions.add(0, trial);
  }

  @Override
  public Map<String, double[]> initialOutputs() {
    return traces(state.displacement());
  }

  @Override
  public Map<String, double[]> rates() {
    return traces(state.velocity());
  }

  private Map<String, double[]> traces(double[] field) {
    Map<String, double[]> traces = new TreeMap<>();
    displacements.forEach((name, selection) -> traces.put(name, Vectors.product(selection, field)));
    return traces;
  }

  @Override
  public double[] begin(Step next) {
    step = NewmarkStep.of(next, settings.get(SolidKeys.INTEGRATOR), settings, state);
    return solutions.at(next.end(), History.GUESS_POINTS);
  }

  @Override
  public OptionalDouble linearity() {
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
        .forEach((name, values) -> outputs.put(name, new Sample(step.step().end(), values)));
    return outputs;
  }

  @Override
  public Evaluation evaluate(double[] unknowns, Map<String, Waveform> inputs) {
    trial = unknowns;
    tried = true;
    double[] residual = boundary.constraints().residual(form.residual(stage(unknowns)), unknowns);
    boundary.subtractGiven(1, null, step.step().end(), residual);
    double time = step.time();
    forces.forEach(
        (name, load) -> {
          Waveform force = Entries.of(inputs, name);
          load.multiplyAdd(1, force.at(time), residual);
          forceWeights.put(name, force.newestWeight(time));
        });
    return new Evaluation(residual, directOutputs(unknowns));
  }

  @Override
  public Linearisation linearise(Set<String> inputs) {
    Map<String, SparseMatrix> byInput = new TreeMap<>();
    inputs.forEach(
        name -> byInput.put(name, Entries.of(forces, name).scaled(Entries.of(forceWeights, name))));
    return new Linearisation(
        boundary.constraints().jacobian(form.jacobian(stage(trial))),
        byInput,
        displacements,
        Map.of());
  }

  @Override
  public Optional<UnaryOperator<double[]>> approximateInverse(SparseMatrix residualByUnknowns) {
    return inverse.of(residualByUnknowns);
  }

  @Override
  public Map<String, List<Sample>> solve(Step next, Map<String, Waveform> inputs, double accuracy) {
    return newton.solve(next, inputs, accuracy);
  }

  @Override
  public List<ErrorEstimate> estimateError() {
    return step.error(state, trial)
        .map(error -> parts.norms(error, trial, leastDisplacement, 2))
        .orElse(List.of());
  }

  @Override
  public void commit() {
    state = step.advance(state, trial);
    solutions.add(state.time(), trial);
    tried = false;
    newton.endStep();
  }

  @Override
  public SortedMap<String, double[]> save() {
    newton.reset();
    return committed();
  }

  @Override
  public void restore(Map<String, double[]> saved) {
    newton.reset();
    goTo(saved);
  }

  @Override
  public Runnable bookmark() {
    Map<String, double[]> saved = committed();
    return () -> goTo(saved);
  }

  private SortedMap<String, double[]> committed() {
    SortedMap<String, double[]> saved = state.save();
    solutions.save(saved);
    return saved;
  }

  private void goTo(Map<String, double[]> saved) {
    newton.endStep();
    state = Kinematics.restore(saved, unknowns());
    tried = false;
    solutions.restore(saved, unknowns());
  }

  @Override
  public Probe probe(ProbeRequest request) {
    return output.probe(request, () -> state);
  }

  @Override
  public Optional<Snapshot> snapshot() {
    return Optional.of(output.snapshot(state));
  }

  @Override
  public Optional<Snapshot> trialSnapshot() {
    return Optional.of(output.snapshot(tried ? step.advance(state, trial) : state));
  }
}
