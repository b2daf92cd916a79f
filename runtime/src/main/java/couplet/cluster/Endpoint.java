package couplet.cluster;

import couplet.participant.InputException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Where a process listens.
 *
 * @param host a name or an IP address, without brackets
 * @param port a TCP port, or 0 for any free one
 */
public record Endpoint(String host, int port) {
  private static final int HIGHEST_PORT = 65_535;
  private static final Pattern FORM =
      Pattern.compile(
          "(?:\\[([\\p{XDigit}.]*:[\\p{XDigit}:.]*(?:%[\\w.-]+)?)]|([\\w.-]+)):(\\d{1,9})");

  /** Checks the port's range. */
  public Endpoint {
    if (host.isBlank()) {
      throw new InputException("An address needs a host, as in 127.0.0.1:7400.");
    }
    if (port < 0 || port > HIGHEST_PORT) {
      throw new InputException(
          "The port must be from 1 to 65535, or 0 for any free one, not " + port + ".");
    }
  }

  /** Reads {@code HOST:PORT}, where an IPv6 address stands in brackets. */
  public static Endpoint parse(String text) {
    Matcher parts = FORM.matcher(text);
    if (!parts.matches()) {
      boolean bare = !text.startsWith("[") && text.indexOf(':') != text.lastIndexOf(':');
      throw new InputException(
          "\""
              + text
              + "\" must have the form HOST:PORT, as in 127.0.0.1:7400."
              + (bare ? " Put an IPv6 address in brackets, as in [::1]:7400." : ""));
    }
    String host = parts.group(1) == null ? parts.group(2) : parts.group(1);
    return new Endpoint(host, Integer.parseInt(parts.group(3)));
  }

  /** Any free port, which only this machine can reach. */
  public static Endpoint loopback() {
    return new Endpoint("127.0.0.1", 0);
  }

  /** All that the host stands for. */
  InetAddress[] addresses() {
    try {
      return InetAddress.getAllByName(host);
    } catch (UnknownHostException unknown) {
      throw new InputException(
          "The host \"" + host + "\" is unknown. Check its spelling, or give its IP address.",
          unknown);
    }
  }

  @Override
  public String toString() {
    return (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
  }
}
