package couplet.mesh.vtk;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/**
 * A ParaView collection of files over time. It is complete after every append, since a new entry
 * and the closing tags are written over the old closing tags. It holds no file open.
 */
public final class PvdFile {
  private static final String HEAD =
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
          + "<VTKFile type=\"Collection\" version=\"1.0\">\n<Collection>\n";
  private static final String TAIL = "</Collection>\n</VTKFile>\n";

  private final Path file;

  /**
   * Starts an empty collection, in place of any file that is there.
   *
   * @throws UncheckedIOException if it cannot be written
   */
  public PvdFile(Path file) {
    this.file = file;
    try {
      Files.writeString(file, HEAD + TAIL);
    } catch (IOException e) {
      throw new UncheckedIOException("cannot write " + file, e);
    }
  }

  /**
   * Adds a file, named relative to the collection's directory with "/" between its parts.
   *
   * @throws UncheckedIOException if the collection cannot be written
   */
  public void append(double time, String name) {
    ByteBuffer bytes =
        StandardCharsets.UTF_8.encode(
            "<DataSet timestep=\"" + time + "\" file=" + Xml.quoted(name) + "/>\n" + TAIL);
    try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
      channel.position(channel.size() - TAIL.length());
      while (bytes.hasRemaining()) {
        channel.write(bytes);
      }
    } catch (IOException e) {
      throw new UncheckedIOException("cannot write " + file, e);
    }
  }
}
