package couplet.results;

import couplet.participant.InputException;
import couplet.participant.TextDecoder;
import couplet.scenario.ResolvedInput;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The folder of a run's results. It knows which files in it are Couplet's own. */
public final class ResultFolder {
  static final String PROBES = "probes.csv";
  static final String STEPS = "steps.csv";
  static final String SUMMARY = "summary.json";
  static final String SCENARIO = "scenario.conf";
  static final String FIELDS = "fields";

  private static final Pattern COPY = Pattern.compile("\\d+-.*");

  private final Path path;
  private final boolean overwrite;

  /** Names the folder. Nothing is touched yet. */
  public ResultFolder(Path path, boolean overwrite) {
    this.path = path;
    this.overwrite = overwrite;
  }

  /**
   * Checks that results may be written here.
   *
   * @throws InputException if they may not
   */
  public void check() {
    if (Files.exists(path) && !Files.isDirectory(path)) {
      throw new InputException(
          "The result folder \"" + path + "\" is a file. Choose another with --out.");
    }
    try {
      Path scenario = path.resolve(SCENARIO);
      if (Files.exists(scenario)
          && !TextDecoder.decode(Files.readAllBytes(scenario)).startsWith(ResolvedInput.HEADER)) {
        throw new InputException(
            "The results would replace \""
                + scenario
                + "\", which no run has written. Choose another folder with --out.");
      }
      if (!overwrite && !ownFiles().isEmpty()) {
        throw new InputException(
            "The folder \""
                + path
                + "\" holds the results of an earlier run. Pass --overwrite to replace them, or choose another folder with --out.");
      }
    } catch (IOException failure) {
      throw unusable(failure);
    }
  }

  /** Removes an earlier run's files, and writes this run's input. */
  void prepare(ResolvedInput input) throws IOException {
    check();
    // Read first: the input may be the very files that are about to be removed.
    ResolvedInput.Bundle bundle = input.bundle();
    try {
      Files.createDirectories(path);
      for (Path file : ownFiles()) {
        Files.delete(file);
      }
      Files.writeString(path.resolve(SCENARIO), bundle.text());
    } catch (IOException failure) {
      throw unusable(failure);
    }
    for (Map.Entry<String, byte[]> copy : bundle.files().entrySet()) {
      Files.createDirectories(path.resolve(ResolvedInput.COPIES_FOLDER));
      Files.write(path.resolve(copy.getKey()), copy.getValue());
    }
  }

  Path resolve(String name) {
    return path.resolve(name);
  }

  private List<Path> ownFiles() throws IOException {
    SortedSet<Path> own = new TreeSet<>();
    Stream.of(PROBES, STEPS, SUMMARY, SCENARIO).map(path::resolve).forEach(own::add);
    for (Path file : list(FIELDS)) {
      FieldFiles.collectionOf(file).ifPresent(collection -> own.addAll(List.of(file, collection)));
    }
    for (Path file : list(ResolvedInput.COPIES_FOLDER)) {
      if (COPY.matcher(String.valueOf(file.getFileName())).matches()) {
        own.add(file);
      }
    }
    return own.stream().filter(Files::isRegularFile).toList();
  }

  private List<Path> list(String folder) throws IOException {
    if (!Files.isDirectory(path.resolve(folder))) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(path.resolve(folder))) {
      return files.toList();
    }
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
