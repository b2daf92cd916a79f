package couplet.results;

import couplet.participant.Defaults;
import couplet.proto.v1.Checkpoint;
import couplet.proto.v1.Observation;
import couplet.proto.v1.Open;
import couplet.proto.v1.ProbeReading;
import couplet.proto.v1.RecordState;
import couplet.proto.v1.ResultMarks;
import couplet.run.Comparison;
import couplet.run.RunListener;
import couplet.run.RunResult;
import couplet.run.RunStart;
import couplet.run.StepRecord;
import couplet.scenario.Scenario;
import couplet.wire.GridCodec;
import couplet.wire.WarningCodec;
import java.io.IOException;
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
  private final WarningLog warnings;
  private final long started;
  private final double earlierSeconds;
  private RunLog log = new RunLog(new TreeMap<>());
  private @Nullable ResultFiles files;
  private int unknowns;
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
    ResultMarks earlier =
        resumption
            .flatMap(Resumption::checkpoint)
            .orElse(Checkpoint.getDefaultInstance())
            .getResults();
    earlierSeconds = earlier.getWallSeconds();
    fieldSeconds = earlier.getFieldSeconds();
    recoveries = earlier.getRecoveries();
    warnings = new WarningLog(scenario.warnings(), listeners);
    warnings.add(earlier.getWarningsList());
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
   * Replaces an earlier run's files, or trims them to its checkpoint. After a loss, it drops all
   * that has been recorded since the last checkpoint. Either happens only now that everyone is
   * ready to go on.
   */
  public void open(Open open) throws IOException {
    if (mark != null) {
      goBack(mark);
      return;
    }
    SortedMap<String, Integer> sizes = new TreeMap<>();
    open.getSizesList().forEach(size -> sizes.put(size.getParticipant(), size.getUnknowns()));
    RunStart start = new RunStart(sizes, scenario.time().steady(), scenario.time().end());
    unknowns = start.totalUnknowns();
    SortedMap<String, double[]> readings = readings(open.getObservationsList());
    log = new RunLog(readings);
    scenario.references().check(log.probes().columns());
    Optional<ResumePoint> point = resumption.flatMap(Resumption::point);
    if (point.isPresent()) {
      log.recall(point.get());
    }
    resumption.ifPresent(earlier -> earlier.notices().forEach(this::notice));
    openFiles(point);
    if (point.isPresent()) {
      takeUp(point.get(), readings);
    } else {
      ResultMarks headers = files == null ? ResultMarks.getDefaultInstance() : files.markTables();
      mark = new Mark(Checkpoint.newBuilder().setResults(headers).build(), 0);
    }
    for (RunListener listener : listeners) {
      listener.started(start);
      point
          .map(ResumePoint::checkpoint)
          .ifPresent(checkpoint -> listener.resumed(checkpoint.getStep(), checkpoint.getTime()));
    }
    resumption.ifPresent(Resumption::release);
    warnings.observe(open.getObservationsList());
  }

  private void openFiles(Optional<ResumePoint> point) throws IOException {
    setupSeconds = secondsSince(started);
    if (folder.isEmpty()) {
      return;
    }
    ResultFolder results = folder.get();
    ResultFolder source = resumption.map(Resumption::source).orElse(results);
    if (point.isEmpty()) {
      results.prepare(scenario.input());
    } else if (source.equals(results)) {
      results.rewind(scenario.input(), point.get(), this::notice);
    } else {
      results.copy(scenario.input(), source, point.get());
    }
    if (!source.equals(results)) {
      source.close();
    }
    results.shortcomings().forEach(this::notice);
    files = new ResultFiles(results, log.probes().columns(), point);
  }

  private void takeUp(ResumePoint point, SortedMap<String, double[]> readings) throws IOException {
    Checkpoint checkpoint = point.checkpoint();
    boolean hadRow = checkpoint.getStep() > 0 || !scenario.time().steady();
    if (files != null && hadRow && !point.whole(Table.PROBES)) {
      files.probes(log.probes().add(checkpoint.getTime(), readings));
    }
    mark = new Mark(checkpoint, log.probes().size());
    vouchAnew(point);
  }

  /** If the tables are not what a checkpoint says of them, it is written again. */
  private void vouchAnew(ResumePoint point) throws IOException {
    if (!point.incomplete().isEmpty() && point.checkpoint().getParticipantsCount() > 0) {
      warnings.checkTables(point);
      checkpoint(point.checkpoint());
    }
  }

  private void goBack(Mark last) throws IOException {
    Checkpoint checkpoint = last.checkpoint();
    log.rewind(checkpoint, last.rows());
    if (files != null) {
      ResumePoint point = files.closeAt(checkpoint);
      files = files.reopen(point, this::notice);
      vouchAnew(point);
    }
  }

  private void notice(String notice) {
    listeners.forEach(listener -> listener.noticed(notice));
  }

  /** Adds the state after an accepted step, or as step zero the initial one. */
  public void state(int step, RecordState state) throws IOException {
    double time = state.getStep().getEnd();
    List<Observation> observations = state.getObservationsList();
    SortedMap<String, double[]> readings = readings(observations);
    warnings.checkProbes(time, readings);
    warnings.observe(observations);
    double[] row = log.probes().add(time, readings);
    if (files != null) {
      files.probes(row);
    }
    fields(step, time, observations);
    observations.forEach(
        one -> log.effort(one.getParticipant(), one.getSolverCalls(), one.getSolveSeconds()));
    if (step > 0) {
      step(
          new StepRecord(
              step,
              time,
              state.getStep().getSize(),
              state.getIterations(),
              state.getRejections(),
              state.getResidual(),
              state.getSeconds(),
              state.getLinearIterations()),
          observations);
    }
  }

  private void step(StepRecord step, List<Observation> state) throws IOException {
    log.add(step);
    if (files != null) {
      files.balances(Balances.rows(scenario.coupling().graph(), step.step(), step.time(), state));
      files.step(step);
    }
    long calls = log.solverCalls().values().stream().mapToLong(Long::longValue).sum();
    listeners.forEach(listener -> listener.stepped(step));
    listeners.forEach(listener -> listener.counted(calls));
  }

  /** Adds a frame for each of the observations that has fields. */
  public void fields(int step, double time, List<Observation> observations) throws IOException {
    for (Observation one : observations) {
      if (files != null && one.hasSnapshot()) {
        long before = System.nanoTime();
        files.fields().write(one.getParticipant(), step, time, GridCodec.decode(one.getSnapshot()));
        fieldSeconds += secondsSince(before);
      }
    }
  }

  private static SortedMap<String, double[]> readings(List<Observation> observations) {
    SortedMap<String, double[]> readings = new TreeMap<>();
    for (Observation observation : observations) {
      for (ProbeReading probe : observation.getProbesList()) {
        readings.put(
            probe.getProbe(),
            probe.getValuesList().stream().mapToDouble(Double::doubleValue).toArray());
      }
    }
    return readings;
  }

  /**
   * Notes a checkpoint. With a folder it is written, once the results that it vouches for are on
   * the disk.
   */
  public void checkpoint(Checkpoint states) throws IOException {
    if (files == null) {
      mark = new Mark(states, log.probes().size());
      return;
    }
    ResultMarks.Builder marks =
        files
            .sync(states.getStep())
            .setWallSeconds(earlierSeconds + secondsSince(started))
            .setFieldSeconds(fieldSeconds)
            .addAllLinearIterations(log.linearIterations())
            .addAllWarnings(WarningCodec.encode(warnings.all()));
    mark =
        new Mark(
            states.toBuilder()
                .setRelease(Versions.couplet())
                .setDefaults(Defaults.of(scenario.settings()))
                .setResults(marks)
                .build(),
            log.probes().size());
    write(mark.checkpoint());
  }

  private void write(Checkpoint checkpoint) throws IOException {
    folder
        .orElseThrow()
        .checkpoints()
        .add(
            checkpoint.toBuilder()
                .setResults(checkpoint.getResults().toBuilder().setRecoveries(recoveries))
                .build(),
            scenario.checkpoints().keep());
  }

  /** Counts a recovery. The results stay until it has succeeded, and {@link #open} is called. */
  public void recovering(String notice) throws IOException {
    recoveries++;
    notice(notice);
    if (mark == null) {
      return;
    }
    Checkpoint checkpoint = mark.checkpoint();
    if (files != null && checkpoint.getParticipantsCount() > 0) {
      // Again, so that a resumed run knows of this recovery.
      write(checkpoint);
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
      openFiles(Optional.empty());
    }
    Map<String, double[]> histories = log.probes().histories();
    List<Comparison> comparisons =
        status == RunResult.Status.COMPLETED
            ? scenario
                .references()
                .compare(
                    histories,
                    log.ofLastRows(StepRecord::iterations),
                    log.ofLastRows(StepRecord::linearIterations))
            : List.of();
    warnings.checkReferences(comparisons);
    warnings.tell();
    RunResult result =
        new RunResult(
            status,
            message,
            List.copyOf(log.steps()),
            unknowns,
            Collections.unmodifiableSortedMap(new TreeMap<>(log.solverCalls())),
            histories,
            comparisons,
            earlierSeconds + secondsSince(started),
            recoveries,
            warnings.all());
    if (files != null) {
      files.close(this::notice);
      Summary.write(
          folder.orElseThrow().resolve(ResultFolder.SUMMARY),
          scenario,
          result,
          new Summary.Phases(setupSeconds, log.solveSeconds(), fieldSeconds),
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
