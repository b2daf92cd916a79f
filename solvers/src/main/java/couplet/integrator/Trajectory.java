package couplet.integrator;

import couplet.fem.Entries;
import couplet.linalg.SparseMatrix;
import couplet.linalg.Vectors;
import couplet.participant.Defaults;
import couplet.participant.Key;
import couplet.participant.Sample;
import couplet.participant.Settings;
import couplet.participant.SettingsAccess;
import couplet.participant.Setup;
import couplet.participant.Step;
import couplet.participant.Waveform;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The path of a body that Newmark's methods move: its committed state, the step in hand, and the
 * trial in that step. The unknowns are the displacement at the end of the step, and may go on with
 * others that have no inertia.
 *
 * <p>Where the motion is given, the inertia and the velocity that is shown follow its true rates.
 * Damping keeps Newmark's velocity there. Its mean over a step is right, and it errs as its
 * neighbours' does, so that a body that is moved as a whole feels no false strain rate.
 */
public final class Trajectory {
  private static final String SHOWN_VELOCITY = "shown-velocity";
  private static final String STRUCK = "struck";

  private final String integrator;
  private final Settings settings;
  private final int size;
  private final boolean wetted;
  private final History solutions = new History("solution", History.GUESS_POINTS);
  private final @Nullable GivenMotion given;
  private Kinematics state;

  /** The state with the true velocity of the given motion. */
  private Kinematics shown;

  /** What the given motion adds to Newmark's acceleration in the step in hand; perhaps nothing. */
  private double[] givenInertia = new double[0];

  // What the inputs add to the residual in the trial of the first step, and what their change does.
  private double[] firstLoad = new double[0];
  private double[] firstChange = new double[0];

  /** Whether the next step is the second, after a first that may have been a blow. */
  private boolean struck;

  private NewmarkStep step;
  private double[] trial;

  /** Whether the trial starts from the committed state. */
  private boolean tried;

  /**
   * The body at the time of one sample of an input.
   *
   * @param weight that of the sample in the input at the stage
   * @param trialShare the derivative of the unknowns there with respect to the trial
   */
  public record Moment(double time, double weight, double[] unknowns, double trialShare) {}

  /**
   * Starts from a state at time zero.
   *
   * @param integrator as for {@link NewmarkStep#of}
   * @param wetted whether the force of the first step may be the blow of a fluid that starts with a
   *     jump. If that force drove the body, the second step starts afresh too, or it would count
   *     half of the blow again. A force that only resisted it, as an added mass does, was no blow.
   */
  public Trajectory(
      String integrator,
      Settings settings,
      Kinematics initial,
      int unknowns,
      Optional<GivenMotion> given,
      boolean wetted) {
    this.wetted = wetted;
    this.given = given.orElse(null);
    this.integrator = integrator;
    this.settings = settings;
    size = initial.displacement().length;
    state = initial;
    trial = Arrays.copyOf(initial.displacement(), unknowns);
    solutions.add(0, trial);
    step = NewmarkStep.of(Step.STEADY, integrator, settings, state);
    shown = withTrueVelocity(state, 0);
  }

  /**
   * Takes the displacement and velocity of a saved state as those at time zero.
   *
   * @param kept how many of its unknowns are taken too; the rest start at zero
   * @return whether it has as many unknowns
   */
  public boolean startFrom(Map<String, double[]> saved, int kept) {
    state = Kinematics.restore(saved, size);
    solutions.restore(saved, solutions.savedSize(saved));
    state =
        Kinematics.initial(
            state.displacement(), saved.getOrDefault(SHOWN_VELOCITY, state.velocity()));
    shown = withTrueVelocity(state, 0);
    boolean alike = unknowns().length == trial.length;
    startWith(Arrays.copyOf(Arrays.copyOf(unknowns(), kept), trial.length));
    return alike;
  }

