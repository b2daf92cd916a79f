package couplet.testkit;

import couplet.coupling.host.ParticipantHost;
import couplet.participant.ErrorEstimate;
import couplet.participant.Participant;
import couplet.participant.PortRequest;
import couplet.participant.Probe;
import couplet.participant.ProbeRequest;
import couplet.participant.Sample;
import couplet.participant.Step;
import couplet.participant.Waveform;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** One instance of a participant under test. It checks all that passes in and out. */
final class Subject {
  /** The accuracy that is asked of a trial whose outputs are compared. */
  static final double TIGHT = 1e-9;

  private final Participant participant;
  private final ParticipantHost host;
  private final SortedMap<String, Probe> probes = new TreeMap<>();
  private final List<Passed> passed = new ArrayList<>();
  private final SortedMap<String, double[]> times = new TreeMap<>();
  private @Nullable Step step;

  /** An array that has passed the boundary, and what it held then. */
  private record Passed(String what, double[] array, double[] copy) {}

  private Subject(Script script, List<ProbeRequest> requests) {
    participant = script.build();
    host = new ParticipantHost(participant, script.setup().ports(), Waveform.MAX_DEGREE);
    for (PortRequest request : script.setup().ports()) {
      long offered =
          host.ports().stream()
              .filter(
                  port ->
                      port.direction() == request.direction() && port.name().equals(request.name()))
              .count();
      if (offered != 1) {
        throw new AssertionError(
            "it must offer each port that is asked for once, but offers \""
                + request.name()
                + "\" "
                + offered
                + " times.");
      }
    }
    requests.forEach(request -> probes.put(request.name(), participant.probe(request)));
    note("initial output", host.initialOutputs());
  }

  static Subject initialised(Script script, List<ProbeRequest> probes) {
    Subject subject = new Subject(script, probes);
    subject.participant.initialise(subject.noted("initial input", script.initialInputs()));
    subject.participant.initialiseRates(subject.noted("initial rate", script.initialRates()));
    subject.note("initial output", subject.host.initialOutputs());
    return subject;
  }

  static Subject restored(Script script, List<ProbeRequest> probes, Map<String, double[]> state) {
    Subject subject = new Subject(script, probes);
    subject.restore(state);
    return subject;
  }

  Participant participant() {
    return participant;
  }

  /** A trial's outputs, each with its samples end to end. */
  SortedMap<String, double[]> solve(Load load, double accuracy) {
    Load given = load.copy();
    given.inputs().forEach((port, waveform) -> note("input", Map.of(port, waveform.samples())));
    SortedMap<String, List<Sample>> outputs =
        host.trialOutputs(participant.solve(given.step(), given.inputs(), accuracy), given.step());
    note("output", outputs);
    SortedMap<String, double[]> newTimes = new TreeMap<>();
    outputs.forEach(
        (port, samples) ->
            newTimes.put(output(port), samples.stream().mapToDouble(Sample::time).toArray()));
    if (load.step().equals(step)) {
      Values.requireSameBytes(
          times, newTimes, "every trial of a step must give the same sample times");
    }
    step = load.step();
    times.putAll(newTimes);
    checkArrays();
    return flat(outputs);
  }

  static SortedMap<String, double[]> flat(Map<String, List<Sample>> outputs) {
    SortedMap<String, double[]> flat = new TreeMap<>();
    outputs.forEach(
        (port, samples) ->
            flat.put(
                output(port),
                samples.stream()
                    .flatMapToDouble(sample -> Arrays.stream(sample.values()))
                    .toArray()));
    return flat;
  }

  private static String output(String port) {
    return "output \"" + port + "\"";
  }

  /** Solves a step tightly and commits it. Gives the outputs, and the probes afterwards. */
  SortedMap<String, double[]> advance(Load load) {
    SortedMap<String, double[]> results = solve(load, TIGHT);
    participant.commit();
    if (!(participant.stepLimit() > 0)) {
      throw new AssertionError(
          "its step limit must be above 0, but is " + participant.stepLimit() + ".");
    }
    results.putAll(probes());
    checkArrays();
    return results;
  }

  /** The error, size and order of each part of the last trial. */
  SortedMap<String, double[]> estimates() {
    SortedMap<String, double[]> estimates = new TreeMap<>();
    for (ErrorEstimate one : participant.estimateError()) {
      if (!(one.error() >= 0
          && one.size() > 0
          && one.order() > 0
          && Double.isFinite(one.error() + one.size()))) {
        throw new AssertionError(
            "an estimate must have a finite error of at least 0, and a size and an order above 0, but it gives "
                + one
                + ".");
      }
      estimates.put(
          "estimate \"" + one.part() + "\"", new double[] {one.error(), one.size(), one.order()});
    }
    checkArrays();
    return estimates;
  }

  SortedMap<String, double[]> probes() {
    SortedMap<String, double[]> readings = new TreeMap<>();
    probes.forEach((name, probe) -> readings.put("probe \"" + name + "\"", probe.read().clone()));
    return readings;
  }

  SortedMap<String, double[]> save() {
    return Values.copy(noted("saved entry", participant.save()));
  }

  void restore(Map<String, double[]> state) {
    participant.restore(noted("restored entry", Values.copy(state)));
  }

  private void note(String role, Map<String, List<Sample>> ports) {
    ports.forEach(
        (port, samples) -> samples.forEach(sample -> noted(role, Map.of(port, sample.values()))));
  }

  private Map<String, double[]> noted(String role, Map<String, double[]> arrays) {
    arrays.forEach(
        (name, array) -> passed.add(new Passed(role + " \"" + name + "\"", array, array.clone())));
    return arrays;
  }

  private void checkArrays() {
    for (Passed one : passed) {
      if (!Arrays.equals(one.array(), one.copy())) {
        throw new AssertionError(
            "an array must not change once it has been passed, but that of the "
                + one.what()
                + " did.");
      }
    }
  }
}
