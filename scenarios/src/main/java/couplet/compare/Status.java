package couplet.compare;

import java.util.Locale;

/** How a strategy fared, best first. */
enum Status {
  /** It completed, close to the reference run. */
  ACCURATE,
  /** It completed, too far from the reference run. */
  INACCURATE,
  /** It took too many solver calls. */
  STOPPED,
  /** It diverged, stalled or failed for another numerical reason. */
  FAILED,
  /** Something threw an unexpected exception. */
  LOST,
  /** It does not fit the scenario. */
  REFUSED;

  String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
