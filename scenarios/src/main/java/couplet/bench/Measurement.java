package couplet.bench;

/**
 * What one code achieved on one system. Times are in seconds.
 *
 * @param first the analysis and the first factorisation
 * @param entries the values stored for L and U
 * @param residual as {@link LinearSystem#residual} gives it
 */
record Measurement(double first, double refactor, double solve, long entries, double residual) {
  /** As in the native drivers. */
  static final int SOLVES_PER_REPEAT = 5;

  /** Combines two rounds of one code. */
  Measurement best(Measurement other) {
    return new Measurement(
        Math.min(first, other.first),
        Math.min(refactor, other.refactor),
        Math.min(solve, other.solve),
        entries,
        Math.max(residual, other.residual));
  }
}
