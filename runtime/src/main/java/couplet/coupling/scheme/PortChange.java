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
 */
public record PortChange(PortId port, boolean lagged, double change, double value, double peak) {
  /** The same port, counted as unchanged. */
  PortChange unchanged() {
    return new PortChange(port, lagged, 0, value, peak);
  }
}
