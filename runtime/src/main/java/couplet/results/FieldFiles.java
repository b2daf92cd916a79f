package couplet.results;

import couplet.mesh.PvdFile;
import couplet.mesh.VtuWriter;
import couplet.participant.Snapshot;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** For each participant a ParaView collection, and a file for each of its frames. */
final class FieldFiles {
  private static final Pattern FRAME = Pattern.compile("(.+)-\\d{6,}\\.vtu");

  private final Path folder;
  private final Map<String, PvdFile> collections = new TreeMap<>();

  FieldFiles(Path folder) {
    this.folder = folder;
  }

  /** The collection to which a file belongs, if it is named like a frame. */
  static Optional<Path> collectionOf(Path file) {
    Matcher frame = FRAME.matcher(String.valueOf(file.getFileName()));
    return frame.matches()
        ? Optional.of(file.resolveSibling(frame.group(1) + ".pvd"))
        : Optional.empty();
  }

  void write(String participant, int step, double time, Snapshot snapshot) throws IOException {
    Files.createDirectories(folder);
    String name = String.format(Locale.ROOT, "%s-%06d.vtu", participant, step);
    VtuWriter.write(snapshot, folder.resolve(name));
    collections
        .computeIfAbsent(participant, key -> new PvdFile(folder.resolve(key + ".pvd")))
        .append(time, name);
  }
}