  /** Replaces the unknowns at time zero by others with the same displacement. */
  public void startWith(double[] unknowns) {
    trial = unknowns;
    tried = false;
    solutions.clear();
    solutions.add(0, trial);
  }

  /**
   * Whether a run looks out for a blow in the first step. With substeps it cannot: the verdict
   * would depend on the trial, and an iteration could not settle.
   */
  public static boolean watchesBlows(Setup setup) {
    Key<Integer> substeps = Key.count("substeps", 1);
    return !Defaults.first(setup.settings())
        && setup.declarations().values().stream()
            .allMatch(
                one ->
                    !SettingsAccess.isSound(one.settings(), substeps, List.of(substeps))
                        || one.settings().find(substeps).orElse(1) == 1);
  }

  /** The committed state. */
  public Kinematics state() {
    return shown;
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
    step = NewmarkStep.of(next, integrator, settings, state, state.atStart() || struck);
    givenInertia = new double[0];
    if (given != null && step.beta() > 0 && next.end() <= given.until()) {
      double[] end = given.imposed(state.displacement(), given.values().apply(next.end()));
      givenInertia =
          given.correction(step.accelerationAtStage(state, end), trueAcceleration(given));
    }
    return solutions.at(next.end(), History.GUESS_POINTS);
  }

  /**
   * The given motion's acceleration at the stage, on the line through its means over this step and
   * the last. So a kink passes on its whole impulse.
   */
  private double[] trueAcceleration(GivenMotion motion) {
    double[] times = solutions.times();
    int last = times.length - 1;
    double start = times[last];
    double end = step.step().end();
    double[] atStart = motion.rate(start, last == 0 ? end : times[last - 1]);
    double[] mean = meanChange(atStart, motion.rate(end, start), end - start);
    if (last == 0) {
      return mean;
    }
    double before = times[last - 1];
    double[] earlier =
        meanChange(
            motion.rate(before, last == 1 ? start : times[last - 2]), atStart, start - before);
    return Vectors.between(earlier, mean, (2 * step.time() - start - before) / (end - before));
  }

  private static double[] meanChange(double[] from, double[] to, double duration) {
    double[] change = Vectors.minus(to, from);
    Vectors.scale(change, 1 / duration);
    return change;
  }

  /** A state with the true rate of the given motion, after a step from an earlier time. */
  private Kinematics withTrueVelocity(Kinematics reached, double earlier) {
    if (given == null || reached.time() > given.until()) {
      return reached;
    }
    double[] rate = reached.atStart() ? given.firstRate() : given.rate(reached.time(), earlier);
    return reached.moving(given.imposed(reached.velocity(), rate), reached.acceleration());
  }

  /** Notes an input of the trial, and the matrix that takes it to the residual. */
  public void load(SparseMatrix loading, Waveform force) {
    if (wetted && state.steps() == 0 && step.beta() > 0) {
      firstLoad = Arrays.copyOf(firstLoad, loading.rows());
      firstChange = Arrays.copyOf(firstChange, loading.rows());
      loading.multiplyAdd(1, force.newest(), firstLoad);
      loading.multiplyAdd(
          1, Vectors.minus(force.newest(), force.samples().get(0).values()), firstChange);
    }
  }

  /** Makes these unknowns the trial. */
  public void attempt(double[] unknowns) {
    firstLoad = new double[0];
    firstChange = firstLoad;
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
    return tried ? withTrueVelocity(step.advance(state, trialDisplacement()), state.time()) : shown;
  }

  /** The unknowns with which the trial ends; without one, the committed ones. */
  public double[] trialUnknowns() {
    return tried ? trial : unknowns();
  }

  /** The trial's unknowns at the time at which the equations hold. */
  public double[] stageUnknowns() {
    return Vectors.between(unknowns(), trial, step.weights().stage());
  }

