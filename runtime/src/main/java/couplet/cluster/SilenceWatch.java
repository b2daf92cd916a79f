package couplet.cluster;

import java.time.Duration;

/**
 * Decides when a peer has been silent for too long. It counts the looks that found it silent, and
 * not the time, so a pause of this process is not held against the peer.
 */
final class SilenceWatch {
  /** The time between two looks. */
  static final Duration TICK = Duration.ofMillis(100);

  /** The silence after which Akka's failure detector speaks up. */
  private static final Duration DETECTION = Duration.ofSeconds(2);

  /** Enough for heartbeats to come in again after a pause of our own. */
  private static final long FEWEST_LOOKS = 10;

  private final long mostLooks;
  private long silentLooks;

  SilenceWatch(Duration timeout) {
    mostLooks = Math.max(FEWEST_LOOKS, timeout.minus(DETECTION).dividedBy(TICK));
  }

  /** Takes the failure detector's opinion, once a tick. */
  boolean expired(boolean heard) {
    silentLooks = heard ? 0 : silentLooks + 1;
    return silentLooks > mostLooks;
  }
}
