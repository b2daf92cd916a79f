package couplet.motion;

import couplet.fem.BoundaryValues;
import couplet.fem.CellKernel;
import couplet.fem.Domain;
import couplet.fem.Entries;
import couplet.fem.Integral;
import couplet.fem.LinearSolver;
import couplet.fem.NewtonParticipant;
import couplet.fem.NodalConditions;
import couplet.fem.NodalInverse;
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
import couplet.multigrid.Nodes;
import couplet.participant.Port;
import couplet.participant.Probe;
import couplet.participant.ProbeRequest;
import couplet.participant.Sample;
import couplet.participant.Settings;
import couplet.participant.Setup;
import couplet.participant.Step;
import couplet.participant.Waveform;
import java.util.LinkedHashSet;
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
final class MotionParticipant extends NewtonParticipant {
  private final MovedMesh mesh;
  private final BoundaryValues boundary;
  private final SparseMatrix matrix;

  /** For each input, the matrix that takes it to the residual. */
  private final Map<String, SparseMatrix> walls = new TreeMap<>();

  private final Map<String, Double> wallWeights = new TreeMap<>();
  private final History solutions = new History("solution", History.GUESS_POINTS);
  private final Workers workers;
  private final NodalInverse inverse;
  private Step step = Step.STEADY;
  private double[] displacement;
  private double[] trial;

  MotionParticipant(Setup setup) {
    super(setup.workers());
    workers = setup.workers();
    Settings settings = setup.settings();
    mesh = MovedMesh.of(setup);
    NodalSpace space = mesh.space();
    int size = mesh.size();
    boundary = conditions(mesh, settings.get(MotionType.BOUNDARIES)).close(size);
    mesh.walls()
        .forEach(
            (name, trace) ->
                walls.put(
                    name,
                    boundary.drive(name).times(trace.selection(size).transposed()).scaled(-1)));
    matrix =
        withoutZeros(boundary.constraints().jacobian(stiffness(settings, space, setup.workers())));
    displacement = new double[size];
    trial = displacement;
    solutions.add(0, displacement);
    boolean harmonic = settings.get(MotionType.METHOD).equals("harmonic");
    // Harmonic motion stays one Laplacian for each axis on every level.
    inverse =
        new NodalInverse(
            settings,
            LinearSolver.BREAK_EVEN,
            space.grid(),
            grid ->
                harmonic
                    ? Nodes.shifting(grid.dimension(), grid.coordinates(), grid.dimension())
                    : Nodes.rigid(grid.dimension(), grid.coordinates()),
            boundary.constraints().tests(),
            workers);
  }

  /** The inputs come first, then the facets without a condition, which stay, then the others. */
  private static NodalConditions conditions(
      MovedMesh mesh, SortedMap<String, Settings> boundaries) {
    Domain domain = mesh.domain();
    NodalConditions conditions = new NodalConditions(mesh.space());
    mesh.walls().forEach((name, trace) -> conditions.follow(trace.nodes(), name));
    Set<Facet> still = new LinkedHashSet<>(domain.outerFacets());
    boundaries.forEach(
        (name, own) -> {
          List<Facet> facets = domain.facets(List.of(name), own.origin());
          if (own.has(Supports.DISPLACEMENT) || own.get(Supports.SLIP)) {
            facets.forEach(still::remove);
          }
        });
    conditions.follow(Trace.of(mesh.space(), List.copyOf(still)).nodes(), Supports.GROUND);
    Supports.add(conditions, domain, mesh.space(), boundaries);
    return conditions;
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
    return mesh.ports();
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
    return Map.of(MovedMesh.OUTPUT, displacement);
  }

  /** The walls alone set the mesh, so there is nothing to take. */
  @Override
  public void startFrom(Map<String, double[]> saved) {}

  @Override
  public void initialise(Map<String, double[]> inputs) {
    Map<String, Waveform> constant = MovedMesh.held(inputs);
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
    return Map.of(MovedMesh.OUTPUT, new Sample(step.end(), unknowns));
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
        matrix, byInput, Map.of(MovedMesh.OUTPUT, SparseMatrix.identity(unknowns())), Map.of());
  }

  @Override
  public Optional<UnaryOperator<double[]>> approximateInverse(SparseMatrix residualByUnknowns) {
    return inverse.of(residualByUnknowns);
  }

  @Override
  protected void advance() {
    displacement = trial;
    solutions.add(step.end(), trial);
  }

  @Override
  protected SortedMap<String, double[]> committed() {
    SortedMap<String, double[]> state = new TreeMap<>();
    state.put(MovedMesh.DISPLACEMENT, displacement);
    solutions.save(state);
    return state;
  }

  @Override
  protected void goTo(Map<String, double[]> saved) {
    displacement = Entries.sized(saved, MovedMesh.DISPLACEMENT, mesh.size());
    solutions.restore(saved, mesh.size());
  }

  @Override
  public Probe probe(ProbeRequest request) {
    return mesh.probe(request, () -> displacement);
  }
}
