package couplet.physics;

import couplet.linalg.Vectors;
import couplet.participant.ErrorEstimate;
import couplet.participant.Grid;
import couplet.participant.Linearisable;
import couplet.participant.ProbeRequest;
import couplet.participant.Sample;
import couplet.participant.Snapshot;
import couplet.participant.Step;
import couplet.participant.Waveform;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Drives one participant as the runtime would. */
final class Rig {
  static final double ACCURACY = 1e-12;

  private final Linearisable participant;
  private final SortedMap<String, Field> fields;
  private Map<String, List<Sample>> outputs = Map.of();
  private double time;

  Rig(Linearisable participant, SortedMap<String, Field> fields) {
    this.participant = participant;
    this.fields = fields;
    Map<String, double[]> values = new TreeMap<>();
    Map<String, double[]> rates = new TreeMap<>();
    double instant = 1e-6;
    for (String name : fields.keySet()) {
      values.put(name, input(name, 0));
      double[] rate = Vectors.sum(input(name, instant), -1, input(name, -instant));
      Vectors.scale(rate, 1 / (2 * instant));
      rates.put(name, rate);
    }
    participant.initialise(values);
    participant.initialiseRates(rates);
  }

  Linearisable participant() {
    return participant;
  }

  Grid grid(String port) {
    return participant.ports().stream()
        .filter(own -> own.name().equals(port))
        .findFirst()
        .orElseThrow()
        .grid();
  }

  private double[] input(String name, double at) {
    return fields.get(name).on(grid(name), at);
  }

  Map<String, Waveform> inputs(Step step) {
    Map<String, Waveform> inputs = new TreeMap<>();
    for (String name : fields.keySet()) {
      Sample end = new Sample(step.end(), input(name, step.end()));
      inputs.put(
          name,
          new Waveform(
              step.steady()
                  ? List.of(end)
                  : List.of(new Sample(step.start(), input(name, step.start())), end)));
    }
    return inputs;
  }

  /** Solves and commits a step. */
  Rig take(Step step) {
    outputs = participant.solve(step, inputs(step), ACCURACY);
    participant.commit();
    time = step.end();
    return this;
  }

  double time() {
    return time;
  }

  /** Solves the next step, of a size, and gives its estimates without committing it. */
  List<ErrorEstimate> estimate(double size) {
    Step step = Step.between(time, time + size);
    participant.solve(step, inputs(step), ACCURACY);
    return participant.estimateError();
  }

  /** Takes one step to each of these times. */
  Rig stepTo(double... times) {
    for (double end : times) {
      take(Step.between(time, end));
    }
    return this;
  }

  /**
   * Goes from time zero to an end in an even number of steps, short and half as long again by
   * turns.
   */
  Rig unevenly(double end, int steps) {
    return stepTo(
        IntStream.rangeClosed(1, steps)
            .mapToDouble(k -> end * (k - 0.2 * (k % 2)) / steps)
            .toArray());
  }

  /** Goes from time zero to an end in steps that grow steadily to three times the first. */
  Rig gradually(double end, int steps) {
    return stepTo(
        IntStream.rangeClosed(1, steps)
            .mapToDouble(k -> end * k * (steps + k) / (2 * steps * steps))
            .toArray());
  }

  /** Every number that it saves. */
  double[] state() {
    return participant.save().values().stream().flatMapToDouble(Arrays::stream).toArray();
  }

  /** An output of the last step. */
  Sample output(String port) {
    return outputs.get(port).get(0);
  }

  double[] probe(String field, double... at) {
    return participant.probe(new ProbeRequest("point", field, at, List.of(), "plan.conf:1")).read();
  }

  double[] force(String... on) {
    return participant
        .probe(new ProbeRequest("sum", "force", new double[0], List.of(on), "plan.conf:1"))
        .read();
  }

  /** A probe of one number, over some boundaries or the whole region. */
  double over(String field, String... on) {
    return participant.probe(
            new ProbeRequest("sum", field, new double[0], List.of(on), "plan.conf:1"))
        .read()[0];
  }

  /** A committed field, at the nodes. */
  double[] nodal(String field) {
    return participant.snapshot().orElseThrow().fields().stream()
        .filter(own -> own.name().equals(field))
        .findFirst()
        .orElseThrow()
        .values();
  }

  /**
   * The nodes at which expressions are read: where they are now for a flow, where they started for
   * a solid.
   */
  Grid nodes() {
    Snapshot snapshot = participant.snapshot().orElseThrow();
    return snapshot.fields().stream()
            .anyMatch(
                field -> field.name().equals("pressure") || field.name().equals("temperature"))
        ? snapshot.grid()
        : snapshot
            .grid()
            .displaced(Arrays.stream(nodal("displacement")).map(value -> -value).toArray());
  }

  /** A field less its exact value, at each node. */
  double[] errors(String field, String exact) {
    return Vectors.sum(nodal(field), -1, Field.of(exact).on(nodes(), time));
  }

  /** The largest of the {@link #errors}. */
  double error(String field, String exact) {
    return largest(errors(field, exact));
  }

  static double largest(double[] values) {
    return Arrays.stream(values).map(Math::abs).max().orElseThrow();
  }
}
