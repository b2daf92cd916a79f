package couplet.external;

import com.google.protobuf.CodedOutputStream;
import com.google.protobuf.MessageLite;
import java.io.EOFException;
import java.io.IOException;
import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.ReadableByteChannel;
import java.nio.channels.WritableByteChannel;
import java.util.HexFormat;

/**
 * The bytes on a program's socket: a greeting each way, and then messages, each behind its length.
 * Integers have 32 bits, and are little-endian.
 */
final class Framing {
  static final int VERSION = 1;
  static final int LARGEST = 1 << 30;

  /** The letters CPLT. */
  private static final int MAGIC = 0x544c5043;

  /** A length is only a claim, so memory beyond this is taken as the bytes arrive. */
  private static final int FIRST_BUFFER = 1 << 20;

  private Framing() {}

  static void greet(WritableByteChannel channel) throws IOException {
    drain(buffer(2 * Integer.BYTES).putInt(MAGIC).putInt(VERSION).flip(), channel);
  }

  /** The other side's version. */
  static int readGreeting(ReadableByteChannel channel) throws IOException {
    ByteBuffer start = fill(buffer(Integer.BYTES), channel);
    if (start.getInt(0) != MAGIC) {
      throw new ProtocolException(
          "began with the bytes " + HexFormat.of().formatHex(start.array()) + " in place of CPLT");
    }
    return fill(buffer(Integer.BYTES), channel).getInt(0);
  }

  static void write(MessageLite message, WritableByteChannel channel) throws IOException {
    int size = message.getSerializedSize();
    if (size > LARGEST) {
      throw new ProtocolException(
          "cannot be sent " + size + " bytes at once: the limit is " + LARGEST);
    }
    ByteBuffer frame = buffer(Integer.BYTES + size).putInt(0, size);
    message.writeTo(CodedOutputStream.newInstance(frame.array(), Integer.BYTES, size));
    drain(frame, channel);
  }

  /**
   * The bytes of the next message.
   *
   * @throws EOFException if the stream ends first
   * @throws ProtocolException if it is too long
   */
  static byte[] read(ReadableByteChannel channel) throws IOException {
    long size = Integer.toUnsignedLong(fill(buffer(Integer.BYTES), channel).getInt(0));
    if (size > LARGEST) {
      throw new ProtocolException(
          "announced a message of " + size + " bytes, but the limit is " + LARGEST);
    }
    ByteBuffer message = fill(buffer((int) Math.min(size, FIRST_BUFFER)), channel);
    while (message.capacity() < size) {
      ByteBuffer larger = buffer((int) Math.min(size, 4L * message.capacity()));
      message = fill(larger.put(message.flip()), channel);
    }
    return message.array();
  }

  private static ByteBuffer buffer(int size) {
    return ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static ByteBuffer fill(ByteBuffer buffer, ReadableByteChannel channel)
      throws IOException {
    while (buffer.hasRemaining()) {
      if (channel.read(window(buffer)) < 0) {
        throw new EOFException();
      }
      buffer.limit(buffer.capacity());
    }
    return buffer;
  }

  private static void drain(ByteBuffer buffer, WritableByteChannel channel) throws IOException {
    while (buffer.hasRemaining()) {
      channel.write(window(buffer));
      buffer.limit(buffer.capacity());
    }
  }

  /** A channel copies all that remains of a buffer to native memory, and keeps that memory. */
  private static ByteBuffer window(ByteBuffer buffer) {
    return buffer.limit(buffer.position() + Math.min(buffer.remaining(), FIRST_BUFFER));
  }
}
