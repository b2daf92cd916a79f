package couplet.results;

import couplet.proto.v1.ResultMarks;
import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;

/**
 * The header and the rows of a table up to a checkpoint, whose checksum vouches for them. They stay
 * in their file, and are streamed.
 *
 * @param resaved whether an editor has changed the encoding, line ends, quotes or separators
 */
record SavedRows(Path file, boolean resaved, ResultMarks.Table mark) {
  private static final int BUFFER_BYTES = 1 << 16;

  private interface LineAction {
    void accept(String line) throws IOException;
  }

  /** The rows up to a mark, if a folder still has them in any form. */
  static Optional<SavedRows> find(Path folder, Table table, ResultMarks.Table mark) {
    return Stream.of(
            new SavedRows(folder.resolve(table.fileName()), false, mark),
            new SavedRows(folder.resolve(table.backupName()), false, mark),
            new SavedRows(folder.resolve(table.fileName()), true, mark))
        .filter(SavedRows::sound)
        .findFirst();
  }

  /** Whether a file begins with exactly the bytes of a mark. */
  static boolean holds(Path file, ResultMarks.Table mark) {
    return new SavedRows(file, false, mark).sound();
  }

  private boolean sound() {
    CRC32C checksum = new CRC32C();
    try {
      return Files.isRegularFile(file)
          && copyTo(new CheckedOutputStream(OutputStream.nullOutputStream(), checksum))
              == mark.getBytes()
          && (int) checksum.getValue() == mark.getCrc32C();
    } catch (IOException unreadable) {
      return false;
    }
  }

  /** Writes them as the run did, and gives the number of bytes. */
  long copyTo(OutputStream out) throws IOException {
    if (resaved) {
      return eachLine(line -> out.write((line + "\n").getBytes(StandardCharsets.UTF_8)));
    }
    byte[] buffer = new byte[BUFFER_BYTES];
    long copied = 0;
    try (InputStream in = Files.newInputStream(file)) {
      int count = 1;
      while (count > 0 && copied < mark.getBytes()) {
        count = in.readNBytes(buffer, 0, (int) Math.min(buffer.length, mark.getBytes() - copied));
        out.write(buffer, 0, count);
        copied += count;
      }
    }
    return copied;
  }

  /** Gives the cells of the header, and then those of each row. */
  void read(Consumer<List<String>> header, Consumer<List<String>> row) throws IOException {
    boolean[] first = {true};
    eachLine(
        line -> {
          (first[0] ? header : row).accept(List.of(line.split(",", -1)));
          first[0] = false;
        });
  }

  private long eachLine(LineAction action) throws IOException {
    long bytes = 0;
    try (BufferedReader text = text(file)) {
      for (String line = text.readLine();
          line != null && bytes < mark.getBytes();
          line = text.readLine()) {
        String written = resaved ? asWritten(line) : line;
        if (!written.isEmpty()) {
          action.accept(written);
          bytes += written.getBytes(StandardCharsets.UTF_8).length + 1;
        }
      }
    }
    return bytes;
  }

  /** No cell holds a quote or a separator. Beside another separator, a comma is a decimal one. */
  private static String asWritten(String line) {
    String bare = line.replace("\uFEFF", "").replace("\"", "").strip();
    return bare.contains(";") || bare.contains("\t")
        ? bare.replace(',', '.').replace(';', ',').replace('\t', ',')
        : bare;
  }

  /** Reads UTF-8, or UTF-16 after its byte order mark. Bad bytes are replaced. */
  static BufferedReader text(Path file) throws IOException {
    InputStream in = new BufferedInputStream(Files.newInputStream(file));
    try {
      in.mark(1);
      boolean wide = in.read() >= 0xFE;
      in.reset();
      return new BufferedReader(
          new InputStreamReader(in, wide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8));
    } catch (IOException failure) {
      in.close();
      throw failure;
    }
  }
}
