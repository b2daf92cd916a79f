package couplet.coupling.switchboard;

import couplet.coupling.exchange.PortId;
import couplet.coupling.predictor.Predictor;
import couplet.coupling.scheme.PortChange;
import couplet.linalg.Vectors;
import couplet.participant.Sample;
import couplet.participant.Step;
import couplet.participant.Waveform;
import couplet.state.SavedState;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The data of one output port: its committed history, and its guess and values in this step. */
final class Channel {
  /** Times closer than this share of a step differ by round-off only. */
  private static final double SAME_TIME = 1e-9;

  /** A trial with more than this multiple of the first one's samples sets the times anew. */
  private static final int MUCH_FINER = 2;

  /** Solves are this much tighter than the coupling, down to what arithmetic allows. */
  private static final double ACCURACY_SHARE = 0.1;

  private static final double FINEST_ACCURACY = 1e-14;

  private final Predictor predictor;
  private final int degree;
  private final int portSize;

  /** The last sample of each committed step, newest first. */
  private final List<Sample> history = new ArrayList<>();

  /** Where the samples lay in the last committed step, as fractions of it. */
  private double[] fractions = {1};

  private double peak;
  private Step step = Step.STEADY;
  private List<Sample> guess = List.of();
  private List<Sample> values = List.of();

  /** Of the committed values. It is gathered anew for every attempt, and so never saved. */
  private double @Nullable [] rate;

  /** Whether the sender has answered in this attempt. */
  private boolean answered;

  private boolean resampled;
  private double resamplingError;
  private boolean resamples;
  private @Nullable Motion motion;
  private double motionShare;
  private @Nullable Mismatch gap;

  Channel(Predictor predictor, int degree, int portSize) {
    this.portSize = portSize;
    this.degree = degree;
    this.predictor = predictor;
  }

  /** Has all trials of an attempt compared at the times of the first. */
  void resample() {
    resamples = true;
  }

  /** Has the guesses held to a share of the port's motion. */
  void resolve(Motion judged, double share) {
    motion = judged;
    motionShare = share;
  }

  /** Has the guesses keep a smooth gap to the values. */
  void smoothGap() {
    gap = new Mismatch(portSize);
  }

  /** Takes the time derivative of the values at time zero, after those. */
  void startRate(double[] initial) {
    if (motion != null) {
      motion.startRate(initial);
    }
  }

  /** Sets the values at time zero. */
  void start(Sample initial) {
    history.clear();
    history.add(initial);
    guess = List.of(initial);
    values = guess;
    peak = Vectors.norm(initial.values());
    if (motion != null) {
      motion.start(initial);
    }
  }

  /** Opens an attempt with a guess from the history, at the times that the sender used last. */
  void predict(Step next) {
    step = next;
    List<Sample> predicted = new ArrayList<>();
    for (double fraction : fractions) {
      double time = step.at(fraction);
      predicted.add(new Sample(time, step.steady() ? history.get(0).values() : prediction(time)));
    }
    values = predicted;
    guess = target();
    answered = false;
    resampled = false;
    resamplingError = 0;
    rate = null;
  }

  private double[] prediction(double time) {
    return rate == null ? predictor.predict(history, time) : predictor.predict(history, rate, time);
  }

  /** Takes the time derivative of the committed values, for the next prediction. */
  void rate(double[] committed) {
    rate = committed;
  }

  /**
   * Takes the sender's samples. The first of an attempt set its times, to which the guess and all
   * later ones are moved so that they compare.
   *
   * @return whether these times replace those of an earlier trial
   */
  boolean receive(List<Sample> samples) {
    boolean refined = answered && samples.size() > MUCH_FINER * values.size();
    boolean moved =
        answered
            && !refined
            && !sameTimes(values, samples)
            && (resamples || samples.size() != values.size());
    resamplingError = moved ? interpolationError(samples) : 0;
    values = moved ? atTimesOf(values, samples) : samples;
    guess = atTimesOf(values, guess);
    answered = true;
    resampled |= moved;
    return refined;
  }

  /** Whether any trial of this attempt has been moved to other times. */
  boolean resampled() {
    return resampled;
  }

  /** At this attempt's times, by comparison with pieces of one degree less. */
  private double interpolationError(List<Sample> samples) {
    Waveform fine = waveform(samples);
    int lower = Math.min(degree, samples.size()) - 1;
    double squared = 0;
    for (Sample wanted : values) {
      double[] coarse =
          lower == 0 ? fine.newest() : new Waveform(fine.samples(), lower).at(wanted.time());
      squared += Vectors.squaredDistance(fine.at(wanted.time()), coarse);
    }
    return Math.sqrt(squared);
  }

