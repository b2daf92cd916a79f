package couplet.reference;

/**
 * A run lacks what a statistic needs. That is a miss and no mistake, since a run may be cut short.
 */
final class Unmeasurable extends Exception {
  private static final long serialVersionUID = 1L;

  Unmeasurable(String reason) {
    super(reason);
  }
}
