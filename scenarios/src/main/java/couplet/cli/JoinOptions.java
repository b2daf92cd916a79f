package couplet.cli;

import couplet.cluster.Endpoint;
import couplet.cluster.Security;
import couplet.participant.InputException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that a launcher and a node have in common: whom to trust, and how long to wait. */
final class JoinOptions {
  private static final Duration DEFAULT_TIMEOUT = Duration.ofSeconds(120);

  @Option(
      names = "--join-timeout",
      paramLabel = "SECONDS",
      description = "How long launcher and nodes wait for each other at the start. Default: 120.")
  private @Nullable Integer timeout;

  @Option(
      names = "--tls-cert",
      paramLabel = "FILE",
      description = "This process's certificate, as PEM.")
  private @Nullable Path certificate;

  @Option(
      names = "--tls-key",
      paramLabel = "FILE",
      description = "The certificate's private key, as PEM.")
  private @Nullable Path key;

  @Option(
      names = "--tls-ca",
      paramLabel = "FILE",
      description = "The certificate of the authority that signed those of launcher and nodes.")
  private @Nullable Path authority;

  @Option(
      names = "--insecure",
      description =
          "Goes without TLS beyond this machine. Anyone on the network can then read and steer the run.")
  private boolean insecure;

  /** Reads and checks the value of a flag that gives an address. */
  static Endpoint address(String flag, String text, Security security) {
    try {
      Endpoint endpoint = Endpoint.parse(text);
      security.check(endpoint);
      return endpoint;
    } catch (InputException mistake) {
      throw new InputException(flag + ": " + mistake.getMessage(), mistake);
    }
  }

  /** One of these flags that the user gave. */
  Optional<String> anyGiven() {
    if (timeout != null) {
      return Optional.of("--join-timeout");
    }
    return insecure ? Optional.of("--insecure") : tlsFlags(true).stream().findFirst();
  }

  Duration timeout() {
    return timeout == null ? DEFAULT_TIMEOUT : seconds("--join-timeout", timeout, 1);
  }

  /** Checks the value of a flag that gives a time. */
  static Duration seconds(String flag, int seconds, int least) {
    if (seconds < least) {
      throw new InputException(flag + " must be at least " + least + " s, not " + seconds + ".");
    }
    return Duration.ofSeconds(seconds);
  }

  Security security() {
    List<String> given = tlsFlags(true);
    if (given.isEmpty()) {
      return insecure ? Security.insecure() : Security.none();
    }
    if (insecure) {
      throw new InputException(
          "--insecure turns TLS off, so it cannot go with "
              + given.get(0)
              + ". Leave one of them out.");
    }
    if (certificate == null || key == null || authority == null) {
      throw new InputException(
          given.get(0)
              + " also needs "
              + String.join(" and ", tlsFlags(false))
              + ". docs/cluster.md shows how to make the files.");
    }
    return Security.tls(certificate, key, authority);
  }

  private List<String> tlsFlags(boolean given) {
    Map<String, Boolean> flags = new LinkedHashMap<>();
    flags.put("--tls-cert", certificate != null);
    flags.put("--tls-key", key != null);
    flags.put("--tls-ca", authority != null);
    flags.values().removeIf(present -> present != given);
    return List.copyOf(flags.keySet());
  }
}
