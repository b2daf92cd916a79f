package couplet.results;

import couplet.participant.InputException;
import couplet.proto.v1.Checkpoint;
import couplet.proto.v1.ParticipantState;
import couplet.run.StepRecord;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * What a run has measured so far, in memory: its probes, its steps and each participant's effort.
 */
final class RunLog {
  private final ProbeTable probes;
  private final List<StepRecord> steps = new ArrayList<>();
  private final SortedMap<String, Double> solveSeconds = new TreeMap<>();
  private final SortedMap<String, Long> solverCalls = new TreeMap<>();

  /** Takes its columns from a first reading of each probe. */
  RunLog(SortedMap<String, double[]> readings) {
    probes = new ProbeTable(readings);
  }

  /**
   * Begins with the earlier part of a resumed run.
   *
   * @throws InputException if a probe now has another number of values
   */
  void recall(ResumePoint point) {
    if (!point.probeColumns().equals(probes.columns())) {
      throw new InputException(
          "The run cannot be resumed: "
              + ResultFolder.PROBES
              + " has the columns "
              + String.join(", ", point.probeColumns())
              + ", but the probes now give "
              + String.join(", ", probes.columns())
              + ". Undo the change, or start a new run with \"couplet run\".");
    }
    point.probeRows().forEach(probes::add);
    point.stepRows().forEach(steps::add);
    recallEffort(point.checkpoint());
  }

  /** Drops what came after a checkpoint, at which there were so many rows of probe readings. */
  void rewind(Checkpoint checkpoint, int rows) {
    probes.trim(rows);
    steps.subList(checkpoint.getStep(), steps.size()).clear();
    recallEffort(checkpoint);
  }

  private void recallEffort(Checkpoint checkpoint) {
    for (ParticipantState state : checkpoint.getParticipantsList()) {
      effort(state.getParticipant(), state.getSolverCalls(), state.getSolveSeconds());
    }
  }

  /** Notes the calls that a participant has served so far, and the time that they took. */
  void effort(String participant, long calls, double seconds) {
    solverCalls.put(participant, calls);
    solveSeconds.put(participant, seconds);
  }

  void add(StepRecord step) {
    steps.add(step);
  }

  ProbeTable probes() {
    return probes;
  }

  List<StepRecord> steps() {
    return Collections.unmodifiableList(steps);
  }

  SortedMap<String, Long> solverCalls() {
    return Collections.unmodifiableSortedMap(solverCalls);
  }

  SortedMap<String, Double> solveSeconds() {
    return Collections.unmodifiableSortedMap(solveSeconds);
  }
}
