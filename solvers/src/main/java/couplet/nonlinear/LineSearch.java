package couplet.nonlinear;

/** Judges the moves of one attempt at a root. A move that fails is halved and tried again. */
public final class LineSearch {
  /** The least share of a correction that is tried. */
  public static final double MIN_DAMPING = 1.0 / 32;

  private static final double BOLD_GROWTH = 1e4;

  /** Moves that may still grow the error. A slender solid needs some: it stretches as it turns. */
  private int boldMoves = 5;

  /**
   * Whether to take a move.
   *
   * @param damping its share of the correction
   * @param contraction the error after it, over the error before
   * @param current whether the derivatives are good enough to trust where the error grows
   */
  public boolean accepts(double damping, double contraction, boolean current) {
    return contraction < 1 - damping / 4
        || (current && contraction < BOLD_GROWTH && boldMoves-- > 0);
  }
}
