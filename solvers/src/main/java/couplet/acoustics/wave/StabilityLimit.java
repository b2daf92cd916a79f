package couplet.acoustics.wave;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The longest stable step of leapfrog: exact in a uniform plane medium, and safe in any other. */
final class StabilityLimit {
  /** Gershgorin's bound on the second difference, wherever areas do not change along the axis. */
  private static final double PLANE = 4;

  private static final int SWEEPS = 30;

  private StabilityLimit() {}

  /** Two over the highest angular frequency. Damping does not lower it. */
  static double of(Medium medium, boolean compact, double sineGordon) {
    double sum = 0;
    for (int axis = 0; axis < medium.grid.dimension(); axis++) {
      double second = medium.revolved && axis == 1 ? radial(medium) : PLANE;
      double spacing = medium.grid.spacing(axis);
      sum += (compact ? CompactDifferences.symbol(second) : second) / (spacing * spacing);
    }
    double fastest =
        IntStream.range(0, medium.grid.nodeCount())
            .mapToDouble(medium::speedSquared)
            .max()
            .orElseThrow();
    return 2 / Math.sqrt(fastest * sum + sineGordon);
  }

  /**
   * The power method on the absolute values. Its largest ratio bounds the eigenvalues from above in
   * every sweep (Collatz and Wielandt). A mode at the axis has 4.84.
   */
  private static double radial(Medium medium) {
    int stride = medium.stride(1);
    double[] mode = new double[medium.grid.nodeCount()];
    Arrays.fill(mode, 1);
    double bound = 0;
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      double[] next = new double[mode.length];
      bound = 0;
      for (int node = 0; node < mode.length; node++) {
        next[node] =
            medium.weightBefore(1, node) * (mode[node] + mode[Math.max(node - stride, 0)])
                + medium.weightAfter(1, node)
                    * (mode[node] + mode[Math.min(node + stride, mode.length - 1)]);
        if (mode[node] > 0) {
          bound = Math.max(bound, next[node] / mode[node]);
        }
      }
      mode = next;
    }
    return bound;
  }
}
