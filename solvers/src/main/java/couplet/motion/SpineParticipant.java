package couplet.motion;

import couplet.fem.Domain;
import couplet.fem.Entries;
import couplet.fem.NodalSpace;
import couplet.linalg.SparseMatrix;
import couplet.linalg.Vectors;
import couplet.mesh.Facet;
import couplet.participant.Linearisable;
import couplet.participant.Port;
import couplet.participant.PortRequest;
import couplet.participant.Probe;
import couplet.participant.ProbeRequest;
import couplet.participant.Sample;
import couplet.participant.Settings;
import couplet.participant.Setup;
import couplet.participant.Step;
import couplet.participant.Waveform;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Moves a mesh along {@link Spines}. It has no unknowns: its output is a fixed matrix times its
 * inputs.
 */
final class SpineParticipant implements Linearisable {
  private final MovedMesh mesh;
  private final SortedMap<String, SparseMatrix> matrices;
  private final Map<String, Double> weights = new TreeMap<>();
  private Step step = Step.STEADY;
  private double[] displacement;
  private double[] trial;

  SpineParticipant(Setup setup) {
    Settings settings = setup.settings();
    mesh = MovedMesh.of(setup);
    Domain domain = mesh.domain();
    if (domain.grid().dimension() != 2) {
      throw settings.error(
          MotionType.METHOD,
          "method is spines, which moves only 2D meshes. Use harmonic or pseudo-elastic.");
    }
    if (!settings.get(MotionType.BOUNDARIES).isEmpty()) {
      throw settings.error(
          MotionType.BOUNDARIES,
          "spines follow the coupled walls alone, and take no boundaries. Remove them, or use method = harmonic.");
    }
    NodalSpace space = mesh.space();
    Map<Facet, String> walls = new LinkedHashMap<>();
    for (PortRequest request : setup.ports()) {
      if (request.direction() == Port.Direction.INPUT) {
        domain
            .facets(request.on(), request.origin())
            .forEach(facet -> walls.putIfAbsent(facet, request.name()));
      }
    }
    double[] direction =
        settings
            .find(MotionType.DIRECTION)
            .orElseGet(() -> Spines.meanNormal(space, List.copyOf(walls.keySet())));
    if (settings.has(MotionType.DIRECTION)
        && (direction.length != 2 || Vectors.norm(direction) == 0)) {
      throw settings.error(
          MotionType.DIRECTION,
          "direction is "
              + Arrays.toString(direction)
              + ", but it must be two numbers that are not both 0, such as [0, 1].");
    }
    matrices =
        walls.isEmpty()
            ? new TreeMap<>()
            : new Spines(space, direction, domain.outerFacets(), walls).matrices(mesh.walls());
    displacement = new double[mesh.size()];
    trial = displacement;
  }

  @Override
  public List<Port> ports() {
    return mesh.ports();
  }

  @Override
  public int unknowns() {
    return 0;
  }

  @Override
  public int[] fieldBounds() {
    return new int[] {0};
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
    solve(Step.STEADY, MovedMesh.held(inputs), 0);
    commit();
  }

  @Override
  public double[] begin(Step next) {
    step = next;
    return new double[0];
  }

  @Override
  public Map<String, Sample> directOutputs(double[] unknowns) {
    return Map.of();
  }

  @Override
  public Evaluation evaluate(double[] unknowns, Map<String, Waveform> inputs) {
    double[] moved = new double[displacement.length];
    matrices.forEach(
        (name, matrix) -> {
          Waveform wall = Entries.of(inputs, name);
          matrix.multiplyAdd(1, wall.view(step.end()), moved);
          weights.put(name, wall.newestWeight(step.end()));
        });
    trial = moved;
    return new Evaluation(new double[0], Map.of(MovedMesh.OUTPUT, new Sample(step.end(), moved)));
  }

  @Override
  public Linearisation linearise(Set<String> inputs) {
    Map<String, SparseMatrix> byInput = new TreeMap<>();
    inputs.forEach(
        name -> byInput.put(name, Entries.of(matrices, name).scaled(Entries.of(weights, name))));
    return new Linearisation(
        SparseMatrix.zero(0, 0), Map.of(), Map.of(), Map.of(MovedMesh.OUTPUT, byInput));
  }

  @Override
  public Map<String, List<Sample>> solve(Step next, Map<String, Waveform> inputs, double accuracy) {
    return Map.of(
        MovedMesh.OUTPUT,
        List.of(Entries.of(evaluate(begin(next), inputs).outputs(), MovedMesh.OUTPUT)));
  }

  @Override
  public void commit() {
    displacement = trial;
  }

  @Override
  public SortedMap<String, double[]> save() {
    return new TreeMap<>(Map.of(MovedMesh.DISPLACEMENT, displacement));
  }

  @Override
  public void restore(Map<String, double[]> state) {
    displacement = Entries.sized(state, MovedMesh.DISPLACEMENT, mesh.size());
  }

  @Override
  public Probe probe(ProbeRequest request) {
    return mesh.probe(request, () -> displacement);
  }
}
