package couplet.beam;

import couplet.fem.BackPressure;
import couplet.fem.Domain;
import couplet.fem.Entries;
import couplet.fem.NewtonParticipant;
import couplet.fem.Refusals;
import couplet.fem.WettedShape;
import couplet.integrator.ErrorParts;
import couplet.integrator.Kinematics;
import couplet.integrator.NewmarkStep;
import couplet.integrator.Trajectory;
import couplet.linalg.SparseMatrix;
import couplet.linalg.Vectors;
import couplet.linalg.lu.SingularMatrixException;
import couplet.linalg.lu.SparseLu;
import couplet.participant.Defaults;
import couplet.participant.ErrorEstimate;
import couplet.participant.Expression;
import couplet.participant.Grid;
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
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A pre-stressed beam. The unknowns are those of its {@link BeamAxis} at the end of the step, and
 * the pressure that a control point needs.
 *
 * <p>Forces enter by the transpose of the matrix that gives the displacement of a port, so their
 * sum and their work are kept.
 */
final class BeamParticipant extends NewtonParticipant {
  private static final String PRESSURE = "pressure";

  private final Settings settings;
  private final Domain domain;
  private final BeamAxis axis;
  private final Grid grid;
  private final BeamSupports supports;
  private final BeamForm form;

  /** The pressure, unless the form has it. */
  private final @Nullable OutsidePressure outside;

  private final List<Port> ports = new ArrayList<>();

  /** Takes the unknowns of the axis to the points of the grid. */
  private final SparseMatrix shape;

  /** The same for all unknowns. */
  private final SparseMatrix trace;

  /** Takes the forces on these points to the residual. */
  private final SparseMatrix loading;

  private final Map<String, Double> forceWeights = new TreeMap<>();
  private final Trajectory trajectory;
  private final SparseLu factors;
  private final boolean monolithic;

  /** Whether the fluid's forces turn with the wall. */
  private final boolean turning;

  /** The sum of the inputs in the trial. */
  private double[] forces = new double[0];

  private OutsidePressure.@Nullable Load outsideLoad;

  BeamParticipant(Setup setup) {
    super(setup.workers());
    settings = setup.settings();
    domain = Domain.of(setup.name(), setup.declaration());
    axis = new BeamAxis(settings, domain);
    grid = axis.grid();
    boolean inertia = !setup.steady() && settings.get(BeamType.DENSITY) > 0;
    supports = new BeamSupports(settings, axis, inertia);
    boolean ownPressure =
        settings.has(BeamType.PRESSURE)
            && BackPressure.all(setup).stream().noneMatch(back -> back.beam().equals(setup.name()));
    Expression pressure =
        supports.controlled() || !ownPressure
            ? Expression.constant(0)
            : settings.get(BeamType.PRESSURE);
    boolean wetted =
        !Defaults.first(settings)
            && setup.ports().stream()
                .anyMatch(request -> request.direction() == Port.Direction.INPUT);
    outside =
        wetted && (supports.controlled() || ownPressure)
            ? new OutsidePressure(axis, pressure)
            : null;
    form =
        new BeamForm(
            settings, axis, outside == null ? pressure : Expression.constant(0), supports.size());
    shape = axis.sampling(axis.unknowns(), axis.points());
    trace = axis.sampling(supports.size(), axis.points());
    loading = supports.constraints().tests().times(trace.transposed()).scaled(-1);
    setup.ports().forEach(this::addPort);
    double[] rest = new double[axis.unknowns()];
    trajectory =
        new Trajectory(
            inertia ? settings.get(BeamType.INTEGRATOR) : "static",
            settings,
            Kinematics.initial(rest, rest),
            supports.size(),
            supports.controlled() && !setup.steady() && !Defaults.first(settings)
                ? Optional.of(supports.controlMotion(form.blow(supports.constraints())))
                : Optional.empty(),
            wetted && Trajectory.watchesBlows(setup));
    factors = new SparseLu(setup.workers());
    monolithic = setup.monolithic();
    turning = Defaults.first(settings) || WettedShape.of(setup) != WettedShape.UNDEFORMED;
  }

  private void addPort(PortRequest request) {
    boolean input = request.direction() == Port.Direction.INPUT;
    Refusals.requireKnown(domain.participant(), request, List.of("force"), List.of("displacement"));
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
    trajectory.startFrom(saved, supports.controlled() ? unknowns() : axis.unknowns());
  }

  @Override
  public Map<String, double[]> initialOutputs() {
    return atOutputs(Vectors.product(shape, trajectory.state().displacement()));
  }

  @Override
  public Map<String, double[]> rates() {
    return atOutputs(Vectors.product(shape, trajectory.state().velocity()));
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
    return trajectory.begin(next);
  }

