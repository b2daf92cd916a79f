package couplet.coupling.switchboard;

import couplet.linalg.Vectors;
import couplet.mapping.Transfer;
import couplet.participant.Sample;
import couplet.participant.Step;
import couplet.participant.Waveform;
import couplet.state.SavedState;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Adds up the work that each side of a {@link Contact} takes in, as it reckons it from the data
 * that it got. What one takes, the other must have given, so the sum is made by the scheme alone.
 * It is zero if both take the same steps and iterate, however fast a flutter or a resonance grows.
 *
 * <p>For heat, the same sum of flow times change of temperature is no energy, but a passive body
 * takes it in just as well.
 */
final class EnergyBalance {
  /** The scheme rules once it has made this multiple of the most that either side has given. */
  private static final double RULING = 3;

  /** Over the rises of that energy, the load's range must have grown by this factor. */
  private static final double LOAD_GROWTH = 10;

  /**
   * Or by this, if the loading side takes most of it, or the moving side gives most back in each
   * swing. A lagging spring then looks just like a prescribed load that grows.
   */
  private static final double BEYOND_DOUBT = 1e10;

  /** An oscillation that takes more steps for each turn is resolved. */
  private static final int UNRESOLVED = 3;

  // A run that ends sooner is suspect after so many turns of the load, and such a growth.
  private static final int SUSPECT_TURNS = 4;
  private static final double SUSPECT_GROWTH = 2;

  private final Transfer toLoader;
  private final Transfer toMover;
  private final int degree;
  private final Growth growth = new Growth(4);

  /** The motion that the loading side was given, at the ends of the last steps, by rising time. */
  private List<Sample> path = List.of();

  /** The load that the moving side was given, at the end of the last step. */
  private List<Sample> lastLoad = List.of();

  private double moverTook;
  private double loaderTook;
  private double given;

  // The most that the moving side has held, and the largest share of that which it has given back
  // since the last rise.
  private double held;
  private double givenBack;

  // Since the scheme began to rule.
  private double firstRange;
  private int steps;
  private int turns;

  /**
   * A port in a step.
   *
   * @param committed its last sample before it
   * @param sent what its sender gave
   * @param received what its receiver got, on the sender's grid
   */
  record Passage(Sample committed, List<Sample> sent, List<Sample> received) {}

  EnergyBalance(Contact contact, int degree) {
    this.degree = degree;
    toLoader = new Transfer(contact.motion().weights(), contact.motion().source().components());
    toMover = new Transfer(contact.load().weights(), contact.load().source().components());
  }

  /** Adds a step. Loads count from a constant one, which does no lasting work. */
  void add(Step step, Passage motion, Passage load, double[] constant) {
    List<Sample> moved =
        join(path.isEmpty() ? List.of(motion.committed()) : path, motion.received());
    Waveform followed = new Waveform(moved, degree);
    Waveform exerted = new Waveform(join(List.of(load.committed()), load.sent()), 1);
    int parts = load.sent().size();
    for (int k = 0; k < parts; k++) {
      double[] way =
          Vectors.minus(
              followed.at(step.at((k + 1.0) / parts)), followed.at(step.at((double) k / parts)));
      loaderTook -=
          Vectors.dot(
              Vectors.minus(exerted.at(step.at((k + 0.5) / parts)), constant), toLoader.apply(way));
    }

    Waveform borne =
        new Waveform(
            join(lastLoad.isEmpty() ? List.of(load.committed()) : lastLoad, load.received()), 1);
    Sample before = motion.committed();
    for (Sample after : motion.sent()) {
      // A side that takes longer steps sees the load at their ends only.
      double[] mean =
          parts > motion.sent().size()
              ? Vectors.between(borne.at(before.time()), borne.at(after.time()), 0.5)
              : borne.at((before.time() + after.time()) / 2);
      moverTook +=
          Vectors.dot(
              toMover.apply(Vectors.minus(mean, constant)),
              Vectors.minus(after.values(), before.values()));
      before = after;
    }
    given = Math.max(given, -Math.min(moverTook, loaderTook));
    held = Math.max(held, moverTook);
    givenBack = held > 0 ? Math.max(givenBack, 1 - moverTook / held) : 0;
    path = List.copyOf(moved.subList(Math.max(0, moved.size() - degree), moved.size()));
    lastLoad = List.of(load.received().get(load.received().size() - 1));
  }

  private static List<Sample> join(List<Sample> earlier, List<Sample> later) {
    return Stream.concat(earlier.stream(), later.stream()).toList();
  }

  /**
   * Judges the last step, and gives the number of steps for which the energy that the scheme makes
   * has grown exponentially, if it has.
   *
   * @param audible whether the step's changes are more than noise
   */
  OptionalInt runaway(int step, Swing load, boolean audible) {
    double made = moverTook + loaderTook;
    if (!(made > given)) {
      growth.reset();
      steps = 0;
      turns = 0;
    }
    if (!audible || !(made > RULING * given)) {
      return OptionalInt.empty();
    }
    if (steps++ == 0) {
      firstRange = load.range();
    }
    turns += load.turned() ? 1 : 0;

    if (!growth.rose(step, made, load.turned(), 1)) {
      return OptionalInt.empty();
    }
    boolean plain = unresolved() || (fedBack() && RULING * givenBack < 1);
    givenBack = 0;
    return growth.exponential() && load.range() > (plain ? LOAD_GROWTH : BEYOND_DOUBT) * firstRange
        ? OptionalInt.of(growth.steps())
        : OptionalInt.empty();
  }

  /** A prescribed load whose motion lags books work on its own side, which changes nothing. */
  private boolean fedBack() {
    return held > loaderTook || unresolved();
  }

  private boolean unresolved() {
    return steps <= UNRESOLVED * turns;
  }

  /** Whether the scheme has ruled for a while, and the load has grown, if not yet beyond doubt. */
  boolean suspect(Swing load) {
    return moverTook + loaderTook > RULING * given
        && turns >= SUSPECT_TURNS
        && fedBack()
        && load.range() > SUSPECT_GROWTH * firstRange;
  }

  SortedMap<String, double[]> save() {
    SortedMap<String, double[]> state = new TreeMap<>();
    SavedState.putSamples(state, "path", path);
    SavedState.putSamples(state, "load", lastLoad);
    state.put(
        "sums",
        new double[] {moverTook, loaderTook, given, firstRange, steps, turns, held, givenBack});
    growth.save(state);
    return state;
  }

  void restore(Map<String, double[]> state, Contact contact) {
    path = SavedState.samples(state, "path", contact.motion().source().size());
    lastLoad = SavedState.samples(state, "load", contact.load().source().size());
    double[] sums = SavedState.entry(state, "sums", 8);
    moverTook = sums[0];
    loaderTook = sums[1];
    given = sums[2];
    firstRange = sums[3];
    steps = (int) sums[4];
    turns = (int) sums[5];
    held = sums[6];
    givenBack = sums[7];
    growth.restore(state);
  }
}
