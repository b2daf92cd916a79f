package couplet.acoustics.wave;

/** The 2D second-order kernel on its own, for timing: a square of unit spacing and speed. */
public final class BareKernel {
  private final Leap leap;
  private final PlaneDifferences kernel;
  private Level now;
  private Level next;

  /** A square at rest, with this many nodes along a side, that takes steps of this size. */
  public BareKernel(int side, double step) {
    leap = new Leap(step, step, 0);
    kernel = new PlaneDifferences(side, side, 1, 1);
    now = Level.ofSize(side * side);
    next = Level.ofSize(side * side);
  }

  /** The present pressure itself, to read or to set. */
  public double[] pressure() {
    return now.pressure();
  }

  /** Takes some steps, and allocates nothing. */
  public void advance(int steps) {
    for (int step = 0; step < steps; step++) {
      kernel.advance(now, leap, next);
      Level old = now;
      now = next;
      next = old;
    }
  }
}
