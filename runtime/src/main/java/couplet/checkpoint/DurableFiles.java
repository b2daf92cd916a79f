package couplet.checkpoint;

import java.io.BufferedOutputStream;
import java.io.FileNotFoundException;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;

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
        stream.getFD().sync();
      } catch (FileNotFoundException named) {
        throw named;
      } catch (IOException failure) {
        throw new IOException(file + ": " + failure.getMessage(), failure);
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
    }
  }

  /** Waits until the names in a folder are on the disk. */
  public static void syncFolder(Path folder) throws IOException {
    try (FileChannel channel = FileChannel.open(folder, StandardOpenOption.READ)) {
      channel.force(true);
    } catch (AccessDeniedException denied) {
      // Windows cannot open a folder, and journals its names anyway.
      if (!System.getProperty("os.name", "").startsWith("Windows")) {
        throw denied;
      }
    }
  }
}
