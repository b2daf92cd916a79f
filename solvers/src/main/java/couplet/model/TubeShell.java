package couplet.model;

import couplet.fem.Entries;
import couplet.integrator.AdamsBashforth;
import couplet.integrator.ErrorParts;
import couplet.linalg.SparseMatrix;
import couplet.linalg.Vectors;
import couplet.participant.ErrorEstimate;
import couplet.participant.Linearisable;
import couplet.participant.NewtonSolver;
import couplet.participant.Port;
import couplet.participant.Probe;
import couplet.participant.ProbeRequest;
import couplet.participant.Sample;
import couplet.participant.Settings;
import couplet.participant.Setup;
import couplet.participant.Snapshot;
import couplet.participant.Step;
import couplet.participant.Waveform;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * A clamped tube wall with mass and bending stiffness: rho h w_tt + b1 w_xxxx - b2 w_xx + b3 w = p,
 * by central differences and backward Euler. The unknowns are the radial displacements w.
 */
final class TubeShell implements Linearisable {
  private static final String DISPLACEMENT = "displacement";
  private static final String VELOCITY = "velocity";

  private final TubeAxis axis;
  private final TubePorts ports;
  private final double massPerArea;
  private final SparseMatrix stiffness;

  /** The identity, less the rows of points that are clamped. */
  private final SparseMatrix free;

  private final AdamsBashforth comparison = new AdamsBashforth(DISPLACEMENT, 1);
  private final ErrorParts parts;
  private final NewtonSolver newton;
  private Step step = Step.STEADY;
  private double[] displacement;
  private double[] velocity;
  private double[] trial;
  private TubeInput pressure;

  TubeShell(Setup setup) {
    Settings settings = setup.settings();
    axis = TubeAxis.read(settings);
    ports = new TubePorts(setup, axis, TubePorts.PRESSURE, TubePorts.AREA);
    massPerArea = settings.get(TubeShellType.DENSITY) * settings.get(TubeRingsType.THICKNESS);
    stiffness = stiffness(axis, settings);
    SparseMatrix.Builder diagonal = SparseMatrix.builder(axis.points(), axis.points());
    for (int point = 0; point < axis.points(); point++) {
      diagonal.add(point, point, clamped(axis, point) ? 0 : 1);
    }
    free = diagonal.build();
    displacement = axis.uniform(0);
    velocity = displacement;
    trial = displacement;
    pressure = new TubeInput(displacement, 0);
    parts = ErrorParts.undivided(DISPLACEMENT, axis.points(), axis.centred() ? 0 : 1);
    newton = new NewtonSolver(this, setup.workers());
  }

  private static boolean clamped(TubeAxis axis, int point) {
    return !axis.centred() && (point == 0 || point == axis.cells());
  }

  /** Ghosts beyond a clamped node mirror the wall; those beyond a centre stay in place. */
  private static SparseMatrix stiffness(TubeAxis axis, Settings settings) {
    double thickness = settings.get(TubeRingsType.THICKNESS);
    double poisson = settings.get(TubeShellType.POISSONS_RATIO);
    double membrane =
        settings.get(TubeRingsType.YOUNGS_MODULUS) * thickness / (1 - poisson * poisson);
    double radiusSquared = axis.diameter() * axis.diameter() / 4;
    double spacingSquared = axis.spacing() * axis.spacing();
    double rigidity = membrane * thickness * thickness / 12;
    double bending = rigidity / (spacingSquared * spacingSquared);
    double tension = 2 * poisson * rigidity / radiusSquared / spacingSquared;
    double hoop = membrane / radiusSquared;
    double[] byDistance = {6 * bending + 2 * tension + hoop, -4 * bending - tension, bending};
    int last = axis.points() - 1;
    SparseMatrix.Builder matrix = SparseMatrix.builder(last + 1, last + 1);
    for (int point = 0; point <= last; point++) {
      int reach = clamped(axis, point) ? 0 : 2;
      for (int other = point - reach; other <= point + reach; other++) {
        int mirrored = other > last ? 2 * last - other : Math.abs(other);
        if (mirrored == other || !axis.centred()) {
          matrix.add(point, mirrored, byDistance[Math.abs(other - point)]);
        }
      }
    }
    return matrix.build();
  }

  private double rate() {
    return step.steady() ? 0 : 1 / step.size();
  }

