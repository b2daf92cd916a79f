package couplet.cluster;

import couplet.participant.InputException;
import java.io.IOException;
import java.net.ConnectException;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.security.GeneralSecurityException;
import java.security.cert.CertificateException;
import java.time.Duration;
import java.util.Optional;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLSocket;

/** Finds out why a launcher does not answer, since Artery only keeps trying. */
final class PortCheck {
  private static final Duration PATIENCE = Duration.ofSeconds(2);

  /** What a port does when it is called. */
  enum Answer {
    OPEN,
    /** The machine is there, and nothing listens. */
    CLOSED,
    NONE
  }

  private PortCheck() {}

  static Answer on(Endpoint address) {
    try {
      Sockets.connect(address, PATIENCE).close();
      return Answer.OPEN;
    } catch (ConnectException refused) {
      return Answer.CLOSED;
    } catch (IOException | InputException unreachableOrUnresolved) {
      return Answer.NONE;
    }
  }

  /** Calls until the machine answers, or the patience is used up. */
  static Answer until(Endpoint address, Duration patience) throws InterruptedException {
    long end = System.nanoTime() + patience.toNanos();
    Answer answer = on(address);
    while (answer == Answer.NONE && System.nanoTime() < end) {
      Thread.sleep(SilenceWatch.TICK.toMillis());
      answer = on(address);
    }
    return answer;
  }

  /**
   * Tries a handshake with a launcher whose port is open.
   *
   * @throws InputException if the two will never agree
   */
  static void checkTrust(Endpoint launcher, Security security) {
    Optional<String> fault;
    try (Socket socket = Sockets.connect(launcher, PATIENCE)) {
      socket.setSoTimeout((int) PATIENCE.toMillis());
      fault =
          security.context().isPresent()
              ? withTls(socket, security.context().get())
              : withoutTls(socket);
    } catch (IOException | GeneralSecurityException undecided) {
      return;
    }
    if (fault.isPresent()) {
      throw new InputException("The launcher at " + launcher + " " + fault.get());
    }
  }

  private static Optional<String> withTls(Socket socket, SSLContext context) throws IOException {
    SSLSocket secure = Sockets.secure(socket, context, true);
    try {
      secure.startHandshake();
    } catch (SocketTimeoutException busy) {
      return Optional.empty();
    } catch (IOException failure) {
      return Optional.of(
          distrusts(failure)
              ? "has a certificate that this node's authority has not signed, or that has expired. Give both the same --tls-ca, and certificates that it signed."
              : "does not speak TLS. Give the --tls options to both the launcher and the node, or to neither.");
    }
    String refused =
        "has refused this node's certificate. Use one that is signed by the authority in the launcher's --tls-ca.";
    // In TLS 1.3 a server judges its client only after the handshake, and then hangs up.
    try {
      return secure.getInputStream().read() < 0 ? Optional.of(refused) : Optional.empty();
    } catch (SocketTimeoutException accepted) {
      return Optional.empty();
    } catch (IOException hungUp) {
      return Optional.of(refused);
    }
  }

  private static Optional<String> withoutTls(Socket socket)
      throws IOException, GeneralSecurityException {
    try {
      Sockets.secure(socket, SSLContext.getDefault(), true).startHandshake();
    } catch (SSLException failure) {
      if (!distrusts(failure)) {
        return Optional.empty();
      }
    }
    return Optional.of("requires TLS. Give this node --tls-cert, --tls-key and --tls-ca.");
  }

  private static boolean distrusts(IOException failure) {
    return failure.getCause() instanceof CertificateException;
  }
}
