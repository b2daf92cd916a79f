package couplet.results;

import couplet.checkpoint.DurableFiles;
import couplet.proto.v1.Checkpoint;
import couplet.scenario.ResolvedInput;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The files in a results folder that Couplet has written, apart from the checkpoints. No other is
 * ever removed.
 */
record OwnFiles(Path path) {
  private static final Pattern COPY = Pattern.compile("\\d+-.*");

  /**
   * The collections of a checkpoint's participants, and those of their frames that it does not
   * list.
   */
  List<Path> framesAfter(Checkpoint checkpoint) throws IOException {
    Set<String> kept =
        checkpoint.getResults().getFramesList().stream()
            .map(FieldFiles::nameOf)
            .collect(Collectors.toSet());
    Set<String> collections =
        checkpoint.getParticipantsList().stream()
            .flatMap(state -> FieldFiles.collectionsOf(state.getParticipant()))
            .collect(Collectors.toSet());
    return fields().stream()
        .filter(file -> collections.contains(name(FieldFiles.collectionOf(file).orElse(file))))
        .filter(file -> !kept.contains(name(file)))
        .toList();
  }

  /** Whether there is a frame of any state but the initial one. */
  boolean hasFramesOfSteps() throws IOException {
    return fields().stream().anyMatch(FieldFiles::followsAStep);
  }

  /** The frames and their collections. */
  List<Path> fields() throws IOException {
    return all().stream()
        .filter(file -> file.startsWith(path.resolve(ResultFolder.FIELDS)))
        .toList();
  }

  private static String name(Path file) {
    return String.valueOf(file.getFileName());
  }

  /**
   * Removes all but some files, and writes an input. There is a whole input at all times, so a run
   * that dies here can still be resumed.
   */
  void replace(ResolvedInput input, Set<Path> kept) throws IOException {
    // Read first: the input may be the very files that are about to be replaced.
    ResolvedInput.Bundle bundle = input.bundle();
    SortedSet<Path> stale = new TreeSet<>(all());
    stale.removeAll(kept);
    Stream.of(bundle.files().keySet(), Set.of(ResultFolder.SCENARIO))
        .flatMap(Set::stream)
        .map(path::resolve)
        .forEach(stale::remove);
    for (Path file : stale) {
      if (!file.startsWith(path.resolve(ResolvedInput.COPIES_FOLDER))) {
        Files.delete(file);
      }
    }
    for (Map.Entry<String, byte[]> copy : bundle.files().entrySet()) {
      put(copy.getKey(), out -> out.write(copy.getValue()));
    }
    put(ResultFolder.SCENARIO, out -> out.write(bundle.text().getBytes(StandardCharsets.UTF_8)));
    for (Path file : stale) {
      Files.deleteIfExists(file);
    }
  }

  void put(String name, DurableFiles.Content content) throws IOException {
    Files.createDirectories(path.resolve(name).toAbsolutePath().getParent());
    DurableFiles.replace(path.resolve(name), content);
  }

  /** The tables and their backups, whether they exist or not. */
  List<Path> tables() {
    return Stream.of(Table.values())
        .flatMap(table -> Stream.of(table.fileName(), table.backupName()))
        .map(path::resolve)
        .toList();
  }

  List<Path> all() throws IOException {
    SortedSet<Path> own = new TreeSet<>(tables());
    Stream.of(ResultFolder.SUMMARY, ResultFolder.REPORT, ResultFolder.SCENARIO)
        .map(path::resolve)
        .forEach(own::add);
    for (Path file : list(ResultFolder.FIELDS)) {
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
}
