package couplet.results;

import couplet.checkpoint.DamagedException;
import couplet.participant.Limit;
import couplet.proto.v1.ResultMarks;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32C;

/** A CSV file that grows by whole rows. It has no buffer, so that it can be followed. */
final class TableFile implements AutoCloseable {
  private final Path path;
  private final RandomAccessFile file;
  private final CRC32C checksum = new CRC32C();
  private long length;

  /** Opens a file that starts with the given bytes, and cuts off whatever follows them. */
  TableFile(Path path, byte[] kept) throws IOException {
    this.path = path;
    file = new RandomAccessFile(path.toFile(), "rw");
    length = kept.length;
    checksum.update(kept);
    file.setLength(length);
    file.seek(length);
  }

  /** What a file held when it gave a mark. */
  static byte[] upTo(Path path, ResultMarks.Table mark) throws DamagedException {
    try (InputStream in = Files.newInputStream(path)) {
      long length = Math.min(mark.getBytes(), Math.min(Files.size(path), Limit.FILE_BYTES.most()));
      byte[] bytes = in.readNBytes((int) Math.max(0, length));
      CRC32C checksum = new CRC32C();
      checksum.update(bytes);
      if (bytes.length != mark.getBytes() || (int) checksum.getValue() != mark.getCrc32C()) {
        throw new DamagedException(
            path.getFileName()
                + " has been cut or changed, as when a spreadsheet or an editor saves it");
      }
      return bytes;
    } catch (IOException failure) {
      throw new DamagedException(path.getFileName() + " cannot be read", failure);
    }
  }

  static List<String> header(byte[] bytes) {
    return lines(bytes).findFirst().orElse(List.of());
  }

  /** The cells of the rows below the header. */
  static Stream<List<String>> rows(byte[] bytes) {
    return lines(bytes).skip(1);
  }

  private static Stream<List<String>> lines(byte[] bytes) {
    return new String(bytes, StandardCharsets.UTF_8)
        .lines()
        .map(line -> List.of(line.split(",", -1)));
  }

  /** No cell needs quotes, since the names of probes hold no commas. */
  void add(Stream<?> cells) throws IOException {
    byte[] row =
        cells
            .map(Object::toString)
            .collect(Collectors.joining(",", "", "\n"))
            .getBytes(StandardCharsets.UTF_8);
    try {
      file.write(row);
    } catch (IOException failure) {
      // A full disk may have taken a part of the row.
      file.setLength(length);
      throw new IOException(path + ": " + failure.getMessage(), failure);
    }
    length += row.length;
    checksum.update(row);
  }

  /** Waits until the rows are on the disk, and tells how far they go. */
  ResultMarks.Table sync() throws IOException {
    file.getFD().sync();
    return mark();
  }

  /** How far the rows go. */
  ResultMarks.Table mark() {
    return ResultMarks.Table.newBuilder()
        .setBytes(length)
        .setCrc32C((int) checksum.getValue())
        .build();
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
