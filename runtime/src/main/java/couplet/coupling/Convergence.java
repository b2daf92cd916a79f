package couplet.coupling;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * The stopping rule: for each port, change relative to value.
 *
 * @param tolerance the largest relative change that passes
 */
public record Convergence(double tolerance) {
  /** The share of a value that a solve is taken to lose to round-off. */
  private static final double ROUND_OFF = 1e-12;

  /**
   * Whether every port passes. If the guesses came back unchanged, another iteration would repeat
   * this one, so the other ports need no second look.
   */
  public boolean reached(List<PortChange> changes) {
    return residual(changes) <= tolerance;
  }

  /** The largest relative change among the ports that count. */
  public double residual(List<PortChange> changes) {
    return worst(changes).map(this::relative).orElse(0.0);
  }

  /** The port with the largest relative change, among those that count. */
  Optional<PortChange> worst(List<PortChange> changes) {
    double unchanged = Math.min(tolerance, ROUND_OFF);
    boolean repeated =
        changes.stream().anyMatch(PortChange::lagged)
            && changes.stream().allMatch(port -> !port.lagged() || relative(port) <= unchanged);
    return changes.stream()
        .filter(port -> port.lagged() || !repeated)
        .max(Comparator.comparingDouble(this::relative));
  }

  /**
   * A value that passes through zero is not resolved beyond the round-off of its peak. That floor
   * never exceeds the peak, so a tolerance that arithmetic cannot meet is not met.
   */
  double relative(PortChange port) {
    if (port.change() == 0) {
      return 0;
    }
    double scale = Math.max(port.value(), port.peak() * Math.min(1, ROUND_OFF / tolerance));
    return Double.isFinite(scale) ? port.change() / scale : Double.POSITIVE_INFINITY;
  }
}
