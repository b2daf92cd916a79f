package couplet.transport;

import java.util.Arrays;

/** The functions of one axis at one point, by layer of a {@link Stencil}: a reusable buffer. */
final class LineFactors {
  /** A cell's two layers, and two on each side. */
  static final int MAX_LAYERS = 6;

  /** The trial functions, and then their first and second derivatives along the axis. */
  final double[][] trial = new double[3][MAX_LAYERS];

  final double[] test = new double[MAX_LAYERS];

  void clear() {
    for (double[] row : trial) {
      Arrays.fill(row, 0);
    }
    Arrays.fill(test, 0);
  }

  /** Adds the two hats, which start at a layer, to the test functions. */
  void addTestHats(int first, double place) {
    test[first] += 1 - place;
    test[first + 1] += place;
  }

  /** Adds a multiple of the hats to the trial functions. */
  void addTrialHats(int first, double place, double share) {
    trial[0][first] += share * (1 - place);
    trial[0][first + 1] += share * place;
    trial[1][first] -= share;
    trial[1][first + 1] += share;
  }
}
