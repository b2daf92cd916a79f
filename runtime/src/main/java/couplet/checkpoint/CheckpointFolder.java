package couplet.checkpoint;

import couplet.proto.v1.Checkpoint;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The checkpoints of one run, each named after its step. */
public final class CheckpointFolder {
  private static final String NAME = "step-\\d{6,10}\\.ckpt";
  private static final Pattern WHOLE = Pattern.compile(NAME);
  private static final Pattern UNFINISHED =
      Pattern.compile(NAME + Pattern.quote(DurableFiles.UNFINISHED));

  private final Path path;

  /** Names the folder. Nothing is touched yet. */
  public CheckpointFolder(Path path) {
    this.path = path;
  }

  /** The files, whether sound or not. */
  public List<Path> newestFirst() throws IOException {
    return list(WHOLE).stream()
        .sorted(Comparator.comparingLong(CheckpointFolder::stepOf).reversed())
        .toList();
  }

  /** The files of the steps after one. */
  public List<Path> after(int step) throws IOException {
    return newestFirst().stream().filter(file -> stepOf(file) > step).toList();
  }

  /** Adds a checkpoint, and only then removes all but the newest few. */
  public void add(Checkpoint checkpoint, int keep) throws IOException {
    Files.createDirectories(path);
    CheckpointFile.write(
        path.resolve(String.format(Locale.ROOT, "step-%06d.ckpt", checkpoint.getStep())),
        checkpoint);
    for (Path old : newestFirst().stream().skip(keep).toList()) {
      Files.delete(old);
    }
  }

  /** Removes the checkpoints from a step on, and any that was never finished. */
  public void removeFrom(int step) throws IOException {
    for (Path file : list(UNFINISHED)) {
      Files.delete(file);
    }
    for (Path file : after(step - 1)) {
      Files.delete(file);
    }
  }

  private static long stepOf(Path file) {
    return Long.parseLong(String.valueOf(file.getFileName()).replaceAll("\\D", ""));
  }

  private List<Path> list(Pattern name) throws IOException {
    if (!Files.isDirectory(path)) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(path)) {
      return files
          .filter(file -> name.matcher(String.valueOf(file.getFileName())).matches())
          .toList();
    }
  }
}
