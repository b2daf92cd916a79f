package couplet.results;

import couplet.checkpoint.DurableFiles;
import couplet.mesh.vtk.PvdFile;
import couplet.mesh.vtk.VtuWriter;
import couplet.participant.Snapshot;
import couplet.proto.v1.ResultMarks;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** For each participant a ParaView collection, and a file for each of its frames. */
final class FieldFiles {
  private static final Pattern FRAME = Pattern.compile("(.+)-\\d{6,}\\.vtu");

  private final Path folder;
  private final Map<String, PvdFile> collections = new TreeMap<>();
  private final List<ResultMarks.Frame> frames = new ArrayList<>();
  private int synced;

  /** Goes on after some frames, whose collections are written anew. */
  FieldFiles(Path folder, List<ResultMarks.Frame> kept) {
    this.folder = folder;
    kept.stream()
        .filter(frame -> Files.exists(folder.resolve(nameOf(frame))))
        .forEach(this::collect);
    synced = frames.size();
  }

  /** The collection to which a file belongs, if it is named like a frame. */
  static Optional<Path> collectionOf(Path file) {
    Matcher frame = FRAME.matcher(String.valueOf(file.getFileName()));
    return frame.matches()
        ? Optional.of(file.resolveSibling(frame.group(1) + ".pvd"))
        : Optional.empty();
  }

  /** The names of a participant's collections: of its states, and of a trial that ended the run. */
  static Stream<String> collectionsOf(String participant) {
    return Stream.of(participant + ".pvd", participant + "-failed.pvd");
  }

  /** Whether a file is named like the frame of any state but the initial one. */
  static boolean followsAStep(Path file) {
    return collectionOf(file).isPresent() && !file.toString().endsWith("-000000.vtu");
  }

  static String nameOf(ResultMarks.Frame frame) {
    return String.format(Locale.ROOT, "%s-%06d.vtu", frame.getParticipant(), frame.getStep());
  }

  void write(String participant, int step, double time, Snapshot snapshot) throws IOException {
    Files.createDirectories(folder);
    ResultMarks.Frame frame =
        ResultMarks.Frame.newBuilder()
            .setParticipant(participant)
            .setStep(step)
            .setTime(time)
            .build();
    Path file = folder.resolve(nameOf(frame));
    try {
      VtuWriter.write(snapshot, file);
    } catch (UncheckedIOException failure) {
      // A part of a frame is of no use, and takes the room that the summary needs.
      Files.deleteIfExists(file);
      throw DurableFiles.naming(file, Objects.requireNonNull(failure.getCause()));
    }
    collect(frame);
  }

  /** Waits until the frames are on the disk, and gives those up to a step. */
  List<ResultMarks.Frame> sync(int step) throws IOException {
    if (synced < frames.size() && Files.isDirectory(folder)) {
      for (ResultMarks.Frame frame : frames.subList(synced, frames.size())) {
        // The user may remove frames to make room.
        if (Files.exists(folder.resolve(nameOf(frame)))) {
          DurableFiles.sync(folder.resolve(nameOf(frame)));
        }
      }
      DurableFiles.syncFolder(folder);
    }
    synced = frames.size();
    return frames.stream().filter(frame -> frame.getStep() <= step).toList();
  }

  private void collect(ResultMarks.Frame frame) {
    collections
        .computeIfAbsent(frame.getParticipant(), key -> new PvdFile(folder.resolve(key + ".pvd")))
        .append(frame.getTime(), nameOf(frame));
    frames.add(frame);
  }
}