  @Override
  public Map<String, Sample> directOutputs(double[] unknowns) {
    return atOutputs(new Sample(trajectory.step().step().end(), Vectors.product(trace, unknowns)));
  }

  private BeamForm.Stage stage() {
    NewmarkStep step = trajectory.step();
    return new BeamForm.Stage(
        step.time(),
        trajectory.stageDisplacement(),
        trajectory.stageAcceleration(),
        outside == null ? trajectory.trial()[axis.unknowns()] : 0,
        outside == null ? 1 : 0,
        step.weights().stage(),
        step.accelerationWeight());
  }

  @Override
  public Evaluation evaluate(double[] unknowns, Map<String, Waveform> inputs) {
    trajectory.attempt(unknowns);
    NewmarkStep step = trajectory.step();
    double[] residual = supports.residual(form.residual(stage()), unknowns, step.step().end());
    forces = new double[trace.rows()];
    List<Waveform> waveforms = new ArrayList<>();
    for (Port port : ports) {
      if (port.direction() == Port.Direction.INPUT) {
        Waveform force = Entries.of(inputs, port.name());
        waveforms.add(force);
        trajectory.load(loading, force);
        Vectors.add(forces, 1, force.view(step.time()));
        forceWeights.put(port.name(), force.newestWeight(step.time()));
      }
    }
    if (outside == null) {
      loading.multiplyAdd(1, forces, residual);
    } else {
      outsideLoad =
          outside.load(
              instants(waveforms.get(0)),
              unknowns[axis.unknowns()],
              OutsidePressure.fromStraightEdges(forces));
      loading.multiplyAdd(1, outsideLoad.against(forces), residual);
    }
    return new Evaluation(residual, directOutputs(unknowns));
  }

  private List<OutsidePressure.Instant> instants(Waveform force) {
    return trajectory.along(force).stream()
        .map(
            at ->
                new OutsidePressure.Instant(
                    at.time(),
                    at.weight(),
                    turning ? Vectors.product(trace, at.unknowns()) : new double[trace.rows()],
                    turning ? at.trialShare() : 0))
        .toList();
  }

  /** The derivative of the residual with respect to the unknowns. */
  private SparseMatrix jacobian() {
    SparseMatrix own = supports.jacobian(form.jacobian(stage()), trajectory.step().step().end());
    if (outsideLoad == null) {
      return own;
    }
    SparseMatrix.Builder column = SparseMatrix.builder(trace.rows(), unknowns());
    for (int k = 0; k < trace.rows(); k++) {
      column.add(k, axis.unknowns(), outsideLoad.byPressure()[k]);
    }
    return own.plus(loading.times(outsideLoad.byDisplacement().times(trace).plus(column.build())));
  }

  @Override
  public void scaleFollowerLoads(double share) {
    form.scaleFollowerLoads(share);
  }

  @Override
  public Linearisation linearise(Set<String> inputs) {
    Map<String, SparseMatrix> byInput = new TreeMap<>();
    inputs.forEach(name -> byInput.put(name, loading.scaled(Entries.of(forceWeights, name))));
    return new Linearisation(jacobian(), byInput, atOutputs(trace), Map.of());
  }

  @Override
  public Optional<UnaryOperator<double[]>> approximateInverse(SparseMatrix residualByUnknowns) {
    if (!monolithic || !turning) { // Alone, the beam bears forces that do not turn.
      return Optional.empty();
    }
    SparseMatrix turned = loading.times(TurningForces.derivative(axis, trajectory.trial(), forces));
    try {
      factors.factor(residualByUnknowns.plus(turned.scaled(trajectory.step().weights().stage())));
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
  public List<ErrorEstimate> estimateError() {
    double[] displacement = trajectory.trialDisplacement();
    return trajectory
        .error()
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
  protected void advance() {
    trajectory.commit();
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
    List<String> fields = List.of("displacement", PRESSURE, "velocity");
    if (!fields.contains(request.field())) {
      throw Refusals.noSuchField(request, fields);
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
      case "displacement" -> () -> Vectors.product(point, trajectory.state().displacement());
      case "velocity" -> () -> Vectors.product(point, trajectory.state().velocity());
      default ->
          () ->
              new double[] {
                supports.controlled()
                    ? trajectory.unknowns()[axis.unknowns()]
                    : given.at(at[0], at[1], 0, trajectory.state().time())
              };
    };
  }

  @Override
  public Optional<Snapshot> snapshot() {
    return Optional.of(snapshot(trajectory.state()));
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
    return Optional.of(snapshot(trajectory.trialState()));
  }
}
