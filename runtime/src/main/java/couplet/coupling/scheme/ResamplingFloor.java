package couplet.coupling.scheme;

import java.util.List;

/**
 * Finds, in one attempt at a step, that the ports change only because a sender moves its samples in
 * time. The interpolation then errs differently in each trial, and no iteration removes that.
 */
final class ResamplingFloor {
  /** The iterations without progress that show this. */
  private static final int PATIENCE = 3;

  /** Other ports may magnify the error by this factor. */
  private static final double SPREAD = 10;

  /** A larger change, relative to a port's size, is never put down to it. */
  private static final double LOUDEST = 1e-3;

  private double error;
  private double least = Double.POSITIVE_INFINITY;
  private int idle;

  /** Whether the next iteration has come as close as the interpolation allows. */
  boolean reached(List<PortChange> changes) {
    double worst = 0;
    for (PortChange port : changes) {
      double size = Math.max(Double.MIN_NORMAL, Math.max(port.value(), port.peak()));
      error = Math.max(error, port.detail().resampling() / size);
      worst = Math.max(worst, port.change() / size);
    }
    if (!(worst < Math.min(LOUDEST, SPREAD * error))) {
      return false;
    }
    idle = worst < least ? idle : idle + 1;
    least = Math.min(least, worst);
    return idle >= PATIENCE;
  }
}
