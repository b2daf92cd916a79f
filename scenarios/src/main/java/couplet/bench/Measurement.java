package couplet.bench;

import java.lang.management.ManagementFactory;
import java.util.function.LongSupplier;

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

  /** Returns the least processor time that this thread takes in several runs. */
  static double fastest(int repeats, Runnable work) {
    return fastest(repeats, ManagementFactory.getThreadMXBean()::getCurrentThreadCpuTime, work);
  }

  /** Returns the shortest time of several runs: other load on the machine only ever adds to it. */
  static double fastest(int repeats, LongSupplier nanoseconds, Runnable work) {
    long fastest = Long.MAX_VALUE;
    for (int i = 0; i < repeats; i++) {
      long start = nanoseconds.getAsLong();
      work.run();
      fastest = Math.min(fastest, nanoseconds.getAsLong() - start);
    }
    return 1e-9 * fastest;
  }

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
