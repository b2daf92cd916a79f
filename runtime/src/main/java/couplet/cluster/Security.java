package couplet.cluster;

import couplet.participant.InputException;
import java.net.InetAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import javax.net.ssl.SSLContext;

/** Who may take part in a run: this machine only, anyone, or the holders of a certificate. */
public final class Security {
  private final Optional<SSLContext> context;
  private final List<String> flags;

  private Security(Optional<SSLContext> context, List<String> flags) {
    this.context = context;
    this.flags = flags;
  }

  /** Plain TCP, on loopback only. */
  public static Security none() {
    return new Security(Optional.empty(), List.of());
  }

  /** Plain TCP on any address. Whoever reaches the ports can read and steer the run. */
  public static Security insecure() {
    return new Security(Optional.empty(), List.of("--insecure"));
  }

  /**
   * Mutual TLS, from PEM files. A peer is trusted if the authority signed its certificate, whatever
   * its host name.
   *
   * @param certificate this process's certificate, followed by any intermediate ones
   * @param key its private key, as unencrypted PKCS#8
   * @param authority the certificate of the authority
   * @throws InputException if a file is unusable, or the three do not belong together
   */
  public static Security tls(Path certificate, Path key, Path authority) {
    return new Security(
        Optional.of(new Credentials(certificate, key, authority).context()),
        List.of(
            "--tls-cert", certificate.toAbsolutePath().toString(),
            "--tls-key", key.toAbsolutePath().toString(),
            "--tls-ca", authority.toAbsolutePath().toString()));
  }

  /** The context that trusts only the authority, if TLS is on. */
  Optional<SSLContext> context() {
    return context;
  }

  /**
   * Checks an address to listen on or to join, without connecting to it.
   *
   * @throws InputException for a wildcard, or for an unprotected address beyond this machine
   */
  public void check(Endpoint endpoint) {
    for (InetAddress address : endpoint.addresses()) {
      if (address.isAnyLocalAddress()) {
        throw new InputException(
            endpoint
                + " is a wildcard, but the other processes must be able to reach the address given.\n"
                + "Give the machine's name or IP address, or 127.0.0.1 if all run on this machine.");
      }
      if (flags.isEmpty() && !address.isLoopbackAddress()) {
        throw new InputException(
            endpoint
                + " is not a loopback address, so it needs mutual TLS.\n"
                + "Give --tls-cert, --tls-key and --tls-ca (see docs/cluster.md), or --insecure if you trust everyone on the network.");
      }
    }
  }

  /** The flags that give another process the same security. */
  public List<String> flags() {
    return flags;
  }
}
