package couplet.integrator;

/**
 * The weights of a generalised-alpha step of any size (Chung and Hulbert, 1993; Jansen, Whiting and
 * Hulbert, 2000).
 *
 * <p>The rate that these methods store is second-order accurate not at its own time but a lag
 * before it. With the usual constant weights a change of step size changes that lag unnoticed, and
 * costs an order. Here the weights are those that interpolate between the old and the new rate at
 * their true times; on even steps they are the usual ones.
 *
 * @param stage alpha_f: where in the step the equations hold
 * @param inertia alpha_m: the weight of the new rate at that time
 * @param gamma the weight of the new rate in the mean over the step
 * @param lag how long before the end of the step the new rate holds
 */
public record AlphaWeights(double stage, double inertia, double gamma, double lag) {
  /**
   * The weights for a step of a size, which leaves a lag of a share of it, after an earlier lag.
   */
  static AlphaWeights of(double stage, double lagShare, double size, double earlierLag) {
    double lag = lagShare * size;
    double span = size + (earlierLag - lag);
    return new AlphaWeights(
        stage, (stage * size + earlierLag) / span, (size / 2 + earlierLag) / span, lag);
  }
}
