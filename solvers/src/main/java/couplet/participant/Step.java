package couplet.participant;

/**
 * The stretch of time that a trial covers.
 *
 * @param start the time of the committed state
 * @param end the time of the trial
 * @param size the step size: the same number in every step of a fixed-step run, where {@code end -
 *     start} varies by round-off; zero in a steady run, where start and end are values of a
 *     continuation's parameter
 */
public record Step(double start, double end, double size) {
  /** The only step of a steady run, and the first of a continuation. Its time is zero. */
  public static final Step STEADY = new Step(0, 0, 0);

  /** The step between two times. */
  public static Step between(double start, double end) {
    return new Step(start, end, end - start);
  }

  /** Whether time derivatives are left out. */
  public boolean steady() {
    return size == 0;
  }

  /** The time at a fraction of the step; exactly its end at one. */
  public double at(double fraction) {
    return fraction == 1 ? end : start + fraction * size;
  }
}
