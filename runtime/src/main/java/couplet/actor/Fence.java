package couplet.actor;

import couplet.proto.v1.Stamp;
import java.util.Comparator;

/**
 * Lets through only requests that are newer than all before, so a stale or repeated one changes
 * nothing.
 */
final class Fence {
  private static final Comparator<Stamp> ORDER =
      Comparator.comparingInt(Stamp::getEpoch)
          .thenComparingInt(Stamp::getStep)
          .thenComparingInt(Stamp::getAttempt)
          .thenComparingInt(Stamp::getIteration)
          .thenComparingInt(Stamp::getRound);

  private Stamp newest = Stamp.getDefaultInstance();

  /** Whether a request is to be served. If so, it is the newest from now on. */
  boolean admits(Stamp stamp) {
    if (ORDER.compare(stamp, newest) <= 0) {
      return false;
    }
    newest = stamp;
    return true;
  }

  /** The stamp of the request that is being served. */
  Stamp newest() {
    return newest;
  }
}