  private double[] area(double[] displacements) {
    double[] areas = new double[displacements.length];
    for (int point = 0; point < areas.length; point++) {
      double radius = axis.diameter() / 2 + displacements[point];
      areas[point] = Math.PI * radius * radius;
    }
    return areas;
  }

  @Override
  public List<Port> ports() {
    return ports.list();
  }

  @Override
  public int unknowns() {
    return axis.points();
  }

  @Override
  public OptionalDouble linearity() {
    return OptionalDouble.of(step.size());
  }

  @Override
  public Map<String, double[]> initialOutputs() {
    return Map.of(TubePorts.AREA, area(displacement));
  }

  @Override
  public void startFrom(Map<String, double[]> saved) {
    displacement = Entries.sized(saved, DISPLACEMENT, unknowns());
    velocity = Entries.sized(saved, VELOCITY, unknowns());
    trial = displacement;
  }

  @Override
  public double[] begin(Step next) {
    step = next;
    return Vectors.sum(displacement, step.size(), velocity);
  }

  @Override
  public Map<String, Sample> directOutputs(double[] unknowns) {
    return Map.of(TubePorts.AREA, new Sample(step.end(), area(unknowns)));
  }

  @Override
  public Evaluation evaluate(double[] unknowns, Map<String, Waveform> inputs) {
    trial = unknowns;
    pressure = TubeInput.of(inputs, TubePorts.PRESSURE, step, pressure.values());
    double[] residual = Vectors.product(stiffness, unknowns);
    for (int point = 0; point < residual.length; point++) {
      if (!clamped(axis, point)) {
        double acceleration =
            rate() * (rate() * (unknowns[point] - displacement[point]) - velocity[point]);
        residual[point] += massPerArea * acceleration - pressure.values()[point];
      }
    }
    return new Evaluation(residual, directOutputs(unknowns));
  }

  @Override
  public Linearisation linearise(Set<String> inputs) {
    SparseMatrix.Builder areaSlopes = SparseMatrix.builder(unknowns(), unknowns());
    for (int point = 0; point < unknowns(); point++) {
      areaSlopes.add(point, point, Math.PI * (axis.diameter() + 2 * trial[point]));
    }
    return new Linearisation(
        stiffness.plus(free.scaled(massPerArea * rate() * rate())),
        inputs.isEmpty() ? Map.of() : Map.of(TubePorts.PRESSURE, free.scaled(-pressure.weight())),
        Map.of(TubePorts.AREA, areaSlopes.build()),
        Map.of());
  }

  @Override
  public Map<String, List<Sample>> solve(Step next, Map<String, Waveform> inputs, double accuracy) {
    return newton.solve(next, inputs, accuracy);
  }

  @Override
  public List<ErrorEstimate> estimateError() {
    double floor = ErrorParts.LEAST_STRAIN * axis.diameter();
    return comparison
        .error(step, trial, step.size() * step.size() / 2)
        .map(error -> parts.norms(error, trial, floor, 1))
        .orElse(List.of());
  }

  private double[] trialVelocity() {
    double[] change = Vectors.minus(trial, displacement);
    Vectors.scale(change, rate());
    return change;
  }

  @Override
  public void commit() {
    velocity = trialVelocity();
    comparison.add(step, trial, step.size() * step.size() / 2);
    displacement = trial;
    newton.endStep();
  }

  @Override
  public SortedMap<String, double[]> save() {
    newton.reset();
    SortedMap<String, double[]> state =
        new TreeMap<>(Map.of(DISPLACEMENT, displacement, VELOCITY, velocity));
    comparison.save(state);
    return state;
  }

  @Override
  public void restore(Map<String, double[]> state) {
    newton.reset();
    startFrom(state);
    comparison.restore(state, unknowns());
  }

  @Override
  public Probe probe(ProbeRequest request) {
    return ports.probe(request, () -> fields(displacement, velocity));
  }

  @Override
  public Optional<Snapshot> snapshot() {
    return Optional.of(ports.snapshot(fields(displacement, velocity)));
  }

  @Override
  public Optional<Snapshot> trialSnapshot() {
    return Optional.of(ports.snapshot(fields(trial, trialVelocity())));
  }

  private SortedMap<String, double[]> fields(double[] displacements, double[] velocities) {
    return new TreeMap<>(
        Map.of(
            TubePorts.AREA,
            area(displacements),
            DISPLACEMENT,
            displacements,
            VELOCITY,
            velocities));
  }
}
