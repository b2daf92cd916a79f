package couplet.integrator;

import couplet.fem.Entries;
import couplet.participant.Sample;
import couplet.participant.Waveform;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The last few values of a vector, from which it is extrapolated in time. */
public final class History {
  /**
   * A first guess is the polynomial through this many earlier solutions. All fields use the same
   * number, so that a guessed mesh fits its guessed wall.
   */
  public static final int GUESS_POINTS = 4;

  private final String name;
  private final int capacity;
  private final List<Sample> samples = new ArrayList<>();

  /** An empty history that keeps so many values, at most four, and saves them under a name. */
  public History(String name, int capacity) {
    this.name = name;
    this.capacity = capacity;
  }

  public void clear() {
    samples.clear();
  }

  /** Adds a value, which nobody may change afterwards. It replaces one of the same time. */
  public void add(double time, double[] values) {
    samples.removeIf(sample -> sample.time() >= time);
    samples.add(new Sample(time, values));
    if (samples.size() > capacity) {
      samples.remove(0);
    }
  }

  /** The value at a time, in a new array, from the polynomial through the newest so many values. */
  public double[] at(double time, int points) {
    return new Waveform(samples.subList(Math.max(0, samples.size() - points), samples.size()))
        .at(time);
  }

  /** The value that was added last. Nobody may change it. */
  public double[] newest() {
    return samples.get(samples.size() - 1).values();
  }

  /** The times of the values, rising. */
  public double[] times() {
    return samples.stream().mapToDouble(Sample::time).toArray();
  }

  public void save(Map<String, double[]> state) {
    state.put(name + ".times", times());
    for (int k = 0; k < samples.size(); k++) {
      state.put(name + "." + k, samples.get(k).values());
    }
  }

  /** The size of the values in a saved state, which must hold some. */
  public int savedSize(Map<String, double[]> state) {
    return Entries.of(state, name + ".0").length;
  }

  /** Goes back to saved values, each of which must have this size. */
  public void restore(Map<String, double[]> state, int size) {
    samples.clear();
    double[] times = Entries.of(state, name + ".times");
    for (int k = 0; k < times.length; k++) {
      samples.add(new Sample(times[k], Entries.sized(state, name + "." + k, size)));
    }
  }
}
