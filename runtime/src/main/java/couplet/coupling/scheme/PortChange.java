package couplet.coupling.scheme;

import couplet.coupling.exchange.PortId;

/**
 * How an output port on a loop changed in an iteration, in 2-norms over all its samples.
 *
 * @param port the port
 * @param lagged whether its receivers were given a guess
 * @param change from that guess; without one, from the iteration before or the prediction
 * @param value the size of the new values
 * @param peak the largest size in any committed step
 * @param detail what else tells whether that change matters
 */
public record PortChange(
    PortId port, boolean lagged, double change, double value, double peak, Detail detail) {
  /**
   * The scales of a port that lie below its value.
   *
   * @param motion the part of the values that a short step must resolve; zero if it is unknown
   * @param noise a change that no iteration has been able to remove; infinite if the motion is not
   *     judged
   * @param resampling the error of moving the samples to the times of an earlier trial
   */
  public record Detail(double motion, double noise, double resampling) {}

  /** A change that is judged by the port's value alone. */
  PortChange(PortId port, boolean lagged, double change, double value, double peak) {
    this(port, lagged, change, value, peak, new Detail(0, Double.POSITIVE_INFINITY, 0));
  }

  /** The same port, counted as unchanged. */
  PortChange unchanged() {
    return new PortChange(port, lagged, 0, value, peak, detail);
  }
}
