package couplet.model;

import couplet.fem.Entries;
import couplet.integrator.ErrorParts;
import couplet.integrator.Kinematics;
import couplet.integrator.NewmarkStep;
import couplet.integrator.Trajectory;
import couplet.linalg.SparseMatrix;
import couplet.linalg.Vectors;
import couplet.participant.ErrorEstimate;
import couplet.participant.Expression;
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
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * A mass on a spring and a damper. The unknown is the displacement at the end of the step.
 *
 * <pre>m u'' + c u' + k u = f + coupling stiffness (neighbour - u)</pre>
 */
final class MassSpring implements Linearisable {
  private static final String STRUCK = "struck";

  private final Settings settings;
  private final boolean watchesBlows;
  private final double mass;
  private final double damping;
  private final double couplingStiffness;

  /** Of both springs together. */
  private final double stiffness;

  private final Expression force;
  private final List<Port> ports;

  /** The derivative of the residual with respect to each input, at the trial. */
  private final Map<String, Double> inputSlopes = new TreeMap<>();

  private Kinematics state;
  private Kinematics trial;
  private NewmarkStep step;

  /** The change of the input force over the trial's step. */
  private double push;

  /**
   * Whether that drove the mass in the first step, so that the second starts afresh, as a solid's
   * does.
   */
  private boolean struck;

  MassSpring(Setup setup) {
    settings = setup.settings();
    // Whoever asks for the midpoint rule wants its exact energy, which a fresh start would spoil.
    watchesBlows = Trajectory.watchesBlows(setup) && settings.get(NewmarkStep.SPECTRAL_RADIUS) < 1;
    mass = settings.get(MassSpringType.MASS);
    damping = settings.get(MassSpringType.DAMPING);
    couplingStiffness = settings.get(MassSpringType.COUPLING_STIFFNESS);
    stiffness = settings.get(MassSpringType.STIFFNESS) + couplingStiffness;
    force = settings.get(MassSpringType.FORCE);
    ports =
        Lumped.ports(
            setup, List.of(Lumped.DISPLACEMENT, Lumped.FORCE), List.of(Lumped.DISPLACEMENT));
    check(setup);
    Settings initial = settings.get(MassSpringType.INITIAL);
    state =
        Kinematics.initial(
            new double[] {initial.get(MassSpringType.DISPLACEMENT)},
            new double[] {initial.get(MassSpringType.VELOCITY)});
    trial = state;
    step = Lumped.step(Step.STEADY, settings, state);
  }

  private void check(Setup setup) {
    if (setup.steady() && stiffness == 0) {
      throw settings.error(
          MassSpringType.STIFFNESS,
          "stiffness is 0, so the mass has no steady position. Give it a spring, or run in time.");
    }
    for (PortRequest request : setup.ports()) {
      if (request.direction() == Port.Direction.INPUT
          && request.field().equals(Lumped.DISPLACEMENT)
          && couplingStiffness == 0) {
        throw request.error(
            "participant \""
                + setup.name()
                + "\" takes a displacement through a spring. Give it a coupling-stiffness above 0.");
      }
    }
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
    return Map.of(Lumped.DISPLACEMENT, state.displacement());
  }

  @Override
  public void startFrom(Map<String, double[]> saved) {
    restore(saved);
    state = Kinematics.initial(state.displacement(), state.velocity());
    struck = false;
  }

  @Override
  public Map<String, double[]> rates() {
    return Map.of(Lumped.DISPLACEMENT, state.velocity());
  }

  @Override
  public double[] begin(Step next) {
    step =
        NewmarkStep.of(
            next, settings.get(Lumped.INTEGRATOR), settings, state, state.atStart() || struck);
    return Vectors.sum(state.displacement(), next.size(), state.velocity());
  }

  @Override
  public OptionalDouble linearity() {
    return OptionalDouble.of(slope() + step.weights().stage());
  }

  @Override
  public Map<String, Sample> directOutputs(double[] unknowns) {
    return Map.of(Lumped.DISPLACEMENT, new Sample(step.step().end(), unknowns.clone()));
  }

  @Override
  public Evaluation evaluate(double[] unknowns, Map<String, Waveform> inputs) {
    trial = step.advance(state, unknowns);
    return new Evaluation(new double[] {residual(unknowns, inputs)}, directOutputs(unknowns));
  }

  private double residual(double[] end, Map<String, Waveform> inputs) {
    double share = step.weights().stage();
    double time = step.time();
    double residual =
        mass * step.accelerationAtStage(state, end)[0]
            + damping
                * Vectors.between(state.velocity(), step.advance(state, end).velocity(), share)[0]
            + stiffness * Vectors.between(state.displacement(), end, share)[0]
            - force.at(0, 0, 0, time);
    for (Map.Entry<String, Waveform> input : new TreeMap<>(inputs).entrySet()) {
      double factor = input.getKey().equals(Lumped.FORCE) ? 1 : couplingStiffness;
      if (input.getKey().equals(Lumped.FORCE)) {
        push = input.getValue().newest()[0] - input.getValue().samples().get(0).values()[0];
      }
      residual -= factor * input.getValue().at(time)[0];
      inputSlopes.put(input.getKey(), -factor * input.getValue().newestWeight(time));
    }
    return residual;
  }

  private double slope() {
    return mass * step.accelerationWeight()
        + damping * step.velocityWeight()
        + stiffness * step.weights().stage();
  }

  @Override
  public Linearisation linearise(Set<String> inputs) {
    Map<String, SparseMatrix> byInput = new TreeMap<>();
    inputs.forEach(name -> byInput.put(name, Lumped.matrix(Entries.of(inputSlopes, name))));
    return new Linearisation(
        Lumped.matrix(slope()), byInput, Map.of(Lumped.DISPLACEMENT, Lumped.matrix(1)), Map.of());
  }

  /** The equation is linear, so one correction solves it. */
  @Override
  public Map<String, List<Sample>> solve(Step next, Map<String, Waveform> inputs, double accuracy) {
    double[] guess = begin(next);
    trial = step.advance(state, new double[] {guess[0] - residual(guess, inputs) / slope()});
    return Map.of(Lumped.DISPLACEMENT, List.of(new Sample(next.end(), trial.displacement())));
  }

  /** Where an input balances the given force, round-off in that is all that moves the mass. */
  @Override
  public List<ErrorEstimate> estimateError() {
    double floor = ErrorParts.ROUND_OFF * Math.abs(force.at(0, 0, 0, step.time())) / slope();
    return step.error(state, trial.displacement())
        .map(error -> Lumped.MOTION.norms(error, trial.displacement(), floor, 2))
        .orElse(List.of());
  }

  @Override
  public void commit() {
    struck = state.steps() == 0 && push * trial.acceleration()[0] > 0 && watchesBlows;
    state = trial;
  }

  @Override
  public SortedMap<String, double[]> save() {
    SortedMap<String, double[]> saved = state.save();
    if (struck) {
      saved.put(STRUCK, new double[] {1});
    }
    return saved;
  }

  @Override
  public void restore(Map<String, double[]> saved) {
    state = Kinematics.restore(saved, 1);
    struck = saved.containsKey(STRUCK) && Entries.number(saved, STRUCK) == 1;
  }

  @Override
  public Probe probe(ProbeRequest request) {
    return Lumped.probe(
        request,
        Map.of(
            Lumped.DISPLACEMENT, () -> state.displacement(), "velocity", () -> state.velocity()));
  }
}
