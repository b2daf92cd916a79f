package couplet.beam;

import couplet.fem.Domain;
import couplet.fem.Entries;
import couplet.integrator.ErrorParts;
import couplet.integrator.History;
import couplet.integrator.Kinematics;
import couplet.integrator.NewmarkStep;
import couplet.linalg.SparseMatrix;
import couplet.linalg.Vectors;
import couplet.linalg.lu.SingularMatrixException;
import couplet.linalg.lu.SparseLu;
import couplet.participant.ErrorEstimate;
import couplet.participant.Expression;
import couplet.participant.Grid;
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
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/**
 * A pre-stressed beam. The unknowns are those of its {@link BeamAxis} at the end of the step, and
 * the pressure that a control point needs.
 *
 * <p>Forces enter by the transpose of the matrix that gives the displacement of a port, so their
 * sum and their work are kept.
 */
final class BeamParticipant implements Linearisable {
  private static final String PRESSURE = "pressure";

  private final Settings settings;
  private final Domain domain;
  private final BeamAxis axis;
  private final Grid grid;
  private final String integrator;
  private final BeamSupports supports;
  private final BeamForm form;
  private final List<Port> ports = new ArrayList<>();

  /** Takes the unknowns of the axis to the points of the grid. */
  private final SparseMatrix shape;

  /** The same for all unknowns. */
  private final SparseMatrix trace;

  /** Takes the forces on these points to the residual. */
  private final SparseMatrix loading;

  private final Map<String, Double> forceWeights = new TreeMap<>();
  private final History solutions = new History("solution", History.GUESS_POINTS);
  private final NewtonSolver newton;
  private Kinematics state;
  private double pressure;
  private NewmarkStep step;
  private double[] trial;

  /** The sum of the inputs in the trial. */
  private double[] forces = new double[0];

  private final SparseLu factors;
  private final boolean monolithic;

  /** Whether the trial starts from the committed state. */
  private boolean tried;

  BeamParticipant(Setup setup) {
    settings = setup.settings();
    domain = Domain.of(setup.name(), setup.declaration());
    axis = new BeamAxis(settings, domain);
    grid = axis.grid();
    boolean inertia = !setup.steady() && settings.get(BeamType.DENSITY) > 0;
    integrator = inertia ? settings.get(BeamType.INTEGRATOR) : "static";
    supports = new BeamSupports(settings, axis, inertia);
    form = new BeamForm(settings, axis, supports.size());
    shape = axis.sampling(axis.unknowns(), axis.points());
    trace = axis.sampling(supports.size(), axis.points());
    loading = supports.constraints().tests().times(trace.transposed()).scaled(-1);
    setup.ports().forEach(this::addPort);
    state = Kinematics.initial(new double[axis.unknowns()], new double[axis.unknowns()]);
    trial = new double[supports.size()];
    solutions.add(0, trial);
    step = NewmarkStep.of(Step.STEADY, integrator, settings, state);
    newton = new NewtonSolver(this, setup.workers());
    factors = new SparseLu(setup.workers());
    monolithic = setup.monolithic();
  }

  private void addPort(PortRequest request) {
    boolean input = request.direction() == Port.Direction.INPUT;
    if (!request.field().equals(input ? "force" : "displacement")) {
      throw domain.noSuchPort(request, List.of("force"), List.of("displacement"));
    }
    List<String> along = settings.get(BeamType.BOUNDARY).stream().distinct().sorted().toList();
    if (!request.on().isEmpty() && !request.on().equals(along)) {
      throw request.error(
          "the beam \""
              + domain.participant()
              + "\" is coupled on "
              + request.on()
              + ", but its ports cover all of it. Name "
              + along
              + ".");
    }
    ports.add(Port.of(request, input ? Port.Kind.CONSERVATIVE : Port.Kind.CONSISTENT, 2, grid));
  }

  @Override
  public List<Port> ports() {
    return ports;
  }

  @Override
  public int unknowns() {
    return supports.size();
  }

  @Override
  public int[] fieldBounds() {
    return supports.controlled()
        ? new int[] {0, axis.unknowns(), unknowns()}
        : new int[] {0, axis.unknowns()};
  }

  /** Either run may have a control point or none. */
  @Override
  public void startFrom(Map<String, double[]> saved) {
    Kinematics earlier = Kinematics.restore(saved, axis.unknowns());
    state = Kinematics.initial(earlier.displacement(), earlier.velocity());
    trial = Arrays.copyOf(state.displacement(), unknowns());
    if (supports.controlled()) {
      pressure = Entries.of(saved, PRESSURE)[0];
      trial[axis.unknowns()] = pressure;
    }
    solutions.add(0, trial);
  }

  @Override
  public Map<String, double[]> initialOutputs() {
    return atOutputs(Vectors.product(shape, state.displacement()));
  }

  @Override
  public Map<String, double[]> rates() {
    return atOutputs(Vectors.product(shape, state.velocity()));
  }

  private <T> Map<String, T> atOutputs(T value) {
    Map<String, T> outputs = new TreeMap<>();
    ports.stream()
        .filter(port -> port.direction() == Port.Direction.OUTPUT)
        .forEach(port -> outputs.put(port.name(), value));
    return outputs;
  }

  @Override
  public double[] begin(Step next) {
    step = NewmarkStep.of(next, integrator, settings, state);
    return solutions.at(next.end(), History.GUESS_POINTS);
  }