  private boolean sameTimes(List<Sample> some, List<Sample> others) {
    boolean same = some.size() == others.size();
    for (int k = 0; same && k < some.size(); k++) {
      same =
          step.steady()
              || Math.abs(some.get(k).time() - others.get(k).time()) <= SAME_TIME * step.size();
    }
    return same;
  }

  /** Samples of this port in this step, interpolated to the times of others. */
  List<Sample> atTimesOf(List<Sample> pattern, List<Sample> samples) {
    Waveform waveform = sameTimes(pattern, samples) ? null : waveform(samples);
    List<Sample> moved = new ArrayList<>();
    for (int k = 0; k < pattern.size(); k++) {
      double time = pattern.get(k).time();
      moved.add(new Sample(time, waveform == null ? samples.get(k).values() : waveform.at(time)));
    }
    return moved;
  }

  private Waveform waveform(List<Sample> samples) {
    return new Waveform(
        Stream.concat(Stream.of(history.get(0)), samples.stream()).toList(), degree);
  }

  /** What the values are expected to be: what lagged receivers get. */
  List<Sample> guess() {
    return guess;
  }

  void guess(List<Sample> next) {
    guess = next;
  }

  /** The last sample of the last committed step. */
  Sample committed() {
    return history.get(0);
  }

  /** The sender's newest samples. */
  List<Sample> values() {
    return values;
  }

  /** What the guess should have been for the newest samples. */
  List<Sample> target() {
    if (gap == null || step.steady()) {
      return values;
    }
    List<double[]> aims = gap.aims(committed().time(), values);
    return IntStream.range(0, values.size())
        .mapToObj(
            k ->
                new Sample(
                    values.get(k).time(), Vectors.sum(values.get(k).values(), 1, aims.get(k))))
        .toList();
  }

  PortChange change(PortId port, boolean lagged) {
    double size = size();
    double noise =
        motion == null || step.steady()
            ? Double.POSITIVE_INFINITY
            : motion.noise(committed(), values, size);
    return new PortChange(
        port, lagged, miss(), size, peak, new PortChange.Detail(motion(), noise, resamplingError));
  }

  private double miss() {
    List<Sample> target = target();
    double squared = 0;
    for (int k = 0; k < target.size(); k++) {
      squared += Vectors.squaredDistance(target.get(k).values(), guess.get(k).values());
    }
    return Math.sqrt(squared);
  }

  private double motion() {
    return motion == null || step.steady()
        ? 0
        : Math.min(Math.max(peak, size()), motion.of(committed(), values, step));
  }

  /** The most that should count as the port's size, when its residual is weighed against others. */
  double scale() {
    double moving = motion();
    return motion == null || moving == 0
        ? Double.POSITIVE_INFINITY
        : Math.max(moving, motion.noise(committed(), values, size()));
  }

  /** The relative error that the sender's next values may have, for their motion to be resolved. */
  double accuracy() {
    double needed = ACCURACY_SHARE * motionShare * motion();
    return needed > 0 ? Math.max(FINEST_ACCURACY, needed / size()) : Double.POSITIVE_INFINITY;
  }

  private double size() {
    double squared = 0;
    for (Sample sample : values) {
      squared += Vectors.dot(sample.values(), sample.values());
    }
    return Math.sqrt(squared);
  }

  /** Ends a step, whose iteration noise may have kept from getting closer. */
  void commit(boolean atNoise) {
    if (motion != null && !step.steady()) {
      motion.commit(committed(), values, atNoise ? miss() : 0);
    }
    if (gap != null && !step.steady()) {
      gap.commit(committed().time(), guess, values);
    }
    history.add(0, values.get(values.size() - 1));
    if (history.size() > predictor.depth()) {
      history.remove(history.size() - 1);
    }
    peak = Math.max(peak, size());
    if (!step.steady()) {
      fractions =
          values.stream()
              .mapToDouble(
                  sample ->
                      sample.time() == step.end()
                          ? 1
                          : (sample.time() - step.start()) / step.size())
              .toArray();
    }
  }

  SortedMap<String, double[]> save() {
    SortedMap<String, double[]> state = new TreeMap<>();
    SavedState.putSamples(state, "history", history);
    state.put("fractions", fractions);
    SavedState.put(state, "peak", peak);
    if (motion != null) {
      motion.save(state);
    }
    if (gap != null) {
      gap.save(state);
    }
    return state;
  }

  void restore(Map<String, double[]> state) {
    history.clear();
    SavedState.samples(state, "history", portSize).stream()
        .limit(predictor.depth())
        .forEach(history::add);
    fractions = SavedState.entry(state, "fractions");
    peak = SavedState.number(state, "peak");
    if (motion != null) {
      motion.restore(state, committed());
    }
    if (gap != null) {
      gap.restore(state);
    }
  }
}
