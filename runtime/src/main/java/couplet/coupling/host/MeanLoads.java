package couplet.coupling.host;

import couplet.linalg.Vectors;
import couplet.participant.Participant;
import couplet.participant.Port;
import couplet.participant.Sample;
import couplet.participant.Step;
import couplet.state.SavedState;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Turns the substeps' forces into one sample a step, whose trapezoidal rule gives their impulse. If
 * the wall moves at one speed in the step, both sides then reckon the same work. A mere sample of
 * the last substep would pass off fast vibrations as slow ones, and feed them.
 */
final class MeanLoads {
  private static final String OWN = "own/";
  private static final String SENT = "sent/";

  /** By port: the last substep's force, and what was sent for that time. Empty at the start. */
  private SortedMap<String, double[]> committed = new TreeMap<>();

  private SortedMap<String, double[]> trial = new TreeMap<>();

  /** Replaces the conservative outputs of a trial, after the participant went back to its start. */
  void condense(Participant participant, Step step, Map<String, List<Sample>> outputs) {
    trial = new TreeMap<>();
    boolean first = committed.isEmpty();
    for (Port port : participant.ports()) {
      List<Sample> samples = outputs.get(port.name());
      if (samples == null
          || port.direction() != Port.Direction.OUTPUT
          || port.kind() != Port.Kind.CONSERVATIVE) {
        continue;
      }
      double[] start =
          first
              ? participant.initialOutputs().getOrDefault(port.name(), samples.get(0).values())
              : SavedState.entry(committed, OWN + port.name());
      double[] sent = mean(start, samples);
      // A structure's first step has one acceleration throughout, that of its end.
      if (!first) {
        Vectors.scale(sent, 2);
        Vectors.add(sent, -1, SavedState.entry(committed, SENT + port.name()));
      }
      trial.put(OWN + port.name(), samples.get(samples.size() - 1).values());
      trial.put(SENT + port.name(), sent);
      outputs.put(port.name(), List.of(new Sample(step.end(), sent)));
    }
  }

  private static double[] mean(double[] start, List<Sample> samples) {
    double[] mean = new double[start.length];
    double[] before = start;
    for (Sample sample : samples) {
      Vectors.add(mean, 0.5 / samples.size(), Vectors.sum(before, 1, sample.values()));
      before = sample.values();
    }
    return mean;
  }

  void commit() {
    committed = trial;
  }

  SortedMap<String, double[]> save() {
    return committed;
  }

  void restore(Map<String, double[]> state) {
    committed = new TreeMap<>(state);
  }
}