  @Override
  public Map<String, Sample> directOutputs(double[] unknowns) {
    return atOutputs(new Sample(step.step().end(), Vectors.product(trace, unknowns)));
  }

  private double[] trialDisplacement() {
    return Arrays.copyOf(trial, axis.unknowns());
  }

  private double trialPressure() {
    return trial[axis.unknowns()];
  }

  private BeamForm.Stage stage() {
    double share = step.weights().stage();
    double[] displacement = trialDisplacement();
    return new BeamForm.Stage(
        step.time(),
        Vectors.between(state.displacement(), displacement, share),
        step.accelerationAtStage(state, displacement),
        trialPressure(),
        share,
        step.accelerationWeight());
  }

  @Override
  public Evaluation evaluate(double[] unknowns, Map<String, Waveform> inputs) {
    trial = unknowns;
    tried = true;
    double[] residual = supports.residual(form.residual(stage()), unknowns, step.step().end());
    forces = new double[trace.rows()];
    for (Port port : ports) {
      if (port.direction() == Port.Direction.INPUT) {
        Waveform force = Entries.of(inputs, port.name());
        Vectors.add(forces, 1, force.view(step.time()));
        forceWeights.put(port.name(), force.newestWeight(step.time()));
      }
    }
    loading.multiplyAdd(1, forces, residual);
    return new Evaluation(residual, directOutputs(unknowns));
  }

  @Override
  public Linearisation linearise(Set<String> inputs) {
    Map<String, SparseMatrix> byInput = new TreeMap<>();
    inputs.forEach(name -> byInput.put(name, loading.scaled(Entries.of(forceWeights, name))));
    return new Linearisation(
        supports.jacobian(form.jacobian(stage()), step.step().end()),
        byInput,
        atOutputs(trace),
        Map.of());
  }

  @Override
  public Optional<UnaryOperator<double[]>> approximateInverse(SparseMatrix residualByUnknowns) {
    if (!monolithic) { // Alone, the beam bears forces that do not turn.
      return Optional.empty();
    }
    SparseMatrix turning = loading.times(TurningForces.derivative(axis, trial, forces));
    try {
      factors.factor(residualByUnknowns.plus(turning.scaled(step.weights().stage())));
    } catch (SingularMatrixException singular) {
      return Optional.empty();
    }
    return Optional.of(
        residual -> {
          double[] solution = new double[residual.length];
          factors.solve(residual, solution);
          return solution;
        });
  }

  @Override
  public Map<String, List<Sample>> solve(Step next, Map<String, Waveform> inputs, double accuracy) {
    return newton.solve(next, inputs, accuracy);
  }

  @Override
  public List<ErrorEstimate> estimateError() {
    double[] displacement = trialDisplacement();
    return step.error(state, displacement)
        .map(
            error ->
                ErrorParts.undivided("displacement", shape.rows(), 0)
                    .norms(
                        Vectors.product(shape, error),
                        Vectors.product(shape, displacement),
                        ErrorParts.LEAST_STRAIN * axis.length(),
                        2))
        .orElse(List.of());
  }

  @Override
  public void commit() {
    state = step.advance(state, trialDisplacement());
    pressure = trialPressure();
    solutions.add(state.time(), trial);
    tried = false;
    newton.endStep();
  }

  @Override
  public SortedMap<String, double[]> save() {
    newton.reset();
    SortedMap<String, double[]> saved = state.save();
    saved.put(PRESSURE, new double[] {pressure});
    solutions.save(saved);
    return saved;
  }

  @Override
  public void restore(Map<String, double[]> saved) {
    newton.reset();
    state = Kinematics.restore(saved, axis.unknowns());
    pressure = Entries.of(saved, PRESSURE)[0];
    solutions.restore(saved, unknowns());

    tried = false;
  }

  @Override
  public Probe probe(ProbeRequest request) {
    List<String> fields = List.of("displacement", PRESSURE, "velocity");
    if (!fields.contains(request.field())) {
      throw domain.noSuchField(request, fields);
    }
    Expression given = settings.get(BeamType.PRESSURE);
    boolean uniform = request.field().equals(PRESSURE) && !given.variesInSpace();
    double[] at = uniform && request.at().length == 0 ? axis.position(0) : request.at();
    if (axis.station(at).isEmpty() || !request.on().isEmpty()) {
      throw request.error(
          "reads \""
              + request.field()
              + "\" at a point of the beam, which runs "
              + axis.span()
              + ". Give such an \"at\", and no \"on\".");
    }
    SparseMatrix point = axis.sampling(axis.unknowns(), axis.station(at).orElseThrow());
    return switch (request.field()) {
      case "displacement" -> () -> Vectors.product(point, state.displacement());
      case "velocity" -> () -> Vectors.product(point, state.velocity());
      default ->
          () ->
              new double[] {
                supports.controlled() ? pressure : given.at(at[0], at[1], 0, state.time())
              };
    };
  }

  @Override
  public Optional<Snapshot> snapshot() {
    return Optional.of(snapshot(state));
  }

  private Snapshot snapshot(Kinematics shown) {
    double[] displacement = Vectors.product(shape, shown.displacement());
    return new Snapshot(
        grid.displaced(displacement),
        List.of(
            new Snapshot.Field("displacement", 2, displacement),
            new Snapshot.Field("velocity", 2, Vectors.product(shape, shown.velocity()))));
  }

  @Override
  public Optional<Snapshot> trialSnapshot() {
    return Optional.of(snapshot(tried ? step.advance(state, trialDisplacement()) : state));
  }
}