  /**
   * The body as the source of an input saw it, straight between the ends of steps, at the samples
   * that give the input at the stage. If those reach beyond the steps at hand, it is the body at
   * the stage.
   */
  public List<Moment> along(Waveform input) {
    List<Sample> samples = input.samples();
    double[] times = solutions.times();
    Step own = step.step();
    double slack = 1e-9 * own.size();
    if (own.steady()
        || samples.size() == 1
        || samples.get(0).time() < times[0] - slack
        || samples.get(samples.size() - 1).time() > own.end() + slack) {
      return List.of(new Moment(step.time(), 1, stageUnknowns(), step.weights().stage()));
    }
    List<Sample> units = new ArrayList<>();
    for (Sample sample : samples) {
      double[] unit = new double[samples.size()];
      unit[units.size()] = 1;
      units.add(new Sample(sample.time(), unit));
    }
    double[] weights = new Waveform(units, input.degree()).at(step.time());
    List<Moment> moments = new ArrayList<>();
    for (int k = 0; k < weights.length; k++) {
      double time = samples.get(k).time();
      double share = Math.max(0, (time - own.start()) / own.size());
      if (weights[k] != 0) {
        moments.add(
            new Moment(
                time,
                weights[k],
                share > 0 ? Vectors.between(unknowns(), trial, share) : committedAt(time),
                share));
      }
    }
    return moments;
  }

  private double[] committedAt(double time) {
    double[] times = solutions.times();
    List<Sample> ends =
        Arrays.stream(times)
            .mapToObj(end -> new Sample(end, solutions.at(end, times.length)))
            .toList();
    return new Waveform(ends, 1).at(time);
  }

  /** The trial's displacement at the time at which the equations hold. */
  public double[] stageDisplacement() {
    return Vectors.between(state.displacement(), trialDisplacement(), step.weights().stage());
  }

  /** Its velocity there. */
  public double[] stageVelocity() {
    return Vectors.between(
        state.velocity(),
        step.advance(state, trialDisplacement()).velocity(),
        step.weights().stage());
  }

  /** Its acceleration there. */
  public double[] stageAcceleration() {
    double[] acceleration = step.accelerationAtStage(state, trialDisplacement());
    if (givenInertia.length > 0) {
      Vectors.add(acceleration, 1, givenInertia);
    }
    return acceleration;
  }

  /** The local error of its displacement; see {@link NewmarkStep#error}. */
  public Optional<double[]> error() {
    return step.error(state, trialDisplacement());
  }

  /** Makes the trial the state. */
  public void commit() {
    Kinematics reached = step.advance(state, trialDisplacement());
    double[] acceleration = reached.acceleration();
    struck =
        state.steps() == 0
            && Stream.of(firstLoad, firstChange)
                .anyMatch(load -> Vectors.dot(Arrays.copyOf(load, size), acceleration) < 0);
    shown = withTrueVelocity(reached, state.time());
    if (given != null && givenInertia.length > 0 && Double.isFinite(given.until())) {
      // Once it is let go, the body goes on from here.
      reached =
          shown.moving(
              shown.velocity(), given.imposed(reached.acceleration(), trueAcceleration(given)));
    }
    state = reached;
    solutions.add(state.time(), trial);
    tried = false;
  }

  public SortedMap<String, double[]> save() {
    SortedMap<String, double[]> saved = state.save();
    if (!Arrays.equals(shown.velocity(), state.velocity())) {
      saved.put(SHOWN_VELOCITY, shown.velocity());
    }
    if (struck) {
      saved.put(STRUCK, new double[] {1});
    }
    solutions.save(saved);
    return saved;
  }

  public void restore(Map<String, double[]> saved) {
    state = Kinematics.restore(saved, size);
    shown =
        state.moving(saved.getOrDefault(SHOWN_VELOCITY, state.velocity()), state.acceleration());
    struck = saved.containsKey(STRUCK) && Entries.number(saved, STRUCK) == 1;
    solutions.restore(saved, trial.length);
    tried = false;
  }
}
