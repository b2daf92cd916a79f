package couplet.bench;

import couplet.Couplet;
import couplet.run.RunResult;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.function.LongSupplier;

/** How the benchmarks take times. All are in seconds. */
final class Timing {
  private Timing() {}

  /** The least processor time that this thread takes in several runs. */
  static double fastest(int repeats, Runnable work) {
    return fastest(repeats, ManagementFactory.getThreadMXBean()::getCurrentThreadCpuTime, work);
  }

  /** The shortest time of several runs: other load on the machine only ever adds to it. */
  static double fastest(int repeats, LongSupplier nanoseconds, Runnable work) {
    long fastest = Long.MAX_VALUE;
    for (int i = 0; i < repeats; i++) {
      long start = nanoseconds.getAsLong();
      work.run();
      fastest = Math.min(fastest, nanoseconds.getAsLong() - start);
    }
    return 1e-9 * fastest;
  }

  static double median(double[] values) {
    return Arrays.stream(values).sorted().toArray()[values.length / 2];
  }

  /** Runs a scenario, whose times count only if it reaches its end. */
  static RunResult completed(Couplet scenario) {
    RunResult result = scenario.run();
    if (result.status() != RunResult.Status.COMPLETED) {
      throw new IllegalStateException(result.message());
    }
    return result;
  }
}
