package couplet.results;

import couplet.checkpoint.CheckpointFolder;
import couplet.participant.InputException;
import couplet.proto.v1.Checkpoint;
import couplet.scenario.ResolvedInput;
import couplet.text.TextDecoder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The folder of a run's results. It admits one run at a time, and none that would lose results
 * unasked.
 */
public final class ResultFolder implements AutoCloseable {
  /** The page that the command line makes of the other files. */
  public static final String REPORT = "report.html";

  static final String PROBES = "probes.csv";
  static final String STEPS = "steps.csv";
  static final String BALANCES = "balances.csv";
  static final String SUMMARY = "summary.json";
  static final String SCENARIO = "scenario.conf";
  static final String FIELDS = "fields";

  private static final String CHECKPOINTS = "checkpoints";
  private static final String LOCK = "lock";

  private final Path path;
  private final boolean overwrite;
  private @Nullable FolderLock lock;

  /** Names the folder. Nothing is touched yet. */
  public ResultFolder(Path path, boolean overwrite) {
    this.path = path;
    this.overwrite = overwrite;
  }

  /**
   * The input of the run in a folder.
   *
   * @throws InputException if there is no run
   */
  public static Path scenarioIn(Path folder) {
    Path scenario = folder.resolve(SCENARIO);
    try {
      if (Files.isRegularFile(scenario) && isOurs(scenario)) {
        return scenario;
      }
    } catch (IOException failure) {
      throw new InputException(
          "\"" + scenario + "\" cannot be read: " + failure.getMessage() + ".", failure);
    }
    throw new InputException(
        "There is no run to resume in \""
            + folder
            + "\": it holds no "
            + SCENARIO
            + " that a run has written. Name a results folder, or start with \"couplet run\".");
  }

  private static boolean isOurs(Path scenario) throws IOException {
    return TextDecoder.decode(Files.readAllBytes(scenario)).startsWith(ResolvedInput.HEADER);
  }

  /**
   * Keeps other runs out until {@link #close}.
   *
   * @throws InputException if one is there
   */
  public synchronized void lock() {
    if (lock == null) {
      try {
        lock =
            FolderLock.take(Files.createDirectories(path.resolve(CHECKPOINTS)), LOCK)
                .orElseThrow(
                    () ->
                        new InputException(
                            "Another run is writing to \""
                                + path
                                + "\". Wait for it or stop it, or choose another folder with --out."));
      } catch (IOException failure) {
        throw unusable(failure);
      }
    }
  }

  @Override
  public synchronized void close() {
    try {
      if (lock != null) {
        lock.close();
        lock = null;
      }
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /**
   * Checks that results may be written here, and locks a folder that a run has used before.
   *
   * @throws InputException if they may not
   */
  public void check() {
    if (Files.exists(path) && !Files.isDirectory(path)) {
      throw new InputException(
          "The result folder \"" + path + "\" is a file. Choose another with --out.");
    }
    if (Files.exists(path.resolve(CHECKPOINTS).resolve(LOCK))) {
      lock();
    }
    try {
      Path scenario = path.resolve(SCENARIO);
      if (Files.exists(scenario) && !isOurs(scenario)) {
        throw new InputException(
            "The results would replace \""
                + scenario
                + "\", which no run has written. Choose another folder with --out.");
      }
      if (!overwrite && !(ownFiles().all().isEmpty() && checkpoints().newestFirst().isEmpty())) {
        throw new InputException(
            "The folder \""
                + path
                + "\" holds the results of an earlier run. Pass --overwrite to replace them, go on with \"couplet resume\", or choose another folder with --out.");
      }
    } catch (IOException failure) {
      throw unusable(failure);
    }
  }

  /** Removes an earlier run's files, and writes this run's input. */
  void prepare(ResolvedInput input) throws IOException {
    check();
    lock();
    // Again, since another run may have come and gone before the lock was ours.
    check();
    checkpoints().removeFrom(0);
    ownFiles().replace(input, Set.of());
  }

  /**
   * Keeps the results up to a checkpoint of a source, which may be this folder, and writes this
   * run's input.
   */
  void rewind(ResolvedInput input, ResultFolder source, Checkpoint checkpoint) throws IOException {
    SortedSet<String> kept = new TreeSet<>(List.of(PROBES, STEPS, BALANCES));
    checkpoint
        .getResults()
        .getFramesList()
        .forEach(frame -> kept.add(FIELDS + "/" + FieldFiles.nameOf(frame)));
    if (source.path.equals(path)) {
      checkpoints().removeFrom(checkpoint.getStep() + 1);
      ownFiles().replace(input, kept);
      return;
    }
    prepare(input);
    for (String name : kept) {
      if (Files.exists(source.resolve(name))) {
        ownFiles().put(name, out -> Files.copy(source.resolve(name), out));
      }
    }
    checkpoints().add(checkpoint, 1);
  }

  OwnFiles ownFiles() {
    return new OwnFiles(path);
  }

  CheckpointFolder checkpoints() {
    return new CheckpointFolder(path.resolve(CHECKPOINTS));
  }

  Path path() {
    return path;
  }

  Path resolve(String name) {
    return path.resolve(name);
  }

  private InputException unusable(IOException failure) {
    String reason =
        failure instanceof AccessDeniedException ? "permission denied" : failure.getMessage();
    return new InputException(
        "Cannot write results to \""
            + path
            + "\": "
            + reason
            + ". Choose another folder with --out.",
        failure);
  }
}
