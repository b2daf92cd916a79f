package couplet.cluster;

import couplet.participant.InputException;
import java.io.Closeable;
import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;
import org.slf4j.LoggerFactory;

/** Opens plain sockets, and lays TLS over them. */
final class Sockets {
  static final String TLS = "TLSv1.3";

  private Sockets() {}

  /**
   * Opens a port.
   *
   * @throws InputException if it cannot be had
   */
  static ServerSocket listen(Endpoint address) {
    try {
      return new ServerSocket(address.port(), 0, address.addresses()[0]);
    } catch (IOException failure) {
      throw cannotListen(address, failure);
    }
  }

  /**
   * The same address with a port that is free now. Unlike Akka, it gives the system's own reason if
   * there is none.
   */
  static Endpoint free(Endpoint address) {
    ServerSocket trial = listen(address);
    close(trial);
    return new Endpoint(trial.getInetAddress().getHostAddress(), trial.getLocalPort());
  }

  static InputException cannotListen(Endpoint address, Exception cause) {
    return new InputException(
        "Cannot listen on "
            + address
            + ": "
            + cause.getMessage()
            + ". Give an address of this machine, and a port that is free.",
        cause);
  }

  static Socket connect(Endpoint address, Duration patience) throws IOException {
    Socket socket = new Socket();
    try {
      socket.connect(
          new InetSocketAddress(address.addresses()[0], address.port()), (int) patience.toMillis());
      return socket;
    } catch (IOException failure) {
      close(socket);
      throw failure;
    }
  }

  /** The handshake follows on first use. Both ends must show a certificate. */
  static SSLSocket secure(Socket socket, SSLContext context, boolean client) throws IOException {
    SSLSocket secure =
        (SSLSocket)
            context
                .getSocketFactory()
                .createSocket(
                    socket, socket.getInetAddress().getHostAddress(), socket.getPort(), true);
    secure.setUseClientMode(client);
    secure.setEnabledProtocols(new String[] {TLS});
    if (!client) {
      secure.setNeedClientAuth(true);
    }
    return secure;
  }

  /** A free port on the address from which this machine reaches another. No packet is sent. */
  static Endpoint facing(Endpoint other) {
    InetAddress host = other.addresses()[0];
    if (host.isLoopbackAddress()) {
      return new Endpoint(host.getHostAddress(), 0);
    }
    try (DatagramSocket route = new DatagramSocket()) {
      route.connect(new InetSocketAddress(host, other.port()));
      return new Endpoint(route.getLocalAddress().getHostAddress(), 0);
    } catch (IOException failure) {
      throw new InputException(
          "This machine has no route to "
              + other
              + ": "
              + failure.getMessage()
              + ". Check the address after --join.",
          failure);
    }
  }

  /** Closes what is of no more use, so that a failure to do so does not matter. */
  static void close(Closeable socket) {
    try {
      socket.close();
    } catch (IOException failure) {
      LoggerFactory.getLogger(Sockets.class).debug("A socket did not close cleanly", failure);
    }
  }
}
