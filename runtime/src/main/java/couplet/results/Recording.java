package couplet.results;

import couplet.participant.Snapshot;
import couplet.proto.v1.Checkpoint;
import couplet.proto.v1.Observation;
import couplet.proto.v1.ResultMarks;
import couplet.run.RunListener;
import couplet.run.RunResult;
import couplet.run.RunStart;
import couplet.run.StepRecord;
import couplet.scenario.Scenario;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Takes down a run: in memory, for the listeners, and in the result files if it has a folder. */
public final class Recording {
  private final Scenario scenario;
  private final Optional<ResultFolder> folder;
  private final Optional<Resumption> resumption;
  private final List<RunListener> listeners;
  private final long started;
  private final List<StepRecord> steps = new ArrayList<>();
  private final SortedMap<String, Double> solveSeconds = new TreeMap<>();
  private final SortedMap<String, Long> solverCalls = new TreeMap<>();
  private ProbeTable probes = new ProbeTable(new TreeMap<>());
  private @Nullable ResultFiles files;
  private int unknowns;
  private double earlierSeconds;
  private double setupSeconds;
  private double fieldSeconds;
  private int recoveries;
  private @Nullable Mark mark;

  /**
   * Where a recovery takes the results back to.
   *
   * @param checkpoint the last one; before the first, one without participants that marks the
   *     tables' headers
   * @param rows of probe readings up to there
   */
  private record Mark(Checkpoint checkpoint, int rows) {}

  /**
   * Prepares to record. Nothing is touched yet.
   *
   * @param started the {@link System#nanoTime} at which the run began
   */
  public Recording(
      Scenario scenario,
      Optional<ResultFolder> folder,
      Optional<Resumption> resumption,
      List<RunListener> listeners,
      long started) {
    this.scenario = scenario;
    this.folder = folder;
    this.resumption = resumption;
    this.listeners = listeners;
    this.started = started;
    recoveries =
        resumption
            .flatMap(Resumption::checkpoint)
            .map(checkpoint -> checkpoint.getResults().getRecoveries())
            .orElse(0);
  }

  /** Whether there is a use for fields. */
  public boolean writesFiles() {
    return folder.isPresent();
  }

  /** The checkpoint from which the run goes on, if it does. */
  public Optional<Checkpoint> resumesFrom() {
    return resumption.flatMap(Resumption::checkpoint);
  }

  /**
   * Replaces an earlier run's files or trims them to its checkpoint, given the participants' sizes
   * and a first reading of each probe. Only the first call counts.
   */
  public void open(SortedMap<String, Integer> sizes, SortedMap<String, double[]> readings)
      throws IOException {
    if (mark != null) {
      return;
    }
    RunStart start = new RunStart(sizes, scenario.time().steady(), scenario.time().end());
    unknowns = start.totalUnknowns();
    probes = new ProbeTable(readings);
    scenario.references().check(probes.columns());
    resumption.flatMap(Resumption::point).ifPresent(this::recall);
    openFiles();
    ResultMarks headers = files == null ? ResultMarks.getDefaultInstance() : files.markTables();
    mark =
        new Mark(
            resumesFrom().orElse(Checkpoint.newBuilder().setResults(headers).build()),
            probes.size());
    for (RunListener listener : listeners) {
      resumption.ifPresent(earlier -> earlier.notices().forEach(listener::noticed));
      listener.started(start);
      resumesFrom()
          .ifPresent(checkpoint -> listener.resumed(checkpoint.getStep(), checkpoint.getTime()));
    }
  }

  private void recall(Resumption.Point point) {
    Resumption.probeRows(point).forEach(probes::add);
    Resumption.steps(point).forEach(steps::add);
    recallEffort(point.checkpoint());
    earlierSeconds = point.checkpoint().getResults().getWallSeconds();
    fieldSeconds = point.checkpoint().getResults().getFieldSeconds();
  }

  private void recallEffort(Checkpoint checkpoint) {
    checkpoint
        .getParticipantsList()
        .forEach(
            state ->
                effort(state.getParticipant(), state.getSolverCalls(), state.getSolveSeconds()));
  }

  private void openFiles() throws IOException {
    setupSeconds = secondsSince(started);
    if (folder.isPresent()) {
      if (resumesFrom().isPresent()) {
        folder
            .get()
            .rewind(scenario.input(), resumption.orElseThrow().source(), resumesFrom().get());
      } else {
        folder.get().prepare(scenario.input());
      }
      files =
          new ResultFiles(folder.get(), probes.columns(), resumption.flatMap(Resumption::point));
    }
  }

  /** Adds a row of probe readings. */
  public void probes(double time, SortedMap<String, double[]> readings) throws IOException {
    double[] row = probes.add(time, readings);
    if (files != null) {
      files.probes(row);
    }
  }

