package couplet.participant;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;

/** A file that a scenario names. */
public final class InputFile {
  private final String name;
  private final String origin;
  private final InputFiles files;

  InputFile(String name, String origin, InputFiles files) {
    this.name = name;
    this.origin = origin;
    this.files = files;
  }

  /** Its path, as the scenario gives it. */
  public String name() {
    return name;
  }

  /**
   * Reads its contents.
   *
   * @throws InputException if it is missing or cannot be read
   */
  public byte[] bytes() {
    return bytes(Limit.FILE_BYTES);
  }

  byte[] bytes(Limit size) {
    try {
      return files.read(name, size);
    } catch (NoSuchFileException | FileNotFoundException missing) {
      throw error("does not exist. A path is relative to the scenario file.", missing);
    } catch (AccessDeniedException denied) {
      throw error("cannot be read: permission denied.", denied);
    } catch (IOException | InvalidPathException failure) {
      throw error("cannot be read: " + failure.getMessage() + ".", failure);
    }
  }

  private InputException error(String reason, Exception cause) {
    return new InputException(origin + ": the file \"" + name + "\" " + reason, cause);
  }
}
