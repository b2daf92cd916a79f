package couplet.model;

import couplet.integrator.ErrorParts;
import couplet.integrator.History;
import couplet.integrator.Kinematics;
import couplet.integrator.NewmarkStep;
import couplet.linalg.SparseMatrix;
import couplet.participant.Defaults;
import couplet.participant.ErrorEstimate;
import couplet.participant.Expression;
import couplet.participant.Linearisable;
import couplet.participant.Port;
import couplet.participant.Probe;
import couplet.participant.ProbeRequest;
import couplet.participant.Sample;
import couplet.participant.Settings;
import couplet.participant.Setup;
import couplet.participant.Step;
import couplet.participant.Waveform;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * An incompressible column that a piston pushes towards an open end: pure added mass. The unknown
 * is the force on the piston at the step's stage.
 *
 * <pre>force = -area (density length u'' + pressure)</pre>
 *
 * <p>A piston that tells its rate is taken to move by Newmark's formulas, which then give u''. On
 * any other path they would ring ever louder, so there u'' is that of the cubic through the last
 * four positions (Houbolt, 1950).
 */
final class FluidColumn implements Linearisable {
  private static final String PATH = "path";

  private final Settings settings;
  private final double area;
  private final double addedMass;
  private final Expression pressure;
  private final List<Port> ports;
  private final History forces = new History(Lumped.FORCE, 2);
  private final History path = new History(PATH, 3);

  /** Whether the piston has told no rate. */
  private boolean unknownPiston;

  private Kinematics state = Kinematics.initial(new double[1], new double[1]);
  private Kinematics trial = state;
  private NewmarkStep step;
  private double[] trialForce = new double[1];
  private double inputWeight = 1;

  FluidColumn(Setup setup) {
    settings = setup.settings();
    area = settings.get(FluidColumnType.AREA);
    addedMass = settings.get(FluidColumnType.DENSITY) * area * settings.get(FluidColumnType.LENGTH);
    pressure = settings.get(FluidColumnType.PRESSURE);
    ports = Lumped.ports(setup, List.of(Lumped.DISPLACEMENT), List.of(Lumped.FORCE));
    step = Lumped.step(Step.STEADY, settings, state);
    forces.add(0, new double[] {-area * pressure.at(0, 0, 0, 0)});
  }

  @Override
  public List<Port> ports() {
    return ports;
  }

  @Override
  public int unknowns() {
    return 1;
  }

  @Override
  public Map<String, double[]> initialOutputs() {
    return Map.of(Lumped.FORCE, forces.at(0, 1));
  }

  /** It has no fields of its own, since it moves with its piston. */
  @Override
  public void startFrom(Map<String, double[]> saved) {}

  @Override
  public void initialise(Map<String, double[]> inputs) {
    state =
        Kinematics.initial(
            inputs.getOrDefault(Lumped.DISPLACEMENT, state.displacement()), state.velocity());
  }

  @Override
  public void initialiseRates(Map<String, double[]> rates) {
    state =
        Kinematics.initial(
            state.displacement(), rates.getOrDefault(Lumped.DISPLACEMENT, state.velocity()));
    unknownPiston = !Defaults.first(settings) && !rates.containsKey(Lumped.DISPLACEMENT);
    path.clear();
    path.add(0, state.displacement());
  }

  /** Whether the step in hand takes the acceleration from the path. */
  private boolean differences() {
    return unknownPiston && step.beta() > 0 && !state.atStart();
  }

  /** The second derivative at the stage of the polynomial through the path and an end. */
  private double pathAcceleration(double end, boolean withPath) {
    List<Sample> samples = new ArrayList<>();
    for (double time : path.times()) {
      samples.add(
          new Sample(
              time, new double[] {withPath ? path.at(time, 3)[0] - state.displacement()[0] : 0}));
    }
    samples.add(new Sample(step.step().end(), new double[] {end}));
    // A central difference is exact for a cubic.
    Waveform cubic = new Waveform(samples);
    double size = step.step().size();
    return (cubic.at(step.time() + size)[0]
            - 2 * cubic.at(step.time())[0]
            + cubic.at(step.time() - size)[0])
        / (size * size);
  }

