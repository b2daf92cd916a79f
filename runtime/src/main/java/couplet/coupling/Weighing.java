package couplet.coupling;

/** An accelerator that weighs the ports against each other by their sizes. */
public interface Weighing {
  /**
   * Takes, for each port, the most that is to count as its size in the next evaluation. In a short
   * step, a displacement's whole value would let its residual vanish beside that of a force.
   */
  void limitSizes(double[] limits);
}
