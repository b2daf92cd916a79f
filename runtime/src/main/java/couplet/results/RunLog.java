package couplet.results;

import couplet.participant.InputException;
import couplet.proto.v1.Checkpoint;
import couplet.proto.v1.ParticipantState;
import couplet.run.StepRecord;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToIntFunction;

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
  void recall(ResumePoint point) throws IOException {
    Optional<SavedRows> readings = point.rows(Table.PROBES);
    if (readings.isPresent()) {
      readings
          .get()
          .read(
              this::checkColumns,
              row -> probes.add(row.stream().mapToDouble(Double::parseDouble).toArray()));
    }
    List<Integer> linear = point.checkpoint().getResults().getLinearIterationsList();
    Optional<SavedRows> records = point.rows(Table.STEPS);
    if (records.isPresent()) {
      records.get().read(header -> {}, row -> steps.add(StepTable.parse(row, linear)));
    }
    recallEffort(point.checkpoint());
  }

  private void checkColumns(List<String> saved) {
    if (!saved.equals(probes.columns())) {
      throw new InputException(
          "The run cannot be resumed: "
              + Table.PROBES.fileName()
              + " has the columns "
              + String.join(", ", saved)
              + ", but the probes now give "
              + String.join(", ", probes.columns())
              + ". Undo the change, or start a new run with \"couplet run\".");
    }
  }

  /** Drops what came after a checkpoint, at which there were so many rows of probe readings. */
  void rewind(Checkpoint checkpoint, int rows) {
    probes.trim(rows);
    steps.removeIf(step -> step.step() > checkpoint.getStep());
    recallEffort(checkpoint);
  }

  /** Those of each step from the first, as a checkpoint holds them; none if all are zero. */
  List<Integer> linearIterations() {
    if (steps.stream().allMatch(step -> step.linearIterations() == 0)) {
      return List.of();
    }
    int[] counts = new int[steps.get(steps.size() - 1).step()];
    steps.forEach(step -> counts[step.step() - 1] = step.linearIterations());
    return Arrays.stream(counts).boxed().toList();
  }

  /** A count of each step, but for no more steps than there are rows of probe readings. */
  int[] ofLastRows(ToIntFunction<StepRecord> count) {
    return steps.stream().skip(Math.max(0, steps.size() - probes.size())).mapToInt(count).toArray();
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
