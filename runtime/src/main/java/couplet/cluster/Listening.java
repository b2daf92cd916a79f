package couplet.cluster;

import couplet.participant.InputException;
import java.time.Duration;
import java.util.Optional;

/**
 * How a launcher lets nodes join its run.
 *
 * @param address where nodes join
 * @param dataPort the port on the same host through which participants are driven, or 0 for any
 * @param security who may join
 * @param joinTimeout how long to wait for a node that the scenario names
 * @param nodeTimeout how long a node, or the launcher, may stay silent before it is given up
 * @param spawner starts the named nodes, unless the user does
 */
public record Listening(
    Endpoint address,
    int dataPort,
    Security security,
    Duration joinTimeout,
    Duration nodeTimeout,
    Optional<Spawner> spawner) {
  /** Longer than most pauses for garbage collection. */
  public static final Duration NODE_TIMEOUT = Duration.ofSeconds(10);

  /** Refuses a timeout that heartbeats cannot meet. */
  public Listening {
    if (nodeTimeout.toSeconds() < 3) {
      throw new InputException(
          "--node-timeout must be at least 3 s, not " + nodeTimeout.toSeconds() + ".");
    }
  }

  /** With the default {@link #NODE_TIMEOUT}. */
  public Listening(
      Endpoint address,
      int dataPort,
      Security security,
      Duration joinTimeout,
      Optional<Spawner> spawner) {
    this(address, dataPort, security, joinTimeout, NODE_TIMEOUT, spawner);
  }
}
