package couplet.motion;

import couplet.fem.BoundaryValues;
import couplet.fem.CellKernel;
import couplet.fem.Domain;
import couplet.fem.Entries;
import couplet.fem.Integral;
import couplet.fem.Location;
import couplet.fem.NodalConditions;
import couplet.fem.NodalSpace;
import couplet.fem.Patch;
import couplet.fem.Sparsity;
import couplet.fem.Supports;
import couplet.fem.Tabulation;
import couplet.fem.Trace;
import couplet.integrator.History;
import couplet.linalg.SparseMatrix;
import couplet.linalg.Vectors;
import couplet.linalg.Workers;
import couplet.mesh.Facet;
import couplet.participant.Linearisable;
import couplet.participant.NewtonSolver;
import couplet.participant.Port;
import couplet.participant.PortRequest;
import couplet.participant.Probe;
import couplet.participant.ProbeRequest;
import couplet.participant.Sample;
import couplet.participant.Settings;
import couplet.participant.Setup;
import couplet.participant.Step;
import couplet.participant.Waveform;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/**
 * Moves a fluid's mesh with its walls. The equations are linear and posed on the undeformed mesh,
 * so they are factored once.
 */
final class MotionParticipant implements Linearisable {
  private final Domain domain;
  private final NodalSpace space;
  private final BoundaryValues boundary;
  private final SparseMatrix matrix;
  private final List<Port> ports = new ArrayList<>();

  /** For each input, the matrix that takes it to the residual. */
  private final Map<String, SparseMatrix> walls = new TreeMap<>();

  private final Map<String, Double> wallWeights = new TreeMap<>();
  private final History solutions = new History("solution", History.GUESS_POINTS);
  private final Workers workers;
  private final MotionInverse inverse;
  private final NewtonSolver newton;
  private Step step = Step.STEADY;
  private double[] displacement;
  private double[] trial;

  MotionParticipant(Setup setup) {
    workers = setup.workers();
    Settings settings = setup.settings();
    domain = MotionType.domain(setup);
    space = MotionType.space(setup, domain);
    int size = space.size() * space.dimension();
    NodalConditions conditions = new NodalConditions(space);
    Map<String, Trace> traces = new TreeMap<>();
    Set<Facet> named = new HashSet<>();
    for (PortRequest request : setup.ports()) {
      Trace trace = MotionType.trace(request, domain, space);
      ports.add(trace.port(request, Port.Kind.CONSISTENT));
      if (request.direction() == Port.Direction.INPUT) {
        traces.put(request.name(), trace);
      }
    }
    traces.forEach((name, trace) -> conditions.follow(trace.nodes(), name));
    SortedMap<String, Settings> boundaries = settings.get(MotionType.BOUNDARIES);
    boundaries.forEach((name, own) -> named.addAll(domain.facets(List.of(name), own.origin())));
    conditions.follow(
        Trace.of(
                space,
                domain.outerFacets().stream().filter(facet -> !named.contains(facet)).toList())
            .nodes(),
        Supports.GROUND);
    Supports.add(conditions, domain, space, boundaries);
    boundary = conditions.close(size);
    traces.forEach(
        (name, trace) ->
            walls.put(
                name, boundary.drive(name).times(trace.selection(size).transposed()).scaled(-1)));
    matrix =
        withoutZeros(boundary.constraints().jacobian(stiffness(settings, space, setup.workers())));
    displacement = new double[size];
    trial = displacement;
    solutions.add(0, displacement);
    inverse = new MotionInverse(settings, space, boundary.constraints().tests(), setup.workers());
    newton = new NewtonSolver(this, setup.workers());
  }

  private static SparseMatrix stiffness(Settings settings, NodalSpace space, Workers workers) {
    int size = space.size() * space.dimension();
    int[][] dofs = space.vectorDofs();
    Patch cells = Patch.ofCells(space.grid(), 2 * space.grid().types()[0].degree());
    Tabulation[] tables = cells.tabulate(space);
    SparseMatrix stiffness = new Sparsity(size, size, dofs, dofs).zeros();
    new Integral(cells, dofs, () -> new ExtensionKernel(settings, space, tables), workers)
        .addMatrix(CellKernel.Part.JACOBIAN, dofs, stiffness);
    return stiffness;
  }

