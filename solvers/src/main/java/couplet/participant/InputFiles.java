package couplet.participant;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.io.IOException;
import java.nio.file.Path;
import org.apiguardian.api.API;

/** The files that a scenario refers to. Participants read them only through this. */
@FunctionalInterface
@API(status = INTERNAL)
public interface InputFiles {
  /**
   * The contents of a file.
   *
   * @param path as the scenario gives it
   * @throws java.nio.file.NoSuchFileException if there is none
   */
  byte[] read(String path) throws IOException;

  /** The contents of a file of limited size. A file on disk is measured before it is read. */
  default byte[] read(String path, Limit size) throws IOException {
    byte[] bytes = read(path);
    LocalFiles.checkSize(bytes.length, size);
    return bytes;
  }

  /** The files of this machine, with relative paths starting in a directory. */
  static InputFiles in(Path directory) {
    return new LocalFiles(directory);
  }
}
