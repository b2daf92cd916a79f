package couplet.external;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.ByteString;
import couplet.proto.v1.SavedArray;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.ReadableByteChannel;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class FramingTest {
  @Property(seed = "1", tries = 100)
  void messagesSurviveAnyFragmentation(
      @ForAll @Size(max = 5) List<byte[]> contents, @ForAll @IntRange(min = 1, max = 40) int piece)
      throws IOException {
    ReadableByteChannel channel = inPieces(framed(contents), piece);
    for (byte[] content : contents) {
      assertThat(SavedArray.parseFrom(Framing.read(channel))).isEqualTo(message(content));
    }
    assertThatThrownBy(() -> Framing.read(channel)).isInstanceOf(EOFException.class);
  }

  @Property(seed = "2", tries = 100)
  void aFrameCutAnywhereEndsTheStream(@ForAll byte[] content, @ForAll @IntRange int cut)
      throws IOException {
    byte[] whole = framed(List.of(content));
    assertThatThrownBy(() -> Framing.read(inPieces(Arrays.copyOf(whole, cut % whole.length), 7)))
        .isInstanceOf(EOFException.class);
  }

  @Property(seed = "3", tries = 100)
  void aLengthWithoutItsBytesIsRefusedOrEndsTheStream(
      @ForAll @LongRange(min = 1, max = 0xffffffffL) long size) {
    byte[] header =
        ByteBuffer.allocate(4).order(ByteOrder.LITTLE_ENDIAN).putInt((int) size).array();
    assertThatThrownBy(() -> Framing.read(inPieces(header, 4)))
        .isInstanceOf(size > 1 << 30 ? ProtocolException.class : EOFException.class);
  }

  @Test
  void aMessageLargerThanTheFirstBufferArrivesWhole() throws IOException {
    byte[] content = new byte[5_000_001];
    new Random(4).nextBytes(content);
    byte[] read = Framing.read(inPieces(framed(List.of(content)), 70_001));
    assertThat(Arrays.mismatch(read, message(content).toByteArray())).isEqualTo(-1);
  }

  @Test
  void theGreetingIsAsDocumented() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Framing.greet(Channels.newChannel(bytes));
    assertThat(bytes.toByteArray()).containsExactly('C', 'P', 'L', 'T', 1, 0, 0, 0);
  }

  private static SavedArray message(byte[] content) {
    return SavedArray.newBuilder().setValues(ByteString.copyFrom(content)).build();
  }

  private static byte[] framed(List<byte[]> contents) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    for (byte[] content : contents) {
      Framing.write(message(content), Channels.newChannel(bytes));
    }
    return bytes.toByteArray();
  }

  private static ReadableByteChannel inPieces(byte[] bytes, int piece) {
    return Channels.newChannel(
        new ByteArrayInputStream(bytes) {
          @Override
          public synchronized int read(byte[] target, int offset, int length) {
            return super.read(target, offset, Math.min(length, piece));
          }

          @Override
          public synchronized int available() {
            return 0;
          }
        });
  }
}