  /** The derivative of the acceleration with respect to the piston's displacement. */
  private double accelerationWeight() {
    return differences() ? pathAcceleration(1, false) : step.accelerationWeight();
  }

  @Override
  public double[] begin(Step next) {
    step = Lumped.step(next, settings, state);
    return forces.at(step.time(), 1);
  }

  @Override
  public OptionalDouble linearity() {
    return OptionalDouble.of(accelerationWeight());
  }

  @Override
  public Map<String, Sample> directOutputs(double[] unknowns) {
    return Map.of(Lumped.FORCE, new Sample(step.time(), unknowns.clone()));
  }

  @Override
  public Evaluation evaluate(double[] unknowns, Map<String, Waveform> inputs) {
    trialForce = unknowns;
    return new Evaluation(new double[] {unknowns[0] - force(inputs)}, directOutputs(unknowns));
  }

  /** Moves the trial with the piston, and gives the force that this takes. */
  private double force(Map<String, Waveform> inputs) {
    Waveform piston =
        inputs.getOrDefault(Lumped.DISPLACEMENT, Waveform.constant(state.displacement()));
    double[] end = piston.at(step.step().end());
    inputWeight = piston.newestWeight(step.step().end());
    trial = step.advance(state, end);
    double acceleration = step.accelerationAtStage(state, end)[0];
    if (differences()) {
      acceleration = pathAcceleration(end[0] - state.displacement()[0], true);
      trial =
          new Kinematics(
              trial.time(), trial.steps(), 0, end, new double[1], new double[] {acceleration});
    }
    return -addedMass * acceleration - area * pressure.at(0, 0, 0, step.time());
  }

  @Override
  public Linearisation linearise(Set<String> inputs) {
    Map<String, SparseMatrix> byInput = new TreeMap<>();
    inputs.forEach(
        name -> byInput.put(name, Lumped.matrix(addedMass * accelerationWeight() * inputWeight)));
    return new Linearisation(
        Lumped.matrix(1), byInput, Map.of(Lumped.FORCE, Lumped.matrix(1)), Map.of());
  }

  @Override
  public Map<String, List<Sample>> solve(Step next, Map<String, Waveform> inputs, double accuracy) {
    step = Lumped.step(next, settings, state);
    trialForce = new double[] {force(inputs)};
    return Map.of(Lumped.FORCE, List.of(new Sample(step.time(), trialForce)));
  }

  /** The column's speed and acceleration come from the piston's path, by its own integrator. */
  @Override
  public List<ErrorEstimate> estimateError() {
    double load = area * Math.abs(pressure.at(0, 0, 0, step.time()));
    double floor = ErrorParts.ROUND_OFF * load / (addedMass * step.accelerationWeight());
    double size = step.step().size();
    double change = trial.acceleration()[0] - state.acceleration()[0];
    return step.error(state, trial.displacement())
        .map(error -> differences() ? new double[] {change * size * size / 12} : error)
        .map(error -> Lumped.MOTION.norms(error, trial.displacement(), floor, 2))
        .orElse(List.of());
  }

  @Override
  public void commit() {
    if (state.atStart()) {
      // The force at time zero lacks the inertia, so nothing is extrapolated from it.
      forces.clear();
    }
    forces.add(step.time(), trialForce);
    state = trial;
    path.add(state.time(), state.displacement());
  }

  @Override
  public SortedMap<String, double[]> save() {
    SortedMap<String, double[]> saved = state.save();
    forces.save(saved);
    if (unknownPiston) {
      path.save(saved);
    }
    return saved;
  }

  @Override
  public void restore(Map<String, double[]> saved) {
    state = Kinematics.restore(saved, 1);
    forces.restore(saved, 1);
    unknownPiston = saved.containsKey(PATH + ".times");
    if (unknownPiston) {
      path.restore(saved, 1);
    }
  }

  @Override
  public Probe probe(ProbeRequest request) {
    return Lumped.probe(request, Map.of(Lumped.FORCE, () -> forces.at(state.time(), 2)));
  }
}
