package couplet.monolithic;

/**
 * How much more an error in one block's equations moves the other blocks' fields than its own. In a
 * very short step a wall hardly moves, so an error that is nothing against its displacement is a
 * large velocity and pressure in the fluid. GMRES would leave such errors unless they weigh more.
 */
final class Leverage {
  /** The linear solves have digits to spare for so much. */
  private static final double HARMLESS = 30;

  /** For each block, the response of every field to errors as large as the block's terms. */
  private double[][] responses = new double[0][];

  void note(double[][] byBlock) {
    responses = byBlock;
  }

  /**
   * The scales for the weights of the residual: smaller for a block with leverage.
   *
   * @param starts where each block's fields start, and where the last one's end
   */
  double[] tightened(double[] scales, int[] starts) {
    double[] tightened = scales.clone();
    for (int block = 0; block < responses.length; block++) {
      double own = 1;
      double all = 1;
      for (int field = 0; field < scales.length; field++) {
        double gain = responses[block][field] / scales[field];
        if (Double.isFinite(gain)) {
          all = Math.max(all, gain);
          own = field >= starts[block] && field < starts[block + 1] ? Math.max(own, gain) : own;
        }
      }
      double leverage = all / own;
      for (int field = starts[block]; leverage > HARMLESS && field < starts[block + 1]; field++) {
        tightened[field] /= leverage;
      }
    }
    return tightened;
  }
}
