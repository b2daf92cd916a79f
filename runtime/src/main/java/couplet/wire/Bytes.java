package couplet.wire;

import com.google.protobuf.ByteString;
import com.google.protobuf.CodedInputStream;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Parser;
import com.google.protobuf.UnsafeByteOperations;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Bulk numbers as little-endian bytes. */
public final class Bytes {
  private Bytes() {}

  public static ByteString of(double[] values) {
    return of(values, 0, values.length);
  }

  /** So many values, from an offset. */
  public static ByteString of(double[] values, int offset, int count) {
    byte[] bytes = new byte[Math.multiplyExact(count, Double.BYTES)];
    ByteBuffer.wrap(bytes)
        .order(ByteOrder.LITTLE_ENDIAN)
        .asDoubleBuffer()
        .put(values, offset, count);
    // Safe, since nobody else has the array.
    return UnsafeByteOperations.unsafeWrap(bytes);
  }

  public static ByteString of(int[] values) {
    byte[] bytes = new byte[Math.multiplyExact(values.length, Integer.BYTES)];
    ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asIntBuffer().put(values);
    return UnsafeByteOperations.unsafeWrap(bytes);
  }

  public static double[] doubles(ByteString bytes) {
    double[] values = new double[bytes.size() / Double.BYTES];
    read(bytes, values, 0);
    return values;
  }

  /** Writes the doubles into an array, from an offset. */
  public static void read(ByteString bytes, double[] target, int offset) {
    bytes
        .asReadOnlyByteBuffer()
        .order(ByteOrder.LITTLE_ENDIAN)
        .asDoubleBuffer()
        .get(target, offset, bytes.size() / Double.BYTES);
  }

  /** A message whose bulk fields point into an array, which nobody may change afterwards. */
  public static <T> T parse(Parser<T> parser, byte[] bytes, int offset, int length)
      throws InvalidProtocolBufferException {
    CodedInputStream coded = UnsafeByteOperations.unsafeWrap(bytes, offset, length).newCodedInput();
    coded.enableAliasing(true);
    return parser.parseFrom(coded);
  }

  public static int[] integers(ByteString bytes) {
    int[] values = new int[bytes.size() / Integer.BYTES];
    bytes.asReadOnlyByteBuffer().order(ByteOrder.LITTLE_ENDIAN).asIntBuffer().get(values);
    return values;
  }
}
