package couplet.coupling.scheme;

import java.util.List;

/**
 * Holds the guesses of one attempt at a step against their ports' motion. In a short step a value
 * hardly changes, so any guess is close to it. But a receiver may answer its second derivative, as
 * an added mass does, and that is wrong by the guess's error over the motion.
 */
final class MotionRule {
  /** An iteration that does not gain this factor on the best one so far makes no progress. */
  private static final double PROGRESS = 0.99;

  /** So many iterations without progress show noise, or fewer among the last digits. */
  private static final int PATIENCE = 5;

  private static final int PATIENCE_AT_ROUND_OFF = 2;

  /** When the iterations have run out, a guess may be off by this share of its motion. */
  private static final double LAST_RESORT = 1e-2;

  private final Convergence convergence;
  private double leastExcess = Double.POSITIVE_INFINITY;
  private int idle;

  /** What an iteration has reached. */
  enum Verdict {
    RESOLVED,
    AT_NOISE,
    UNRESOLVED
  }

  MotionRule(Convergence convergence) {
    this.convergence = convergence;
  }

  /**
   * Judges an iteration whose changes are small against the ports' values.
   *
   * @param last whether no further iteration is allowed
   */
  Verdict judge(List<PortChange> changes, boolean last) {
    List<PortChange> guessed = changes.stream().filter(PortChange::lagged).toList();
    // Ports that still change pass only on the word of the guesses, which must then be closer.
    boolean vouching =
        changes.stream().anyMatch(port -> port.change() > limit(port) * port.value());
    double excess = 0;
    for (PortChange port : guessed) {
      if (port.change() > port.detail().noise()) {
        double share = Convergence.motionShare(limit(port));
        double allowed = (vouching ? Math.min(share, limit(port)) : share) * port.detail().motion();
        excess = Math.max(excess, port.change() / Math.max(allowed, port.detail().noise()));
      }
    }
    if (excess <= 1) {
      return Verdict.RESOLVED;
    }
    idle = excess < PROGRESS * leastExcess ? 0 : idle + 1;
    leastExcess = Math.min(leastExcess, excess);
    if (idle
        >= (guessed.stream().allMatch(MotionRule::inLastDigits)
            ? PATIENCE_AT_ROUND_OFF
            : PATIENCE)) {
      return Verdict.AT_NOISE;
    }
    return last && guessed.stream().allMatch(MotionRule::nearlyResolved)
        ? Verdict.RESOLVED
        : Verdict.UNRESOLVED;
  }

  private double limit(PortChange port) {
    return convergence.relativeLimit(port.port()).orElse(convergence.tolerance());
  }

  private static boolean inLastDigits(PortChange port) {
    return port.change() <= Measure.ROUND_OFF * Math.max(port.value(), port.peak());
  }

  private static boolean nearlyResolved(PortChange port) {
    return inLastDigits(port)
        || port.change() <= Math.max(port.detail().noise(), LAST_RESORT * port.detail().motion());
  }
}
