package couplet.results;

import couplet.checkpoint.CheckpointFile;
import couplet.checkpoint.Compatibility;
import couplet.checkpoint.DamagedException;
import couplet.participant.InputException;
import couplet.proto.v1.Checkpoint;
import couplet.scenario.Scenario;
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
  private final Optional<ResumePoint> point;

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
      if (point.isEmpty() && !mayRestart && hasSteps()) {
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
    for (Path file : source.checkpoints().newestFirst()) {
      try {
        return Optional.of(ResumePoint.in(source, CheckpointFile.read(file)));
      } catch (DamagedException damaged) {
        notices.add(
            "The checkpoint \"" + file + "\" is passed over: " + damaged.getMessage() + ".");
      }
    }
    return Optional.empty();
  }

  private boolean hasSteps() throws IOException {
    Path steps = source.resolve(ResultFolder.STEPS);
    return Files.exists(steps) && TableFile.rows(Files.readAllBytes(steps)).findAny().isPresent();
  }

  private void check(Checkpoint checkpoint, Scenario scenario) {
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
}
