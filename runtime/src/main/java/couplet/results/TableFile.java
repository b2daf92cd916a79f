package couplet.results;

import couplet.checkpoint.DurableFiles;
import couplet.proto.v1.ResultMarks;
import java.io.BufferedOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;

/**
 * A CSV file that grows by whole rows, and its backup. The file has no buffer, so that it can be
 * followed.
 */
final class TableFile implements AutoCloseable {
  private final Path path;
  private final Path backupPath;
  private final RandomAccessFile file;
  private final RandomAccessFile backup;
  private final OutputStream buffer;
  private final CRC32C checksum = new CRC32C();
  private long length;

  /** Opens a table whose two files hold the bytes of a mark, and cuts off whatever follows them. */
  TableFile(Path folder, Table table, ResultMarks.Table kept) throws IOException {
    path = folder.resolve(table.fileName());
    backupPath = folder.resolve(table.backupName());
    if (kept.getBytes() > 0) {
      length =
          new SavedRows(path, false, kept)
              .copyTo(new CheckedOutputStream(OutputStream.nullOutputStream(), checksum));
    }
    file = cut(path, length);
    try {
      backup = cut(backupPath, length);
    } catch (IOException failure) {
      file.close();
      throw failure;
    }
    buffer = new BufferedOutputStream(new FileOutputStream(backup.getFD()));
  }

  private static RandomAccessFile cut(Path path, long length) throws IOException {
    RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw");
    try {
      file.setLength(length);
      file.seek(length);
      return file;
    } catch (IOException failure) {
      file.close();
      throw DurableFiles.naming(path, failure);
    }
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
      dropTornRow(failure);
      throw DurableFiles.naming(path, failure);
    }
    length += row.length;
    checksum.update(row);
    try {
      buffer.write(row);
    } catch (IOException failure) {
      throw DurableFiles.naming(backupPath, failure);
    }
  }

  /** A full disk may have taken a part of a row. */
  private void dropTornRow(IOException failure) {
    try {
      file.setLength(length);
    } catch (IOException alsoFailed) {
      failure.addSuppressed(alsoFailed);
    }
  }

  /** Waits until the rows are on the disk. */
  void sync() throws IOException {
    DurableFiles.sync(path, file.getFD());
    try {
      buffer.flush();
    } catch (IOException failure) {
      throw DurableFiles.naming(backupPath, failure);
    }
    DurableFiles.sync(backupPath, backup.getFD());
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
    try (backup) {
      buffer.flush();
    } catch (IOException full) {
      // The backup is needed only up to the last checkpoint, and that much is on the disk.
    } finally {
      file.close();
    }
  }
}
