package couplet.cluster;

import com.google.protobuf.CodedOutputStream;
import com.google.protobuf.MessageLite;
import com.google.protobuf.Parser;
import couplet.wire.Bytes;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.Socket;
import java.time.Duration;
import java.util.Optional;
import javax.net.ssl.SSLContext;

/**
 * The connection that carries one participant's messages, whatever their size. Heartbeats go by
 * Artery, so they never queue behind these. Any thread may write, and one may read.
 */
final class DataStream implements AutoCloseable {
  private static final int BUFFER = 1 << 16;

  private final Socket socket;
  private final DataInputStream in;
  private final CodedOutputStream out;

  DataStream(Socket socket, Security security, boolean client) throws IOException {
    this.socket = socket;
    socket.setTcpNoDelay(true);
    Optional<SSLContext> context = security.context();
    Socket used = context.isPresent() ? Sockets.secure(socket, context.get(), client) : socket;
    in = new DataInputStream(new BufferedInputStream(used.getInputStream(), BUFFER));
    out = CodedOutputStream.newInstance(used.getOutputStream(), BUFFER);
  }

  synchronized void write(MessageLite message) throws IOException {
    int size = message.getSerializedSize();
    if (size < 0) {
      throw new IOException("a message is larger than protobuf's limit of 2 GB");
    }
    out.writeFixed32NoTag(size);
    message.writeTo(out);
    out.flush();
  }

  /** Reads from a peer that has shown who it is. */
  <T> T read(Parser<T> parser) throws IOException {
    return read(parser, Integer.MAX_VALUE);
  }

  /** Reads from a stranger, who gets neither much memory nor much time. */
  <T> T read(Parser<T> parser, int mostBytes, Duration patience) throws IOException {
    socket.setSoTimeout((int) patience.toMillis());
    T message = read(parser, mostBytes);
    socket.setSoTimeout(0);
    return message;
  }

  private <T> T read(Parser<T> parser, int mostBytes) throws IOException {
    int size = Integer.reverseBytes(in.readInt());
    if (size < 0 || size > mostBytes) {
      throw new IOException("a message claims " + Integer.toUnsignedString(size) + " bytes");
    }
    byte[] bytes = new byte[size];
    in.readFully(bytes);
    return Bytes.parse(parser, bytes, 0, size);
  }

  /** Ends a blocked read or write too. TLS is not told, since that could block in turn. */
  @Override
  public void close() {
    Sockets.close(socket);
  }
}
