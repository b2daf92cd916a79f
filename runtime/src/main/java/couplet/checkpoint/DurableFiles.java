package couplet.checkpoint;

import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.SyncFailedException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Optional;

/** Writing that survives the death of the process or of the machine. */
public final class DurableFiles {
  /** Ends the name of a file while it is being written. */
  public static final String UNFINISHED = ".tmp";

  private static final int BUFFER_BYTES = 1 << 16;

  /** Writes what a file is to hold. */
  @FunctionalInterface
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  private DurableFiles() {}

  /** Whenever this is cut short, the file has either its old content or its new one. */
  public static void replace(Path file, Content content) throws IOException {
    Path unfinished = file.resolveSibling(file.getFileName() + UNFINISHED);
    try {
      try (FileOutputStream stream = new FileOutputStream(unfinished.toFile())) {
        OutputStream out = new BufferedOutputStream(stream, BUFFER_BYTES);
        content.writeTo(out);
        out.flush();
        sync(file, stream.getFD());
      } catch (IOException failure) {
        throw naming(file, failure);
      }
      Files.move(unfinished, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(unfinished);
    }
    syncFolder(file.toAbsolutePath().resolveSibling("."));
  }

  /** Waits until a file's content is on the disk. */
  public static void sync(Path file) throws IOException {
    try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
      channel.force(true);
    } catch (IOException failure) {
      throw naming(file, failure);
    }
  }

  /** The same for a file that is open. */
  public static void sync(Path file, FileDescriptor open) throws IOException {
    try {
      open.sync();
    } catch (SyncFailedException failure) {
      // A network file system reports a full disk only now, and Java drops the reason.
      throw new IOException(
          file + ": it did not reach the disk, which may be full or over its quota", failure);
    }
  }

  /**
   * Waits until the names in a folder are on the disk, or tells why that cannot be done. Many
   * network file systems refuse it, and keep their names safe by other means.
   */
  public static Optional<String> syncFolder(Path folder) {
    try (FileChannel channel = FileChannel.open(folder, StandardOpenOption.READ)) {
      channel.force(true);
      return Optional.empty();
    } catch (IOException refused) {
      // Windows cannot open a folder, and journals its names anyway.
      return System.getProperty("os.name", "").startsWith("Windows")
          ? Optional.empty()
          : Optional.of(String.valueOf(refused.getMessage()));
    }
  }

  /** A failure whose message names its file. That of a full disk names none by itself. */
  public static IOException naming(Path file, IOException failure) {
    return String.valueOf(failure.getMessage()).contains(file.toString())
        ? failure
        : new IOException(file + ": " + failure.getMessage(), failure);
  }
}