  /** Harmonic motion does not couple the axes, which halves its factors once the zeros are gone. */
  private static SparseMatrix withoutZeros(SparseMatrix matrix) {
    SparseMatrix.Builder builder = SparseMatrix.builder(matrix.rows(), matrix.columns());
    for (int row = 0; row < matrix.rows(); row++) {
      for (int k = matrix.rowStart()[row]; k < matrix.rowStart()[row + 1]; k++) {
        if (matrix.values()[k] != 0) {
          builder.add(row, matrix.columnIndex()[k], matrix.values()[k]);
        }
      }
    }
    return builder.build();
  }

  @Override
  public List<Port> ports() {
    return ports;
  }

  @Override
  public int unknowns() {
    return displacement.length;
  }

  @Override
  public OptionalDouble linearity() {
    return OptionalDouble.of(1);
  }

  @Override
  public Map<String, double[]> initialOutputs() {
    return Map.of(MotionType.OUTPUT, displacement);
  }

  /** The walls alone set the mesh, so there is nothing to take. */
  @Override
  public void startFrom(Map<String, double[]> saved) {}

  @Override
  public void initialise(Map<String, double[]> inputs) {
    Map<String, Waveform> constant = new TreeMap<>();
    inputs.forEach((name, values) -> constant.put(name, Waveform.constant(values)));
    if (Vectors.norm(evaluate(displacement, constant).residual()) != 0) {
      solve(Step.STEADY, constant, 1e-10);
      commit();
    }
  }

  @Override
  public double[] begin(Step next) {
    step = next;
    return solutions.at(next.end(), History.GUESS_POINTS);
  }

  @Override
  public Map<String, Sample> directOutputs(double[] unknowns) {
    return Map.of(MotionType.OUTPUT, new Sample(step.end(), unknowns));
  }

  @Override
  public Evaluation evaluate(double[] unknowns, Map<String, Waveform> inputs) {
    trial = unknowns;
    double[] residual = new double[unknowns.length];
    matrix.multiply(unknowns, residual, workers);
    boundary.subtractGiven(1, null, step.end(), residual);
    walls.forEach(
        (name, wall) -> {
          Waveform input = Entries.of(inputs, name);
          wall.multiplyAdd(1, input.at(step.end()), residual);
          wallWeights.put(name, input.newestWeight(step.end()));
        });
    return new Evaluation(residual, directOutputs(unknowns));
  }

  @Override
  public Linearisation linearise(Set<String> inputs) {
    Map<String, SparseMatrix> byInput = new TreeMap<>();
    inputs.forEach(
        name -> byInput.put(name, Entries.of(walls, name).scaled(Entries.of(wallWeights, name))));
    return new Linearisation(
        matrix, byInput, Map.of(MotionType.OUTPUT, SparseMatrix.identity(unknowns())), Map.of());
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
  public void commit() {
    displacement = trial;
    solutions.add(step.end(), trial);
    newton.endStep();
  }

  /** The factors stay: made again, they would be the same bytes. */
  @Override
  public SortedMap<String, double[]> save() {
    newton.reset();
    SortedMap<String, double[]> state = new TreeMap<>(Map.of("displacement", displacement));
    solutions.save(state);
    return state;
  }

  @Override
  public void restore(Map<String, double[]> state) {
    newton.reset();
    displacement = Entries.of(state, "displacement");
    solutions.restore(state, unknowns());
  }

  @Override
  public Probe probe(ProbeRequest request) {
    if (!request.field().equals("displacement")) {
      throw domain.noSuchField(request, List.of("displacement"));
    }
    Location location = Location.of(request, domain, space);
    return () -> location.read(space, displacement, 0, space.dimension());
  }
}