  /** Adds the interface balances of an accepted step. */
  public void balances(int step, double time, List<Observation> state) throws IOException {
    if (files != null) {
      files.balances(Balances.rows(scenario.coupling().graph(), step, time, state));
    }
  }

  /** Adds a frame of one participant's fields. */
  public void fields(String participant, int step, double time, Snapshot snapshot)
      throws IOException {
    if (files != null) {
      long before = System.nanoTime();
      files.fields().write(participant, step, time, snapshot);
      fieldSeconds += secondsSince(before);
    }
  }

  /** Notes the calls that a participant has served so far, and the time that they took. */
  public void effort(String participant, long calls, double seconds) {
    solverCalls.put(participant, calls);
    solveSeconds.put(participant, seconds);
  }

  /** Adds an accepted step. */
  public void step(StepRecord step) throws IOException {
    steps.add(step);
    if (files != null) {
      files.step(step);
    }
    long calls = solverCalls.values().stream().mapToLong(Long::longValue).sum();
    listeners.forEach(listener -> listener.stepped(step));
    listeners.forEach(listener -> listener.counted(calls));
  }

  /**
   * Notes a checkpoint. With a folder it is written, once the results that it vouches for are on
   * the disk.
   */
  public void checkpoint(Checkpoint states) throws IOException {
    if (files == null) {
      mark = new Mark(states, probes.size());
      return;
    }
    ResultMarks.Builder marks =
        files
            .sync(states.getStep())
            .setWallSeconds(earlierSeconds + secondsSince(started))
            .setFieldSeconds(fieldSeconds);
    if (steps.stream().anyMatch(step -> step.linearIterations() > 0)) {
      steps.forEach(step -> marks.addLinearIterations(step.linearIterations()));
    }
    mark = new Mark(states.toBuilder().setResults(marks).build(), probes.size());
    write(mark.checkpoint());
  }

  private void write(Checkpoint checkpoint) throws IOException {
    folder
        .orElseThrow()
        .checkpoints()
        .add(
            checkpoint.toBuilder()
                .setRelease(Versions.couplet())
                .setResults(checkpoint.getResults().toBuilder().setRecoveries(recoveries))
                .build(),
            scenario.checkpoints().keep());
  }

  /** Counts a recovery, and drops all that has been recorded since the last checkpoint. */
  public void rewind(String notice) throws IOException {
    recoveries++;
    listeners.forEach(listener -> listener.noticed(notice));
    if (mark == null) {
      return;
    }
    Checkpoint checkpoint = mark.checkpoint();
    probes.trim(mark.rows());
    steps.subList(checkpoint.getStep(), steps.size()).clear();
    recallEffort(checkpoint);
    if (files != null) {
      files = files.rewind(folder.orElseThrow(), checkpoint);
      if (checkpoint.getParticipantsCount() > 0) {
        // Again, so that a resumed run knows of this recovery.
        write(checkpoint);
      }
    }
    listeners.forEach(listener -> listener.resumed(checkpoint.getStep(), checkpoint.getTime()));
  }

  /** Reports an iteration of a steady run. */
  public void iteration(int iteration, double residual) {
    listeners.forEach(listener -> listener.iterated(iteration, residual));
  }

  /**
   * Ends the run. Before its first step, one that is interrupted or resumed leaves the folder
   * alone.
   */
  public RunResult close(RunResult.Status status, String message, String stackTrace)
      throws IOException {
    if (files == null
        && folder.isPresent()
        && resumption.isEmpty()
        && status != RunResult.Status.INTERRUPTED) {
      openFiles();
    }
    Map<String, double[]> histories = probes.histories();
    RunResult result =
        new RunResult(
            status,
            message,
            List.copyOf(steps),
            unknowns,
            Collections.unmodifiableSortedMap(new TreeMap<>(solverCalls)),
            histories,
            status == RunResult.Status.COMPLETED
                ? scenario
                    .references()
                    .compare(
                        histories,
                        steps.stream().mapToInt(StepRecord::iterations).toArray(),
                        steps.stream().mapToInt(StepRecord::linearIterations).toArray())
                : List.of(),
            earlierSeconds + secondsSince(started),
            recoveries);
    if (files != null) {
      files.close();
      Summary.write(
          folder.orElseThrow().resolve(ResultFolder.SUMMARY),
          scenario,
          result,
          new Summary.Phases(setupSeconds, solveSeconds, fieldSeconds),
          stackTrace);
    }
    return result;
  }

  /**
   * Ends a run that gives no result. Files that are open are closed as failed; no others are
   * touched.
   */
  public void abandon(String message) throws IOException {
    if (files != null) {
      close(RunResult.Status.FAILED, message, "");
    }
  }

  private static double secondsSince(long nanoTime) {
    return (System.nanoTime() - nanoTime) / 1e9;
  }
}
