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
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The data of one output port: its committed history, and its guess and values in this step. */
final class Channel {
  /** Times closer than this share of a step differ by round-off only. */
  private static final double SAME_TIME = 1e-9;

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

  Channel(Predictor predictor, int degree, int portSize) {
    this.portSize = portSize;
    this.degree = degree;
    this.predictor = predictor;
  }

  /** Sets the values at time zero. */
  void start(Sample initial) {
    history.clear();
    history.add(initial);
    guess = List.of(initial);
    values = guess;
    peak = Vectors.norm(initial.values());
  }

  /** Opens an attempt with a guess from the history, at the times that the sender used last. */
  void predict(Step next) {
    step = next;
    List<Sample> predicted = new ArrayList<>();
    for (double fraction : fractions) {
      double time = step.at(fraction);
      predicted.add(new Sample(time, step.steady() ? history.get(0).values() : prediction(time)));
    }
    guess = predicted;
    values = predicted;
    rate = null;
  }

  private double[] prediction(double time) {
    return rate == null ? predictor.predict(history, time) : predictor.predict(history, rate, time);
  }

  /** Takes the time derivative of the committed values, for the next prediction. */
  void rate(double[] committed) {
    rate = committed;
  }

  /** Takes the sender's samples, and moves the guess to their times so that the two compare. */
  void receive(List<Sample> samples) {
    values = samples;
    guess = atTimesOf(samples, guess);
  }

  /** Samples of this port in this step, interpolated to the times of others. */
  List<Sample> atTimesOf(List<Sample> pattern, List<Sample> samples) {
    boolean same = pattern.size() == samples.size();
    for (int k = 0; same && k < pattern.size(); k++) {
      same =
          step.steady()
              || Math.abs(pattern.get(k).time() - samples.get(k).time()) <= SAME_TIME * step.size();
    }
    Waveform waveform = same ? null : waveform(samples);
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

  PortChange change(PortId port, boolean lagged) {
    double squared = 0;
    for (int k = 0; k < values.size(); k++) {
      squared += Vectors.squaredDistance(values.get(k).values(), guess.get(k).values());
    }
    return new PortChange(port, lagged, Math.sqrt(squared), size(), peak);
  }

  private double size() {
    double squared = 0;
    for (Sample sample : values) {
      squared += Vectors.dot(sample.values(), sample.values());
    }
    return Math.sqrt(squared);
  }

  void commit() {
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
    return state;
  }

  void restore(Map<String, double[]> state) {
    history.clear();
    SavedState.samples(state, "history", portSize).stream()
        .limit(predictor.depth())
        .forEach(history::add);
    fractions = SavedState.entry(state, "fractions");
    peak = SavedState.number(state, "peak");
  }
}
