package couplet.results;

import couplet.participant.Snapshot;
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
  private final List<RunListener> listeners;
  private final long started;
  private final List<StepRecord> steps = new ArrayList<>();
  private final SortedMap<String, Double> solveSeconds = new TreeMap<>();
  private final SortedMap<String, Long> solverCalls = new TreeMap<>();
  private ProbeTable probes = new ProbeTable(new TreeMap<>());
  private @Nullable ResultFiles files;
  private int unknowns;
  private double setupSeconds;
  private double fieldSeconds;

  /**
   * Prepares to record. Nothing is touched yet.
   *
   * @param started the {@link System#nanoTime} at which the run began
   */
  public Recording(
      Scenario scenario, Optional<ResultFolder> folder, List<RunListener> listeners, long started) {
    this.scenario = scenario;
    this.folder = folder;
    this.listeners = listeners;
    this.started = started;
  }

  /** Whether there is a use for fields. */
  public boolean writesFiles() {
    return folder.isPresent();
  }

  /**
   * Replaces an earlier run's files, given the participants' sizes and a first reading of each
   * probe.
   */
  public void open(SortedMap<String, Integer> sizes, SortedMap<String, double[]> readings)
      throws IOException {
    RunStart start = new RunStart(sizes, scenario.time().steady(), scenario.time().end());
    unknowns = start.totalUnknowns();
    probes = new ProbeTable(readings);
    scenario.references().check(probes.columns());
    openFiles();
    listeners.forEach(listener -> listener.started(start));
  }

  private void openFiles() throws IOException {
    setupSeconds = secondsSince(started);
    if (folder.isPresent()) {
      folder.get().prepare(scenario.input());
      files = new ResultFiles(folder.get(), probes.columns());
    }
  }

  /** Adds a row of probe readings. */
  public void probes(double time, SortedMap<String, double[]> readings) throws IOException {
    double[] row = probes.add(time, readings);
    if (files != null) {
      files.probes(row);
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

  /** Reports an iteration of a steady run. */
  public void iteration(int iteration, double residual) {
    listeners.forEach(listener -> listener.iterated(iteration, residual));
  }

  /** Ends the run. One that was interrupted before its first step leaves the folder alone. */
  public RunResult close(RunResult.Status status, String message, String stackTrace)
      throws IOException {
    if (files == null && folder.isPresent() && status != RunResult.Status.INTERRUPTED) {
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
                ? scenario.references().compare(histories)
                : List.of(),
            secondsSince(started));
    if (files != null) {
      files.close();
      Summary.write(
          folder.orElseThrow().resolve(ResultFolder.SUMMARY),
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
