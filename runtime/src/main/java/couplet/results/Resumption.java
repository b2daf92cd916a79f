package couplet.results;

import couplet.checkpoint.CheckpointFile;
import couplet.checkpoint.Compatibility;
import couplet.checkpoint.DamagedException;
import couplet.participant.Defaults;
import couplet.participant.InputException;
import couplet.proto.v1.Checkpoint;
import couplet.proto.v1.ResultMarks;
import couplet.scenario.Scenario;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Where an earlier run is taken up: its newest sound checkpoint, and its results up to there. */
public final class Resumption {
  private final ResultFolder source;
  private final List<String> notices = new ArrayList<>();
  private Optional<ResumePoint> point;

  /**
   * Reads a folder, and changes nothing in it.
   *
   * @param mayRestart whether results without a sound checkpoint may be given up
   * @throws InputException if the scenario cannot go on from there
   */
  public Resumption(ResultFolder source, Scenario scenario, boolean mayRestart) {
    this.source = source;
    try {
      point = newestSound();
      if (point.isEmpty() && !mayRestart && hasResults(scenario.time().steady())) {
        notices.add(
            "The run in \""
                + source.path()
                + "\" cannot be resumed: it has no sound checkpoint. Pass --overwrite to run it again from the beginning.");
        throw new InputException(String.join("\n", notices));
      }
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
    checkpoint()
        .ifPresentOrElse(
            checkpoint -> check(checkpoint, scenario),
            () ->
                notices.add(
                    "There is no checkpoint to go on from, so the run starts from the beginning."));
  }

  private Optional<ResumePoint> newestSound() throws IOException {
    List<Path> files = source.checkpoints().newestFirst();
    for (int i = 0; i < files.size(); i++) {
      List<Path> older = files.subList(i + 1, files.size());
      try {
        return Optional.of(
            ResumePoint.in(source.path(), CheckpointFile.read(files.get(i)), () -> marks(older)));
      } catch (DamagedException damaged) {
        notices.add(
            "The checkpoint \""
                + files.get(i)
                + "\" is passed over: "
                + damaged.getMessage()
                + ".");
      }
    }
    return Optional.empty();
  }

  private static List<ResultMarks> marks(List<Path> checkpoints) {
    List<ResultMarks> marks = new ArrayList<>();
    for (Path file : checkpoints) {
      try {
        marks.add(CheckpointFile.read(file).getResults());
      } catch (DamagedException damaged) {
        // It vouches for nothing, but an older one may.
      }
    }
    return marks;
  }

  /** Whether any file shows that a step was taken. The user may have removed all the others. */
  private boolean hasResults(boolean steady) throws IOException {
    for (Table table : Table.values()) {
      int linesAtStart = table == Table.PROBES && !steady ? 2 : 1;
      if (longerThan(source.resolve(table.fileName()), linesAtStart)
          || longerThan(source.resolve(table.backupName()), linesAtStart)) {
        return true;
      }
    }
    return !source.checkpoints().after(0).isEmpty() || source.ownFiles().hasFramesOfSteps();
  }

  private static boolean longerThan(Path file, int lines) throws IOException {
    if (!Files.isRegularFile(file)) {
      return false;
    }
    try (BufferedReader text = SavedRows.text(file)) {
      return text.lines().skip(lines).findAny().isPresent();
    }
  }

  private void check(Checkpoint checkpoint, Scenario scenario) {
    Compatibility.checkDefaults(checkpoint, Defaults.of(scenario.settings()));
    Compatibility.checkScenario(checkpoint.getPremises(), scenario.premises());
    if (scenario.time().end() < checkpoint.getTime()) {
      throw new InputException(
          "time.end is "
              + scenario.time().end()
              + ", but the run in \""
              + source.path()
              + "\" has already reached t = "
              + checkpoint.getTime()
              + ". Give a later end.");
    }
    if (!Compatibility.sameCoupling(checkpoint.getPremises(), scenario.premises())) {
      notices.add("The scheme or the accelerator has changed, so its history starts afresh.");
    }
  }

  ResultFolder source() {
    return source;
  }

  /** What the user should know. */
  List<String> notices() {
    return notices;
  }

  /** Empty if the run starts from the beginning. */
  Optional<ResumePoint> point() {
    return point;
  }

  Optional<Checkpoint> checkpoint() {
    return point.map(ResumePoint::checkpoint);
  }

  /**
   * Lets go of the saved states once the run is under way, since they may fill much of the heap.
   */
  void release() {
    point = Optional.empty();
  }
}
