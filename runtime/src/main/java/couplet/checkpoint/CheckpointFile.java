package couplet.checkpoint;

import com.google.protobuf.InvalidProtocolBufferException;
import couplet.participant.InputException;
import couplet.proto.v1.Checkpoint;
import couplet.wire.Bytes;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;

/**
 * One checkpoint on disk: magic (8 bytes), version, CRC-32C of those 12 bytes, payload, CRC-32C of
 * the payload. The header has its own checksum so that a damaged version is not taken for a newer
 * one.
 */
@SuppressWarnings("ByteBufferBackingArray") // Each buffer spans the whole of its own array.
public final class CheckpointFile {
  private static final int VERSION = 1;

  private static final byte[] MAGIC = "COUPLET\n".getBytes(StandardCharsets.US_ASCII);
  private static final int HEADER = MAGIC.length + 2 * Integer.BYTES;

  private CheckpointFile() {}

  /** Writes a file that is either whole or not there. */
  public static void write(Path file, Checkpoint checkpoint) throws IOException {
    DurableFiles.replace(
        file,
        out -> {
          out.write(header(VERSION));
          CheckedOutputStream payload = new CheckedOutputStream(out, new CRC32C());
          checkpoint.writeTo(payload);
          out.write(buffer(Integer.BYTES).putInt((int) payload.getChecksum().getValue()).array());
        });
  }

  /**
   * Reads a file.
   *
   * @throws InputException if it has a newer format
   */
  public static Checkpoint read(Path file) throws DamagedException {
    try {
      if (!Files.isRegularFile(file)) {
        throw new DamagedException("it cannot be read");
      }
      try (InputStream in = Files.newInputStream(file)) {
        checkHeader(file.toString(), in.readNBytes(HEADER));
      }
      // Only now, since a newer format may be larger.
      if (Files.size(file) > Integer.MAX_VALUE - HEADER) {
        throw new DamagedException("it is too long");
      }
      return parse(file.toString(), Files.readAllBytes(file));
    } catch (IOException failure) {
      throw new DamagedException("it cannot be read", failure);
    }
  }

  private static void checkHeader(String file, byte[] bytes) throws DamagedException {
    if (bytes.length < HEADER) {
      throw new DamagedException("it is cut short");
    }
    ByteBuffer numbers = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    int version = numbers.getInt(MAGIC.length);
    if (!Arrays.equals(header(version), Arrays.copyOf(bytes, HEADER))) {
      throw new DamagedException("its header is damaged");
    }
    if (version != VERSION) {
      throw new InputException(
          "The checkpoint \""
              + file
              + "\" has format version "
              + version
              + ", but this Couplet reads version "
              + VERSION
              + ". Use the release that wrote it, or a later one.");
    }
  }

  /** Reads the bytes of a file of this name. The result points into them, so they must stay. */
  static Checkpoint parse(String file, byte[] bytes) throws DamagedException {
    checkHeader(file, bytes);
    int length = bytes.length - HEADER - Integer.BYTES;
    if (length <= 0) {
      throw new DamagedException("it is cut short");
    }
    ByteBuffer numbers = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    if (numbers.getInt(HEADER + length) != checksum(bytes, HEADER, length)) {
      throw new DamagedException("its checksum is wrong");
    }
    try {
      return Bytes.parse(Checkpoint.parser(), bytes, HEADER, length);
    } catch (InvalidProtocolBufferException failure) {
      throw new DamagedException("its content is malformed", failure);
    }
  }

  private static byte[] header(int version) {
    ByteBuffer header = buffer(HEADER).put(MAGIC).putInt(version);
    return header.putInt(checksum(header.array(), 0, header.position())).array();
  }

  private static ByteBuffer buffer(int size) {
    return ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static int checksum(byte[] bytes, int offset, int length) {
    CRC32C checksum = new CRC32C();
    checksum.update(bytes, offset, length);
    return (int) checksum.getValue();
  }
}
