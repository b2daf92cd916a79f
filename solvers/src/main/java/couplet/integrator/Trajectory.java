package couplet.integrator;

import couplet.linalg.Vectors;
import couplet.participant.Settings;
import couplet.participant.Step;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;

/**
 * The path of a body that Newmark's methods move: its committed state, the step in hand, and the
 * trial in that step. The unknowns are the displacement at the end of the step, and may go on with
 * others that have no inertia.
 */
public final class Trajectory {
  private final String integrator;
  private final Settings settings;
  private final int size;
  private final History solutions = new History("solution", History.GUESS_POINTS);
  private Kinematics state;
  private NewmarkStep step;
  private double[] trial;

  /** Whether the trial starts from the committed state. */
  private boolean tried;

  /** Starts from a state at time zero. The integrator is as for {@link NewmarkStep#of}. */
  public Trajectory(String integrator, Settings settings, Kinematics initial, int unknowns) {
    this.integrator = integrator;
    this.settings = settings;
    size = initial.displacement().length;
    state = initial;
    trial = Arrays.copyOf(initial.displacement(), unknowns);
    solutions.add(0, trial);
    step = NewmarkStep.of(Step.STEADY, integrator, settings, state);
  }

  /**
   * Takes the displacement and velocity of a saved state as those at time zero.
   *
   * @param kept how many of its unknowns are taken too; the rest start at zero
   */
  public void startFrom(Map<String, double[]> saved, int kept) {
    restore(saved);
    trial = Arrays.copyOf(Arrays.copyOf(unknowns(), kept), trial.length);
    state = Kinematics.initial(state.displacement(), state.velocity());
    solutions.clear();
    solutions.add(0, trial);
  }

  /** The committed state. */
  public Kinematics state() {
    return state;
  }

  /** The committed unknowns. */
  public double[] unknowns() {
    return solutions.newest();
  }

  /** The step in hand. */
  public NewmarkStep step() {
    return step;
  }

  /** Takes up a step, and gives a first guess of its unknowns. */
  public double[] begin(Step next) {
    step = NewmarkStep.of(next, integrator, settings, state);
    return solutions.at(next.end(), History.GUESS_POINTS);
  }

  /** Makes these unknowns the trial. */
  public void attempt(double[] unknowns) {
    trial = unknowns;
    tried = true;
  }

  /** The unknowns of the trial. */
  public double[] trial() {
    return trial;
  }

  /** The displacement with which the trial ends. */
  public double[] trialDisplacement() {
    return trial.length == size ? trial : Arrays.copyOf(trial, size);
  }

  /** The state with which the trial ends; without one, the committed state. */
  public Kinematics trialState() {
    return tried ? step.advance(state, trialDisplacement()) : state;
  }

  /** The trial's displacement at the time at which the equations hold. */
  public double[] stageDisplacement() {
    return Vectors.between(state.displacement(), trialDisplacement(), step.weights().stage());
  }

  /** Its velocity there. */
  public double[] stageVelocity() {
    return Vectors.between(state.velocity(), trialState().velocity(), step.weights().stage());
  }

  /** Its acceleration there. */
  public double[] stageAcceleration() {
    return step.accelerationAtStage(state, trialDisplacement());
  }

  /** The local error of its displacement; see {@link NewmarkStep#error}. */
  public Optional<double[]> error() {
    return step.error(state, trialDisplacement());
  }

  /** Makes the trial the state. */
  public void commit() {
    state = step.advance(state, trialDisplacement());
    solutions.add(state.time(), trial);
    tried = false;
  }

  public SortedMap<String, double[]> save() {
    SortedMap<String, double[]> saved = state.save();
    solutions.save(saved);
    return saved;
  }

  public void restore(Map<String, double[]> saved) {
    state = Kinematics.restore(saved, size);
    solutions.restore(saved, trial.length);
    tried = false;
  }
}
