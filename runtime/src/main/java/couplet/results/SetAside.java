package couplet.results;

import couplet.checkpoint.DurableFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** The folder that takes whatever a resume must replace but cannot make again. It only grows. */
record SetAside(Path results) {
  private static final String FOLDER = "set-aside";

  /** Copies a file there, unless it is absent or empty, and tells where the copy is. */
  Optional<Path> copy(Path file) throws IOException {
    if (!Files.isRegularFile(file) || Files.size(file) == 0) {
      return Optional.empty();
    }
    Path place = freePlace(file);
    DurableFiles.replace(place, out -> Files.copy(file, out));
    return Optional.of(place);
  }

  /** Moves a file there. */
  void move(Path file) throws IOException {
    Files.move(file, freePlace(file));
  }

  /** As in probes.csv, and then probes-2.csv. */
  private Path freePlace(Path file) throws IOException {
    Path folder = Files.createDirectories(results.resolve(FOLDER));
    String name = String.valueOf(file.getFileName());
    Path place = folder.resolve(name);
    for (int number = 2; Files.exists(place); number++) {
      place = folder.resolve(name.replaceFirst("(\\.[^.]*)?$", "-" + number + "$1"));
    }
    return place;
  }
}
