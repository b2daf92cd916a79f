package couplet.acoustics;

import java.util.Locale;

/** A side of a {@link UniformGrid}. A line has the first two only. */
public enum Side {
  LEFT(0, -1),
  RIGHT(0, 1),
  BOTTOM(1, -1),
  TOP(1, 1);

  private final int axis;
  private final int outward;

  Side(int axis, int outward) {
    this.axis = axis;
    this.outward = outward;
  }

  /** The axis of its normal. */
  public int axis() {
    return axis;
  }

  /** The sign of its outward normal on that axis. */
  public int outward() {
    return outward;
  }

  /** Its name in a scenario. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
