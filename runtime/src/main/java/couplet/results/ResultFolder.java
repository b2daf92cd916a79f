package couplet.results;

import couplet.checkpoint.CheckpointFolder;
import couplet.checkpoint.DurableFiles;
import couplet.participant.InputException;
import couplet.proto.v1.Checkpoint;
import couplet.proto.v1.ResultMarks;
import couplet.scenario.ResolvedInput;
import couplet.text.TextDecoder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The folder of a run's results. It admits one run at a time, and none that would lose results
 * unasked.
 */
public final class ResultFolder implements AutoCloseable {
  /** The page that the command line makes of the other files. */
  public static final String REPORT = "report.html";

  static final String SUMMARY = "summary.json";
  static final String SCENARIO = "scenario.conf";
  static final String FIELDS = "fields";

  static final String CHECKPOINTS = "checkpoints";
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
      Optional<String> origin = originOf(folder);
      if (origin.isPresent()) {
        throw new InputException(
            "The folder \""
                + folder
                + "\" is an unfinished copy of \""
                + origin.get()
                + "\". Copy it again, with the same options: couplet resume "
                + origin.get()
                + " --out "
                + folder);
      }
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
            FolderLock.take(Files.createDirectories(path.resolve(CHECKPOINTS)), LOCK, false)
                .orElseThrow(() -> busy(", or choose another folder with --out"));
      } catch (IOException failure) {
        throw unusable(failure);
      }
    }
  }

  /**
   * Keeps out the runs that would write here, until {@link #close}. The folder may be read-only.
   *
   * @throws InputException if one is there
   */
  public synchronized void lockForReading() throws IOException {
    Path checkpoints = path.resolve(CHECKPOINTS);
    if (Files.isReadable(checkpoints.resolve(LOCK))) {
      lock = FolderLock.take(checkpoints, LOCK, true).orElseThrow(() -> busy(""));
    }
  }

  private InputException busy(String alternative) {
    return new InputException(
        "Another run is writing to \"" + path + "\". Wait for it or stop it" + alternative + ".");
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
      if (!overwrite && holdsResults()) {
        throw new InputException(
            "The folder \""
                + path
                + "\" holds the results of an earlier run. Pass --overwrite to replace them, go on with \"couplet resume\", or choose another folder with --out.");
      }
    } catch (IOException failure) {
      throw unusable(failure);
    }
  }

  /** A run that died while it copied its input has left none. */
  private synchronized boolean holdsResults() throws IOException {
    Path copies = path.resolve(ResolvedInput.COPIES_FOLDER);
    return !checkpoints().newestFirst().isEmpty()
        || ownFiles().all().stream().anyMatch(file -> lock == null || !file.startsWith(copies));
  }

  /** Removes an earlier run's files, and writes this run's input. */
  void prepare(ResolvedInput input) throws IOException {
    claim();
    clear(input);
    Files.deleteIfExists(copyNote(path));
  }

  private void claim() {
    check();
    lock();
    // Again, since another run may have come and gone before the lock was ours.
    check();
  }

  private void clear(ResolvedInput input) throws IOException {
    checkpoints().removeFrom(0);
    ownFiles().replace(input, Set.of());
  }

  /**
   * Keeps the results up to a checkpoint, and writes this run's input. If that is not the newest
   * checkpoint, all that came after it is set aside.
   */
  void rewind(ResolvedInput input, ResumePoint point, Consumer<String> notices) throws IOException {
    Checkpoint checkpoint = point.checkpoint();
    List<Path> passedOver = checkpoints().after(checkpoint.getStep());
    if (!passedOver.isEmpty()) {
      SetAside aside = new SetAside(path);
      for (Table table : Table.values()) {
        aside.copy(resolve(table.fileName()));
      }
      for (Path file : ownFiles().framesAfter(checkpoint)) {
        aside.move(file);
      }
      for (Path file : passedOver) {
        aside.move(file);
      }
    }
    checkpoints().removeFrom(checkpoint.getStep() + 1);
    point.restoreTables(path, notices);
    Set<Path> kept = new TreeSet<>(ownFiles().fields());
    ownFiles().framesAfter(checkpoint).forEach(kept::remove);
    kept.addAll(ownFiles().tables());
    ownFiles().replace(input, kept);
  }

  /** Copies another folder's results up to a checkpoint, and writes this run's input. */
  void copy(ResolvedInput input, ResultFolder source, ResumePoint point) throws IOException {
    claim();
    byte[] origin = source.path.toRealPath().toString().getBytes(StandardCharsets.UTF_8);
    DurableFiles.replace(copyNote(path), out -> out.write(origin));
    clear(input);
    point.restoreTables(path, unchanged -> {});
    for (ResultMarks.Frame frame : point.checkpoint().getResults().getFramesList()) {
      String name = FIELDS + "/" + FieldFiles.nameOf(frame);
      if (Files.exists(source.resolve(name))) {
        ownFiles().put(name, out -> Files.copy(source.resolve(name), out));
      }
    }
    checkpoints().add(point.checkpoint(), 1);
    Files.delete(copyNote(path));
  }

  /** It names the folder that is being copied to this one, until the copy is whole. */
  private static Path copyNote(Path folder) {
    return folder.resolve(CHECKPOINTS).resolve("unfinished-copy");
  }

  /** The folder of which this is an unfinished copy, if it is one. */
  private static Optional<String> originOf(Path folder) throws IOException {
    Path note = copyNote(folder);
    return Files.isRegularFile(note) ? Optional.of(Files.readString(note)) : Optional.empty();
  }

  /**
   * The folder in which a run goes on from another. An unfinished copy of that other one holds
   * nothing of its own, so it may be replaced.
   */
  public static ResultFolder forCopyOf(Path source, Path path, boolean overwrite)
      throws IOException {
    return new ResultFolder(
        path, overwrite || originOf(path).equals(Optional.of(source.toRealPath().toString())));
  }

  /** What the user should know of the file system, once the folder is locked. */
  synchronized List<String> shortcomings() {
    List<String> notices = new ArrayList<>();
    String where = "The file system of \"" + path + "\" ";
    Optional.ofNullable(lock)
        .flatMap(FolderLock::refusal)
        .ifPresent(
            why ->
                notices.add(
                    where
                        + "gives no locks ("
                        + why
                        + "), so nothing keeps a second run out of that folder."));
    DurableFiles.syncFolder(path)
        .ifPresent(
            why ->
                notices.add(
                    where
                        + "cannot sync a folder ("
                        + why
                        + "), so a power cut may take the newest checkpoint with it."));
    return notices;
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
