package couplet.testkit;

import couplet.participant.Sample;
import couplet.participant.Step;
import couplet.participant.Waveform;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** A step, and the inputs that a participant had in it. */
record Load(Step step, Map<String, Waveform> inputs) {
  /** The size of an input that has nothing but zeros. */
  private static final double SMALL = 1e-6;

  /** The same with arrays of its own. */
  Load copy() {
    Map<String, Waveform> copies = new TreeMap<>();
    inputs.forEach(
        (port, waveform) ->
            copies.put(
                port,
                new Waveform(
                    waveform.samples().stream()
                        .map(sample -> new Sample(sample.time(), sample.values().clone()))
                        .toList(),
                    waveform.degree())));
    return new Load(step, copies);
  }

  /**
   * The same with this step's samples larger by a share. An input that is all zero gets a small
   * value.
   */
  Load nudged(double share) {
    Map<String, Waveform> nudged = new TreeMap<>();
    inputs.forEach(
        (port, waveform) -> {
          double shift = Values.peak(waveform.newest()) == 0 ? share * SMALL : 0;
          nudged.put(
              port,
              new Waveform(
                  waveform.samples().stream()
                      .map(
                          sample ->
                              !step.steady() && sample.time() <= step.start()
                                  ? sample
                                  : new Sample(
                                      sample.time(),
                                      Arrays.stream(sample.values())
                                          .map(value -> (1 + share) * value + shift)
                                          .toArray()))
                      .toList(),
                  waveform.degree()));
        });
    return new Load(step, nudged);
  }

  /** The first half of the step. */
  Load halved() {
    Step half = new Step(step.start(), step.at(0.5), step.size() / 2);
    Map<String, Waveform> early = new TreeMap<>();
    inputs.forEach(
        (port, waveform) ->
            early.put(
                port,
                new Waveform(
                    List.of(
                        waveform.samples().get(0),
                        new Sample(half.end(), waveform.at(half.end()))))));
    return new Load(half, early);
  }

  /** The same with other values in the newest sample of one input. */
  Load withNewest(String input, double[] values) {
    Waveform waveform = Objects.requireNonNull(inputs.get(input));
    List<Sample> samples = new ArrayList<>(waveform.samples());
    samples.add(new Sample(samples.remove(samples.size() - 1).time(), values));
    Map<String, Waveform> changed = new TreeMap<>(inputs);
    changed.put(input, new Waveform(samples, waveform.degree()));
    return new Load(step, changed);
  }
}
