package couplet.acoustics.wave;

/**
 * Second-order differences in a uniform plane medium: the five-point stencil, mirrored at the
 * sides. It gives the same bytes with vectors and without.
 */
final class PlaneDifferences implements Differences {
  /** Vector code is very slow until it is compiled, which a smaller grid would not repay. */
  private static final int FEWEST_NODES = 4096;

  private final int width;
  private final int height;
  private final double alongX;
  private final double alongY;
  private final boolean vectors;

  /**
   * For a grid with this many nodes along x and y.
   *
   * @param alongX (speed / spacing)^2, as is alongY
   */
  PlaneDifferences(int width, int height, double alongX, double alongY) {
    this(width, height, alongX, alongY, width * height >= FEWEST_NODES && hasVectors());
  }

  PlaneDifferences(int width, int height, double alongX, double alongY, boolean vectors) {
    this.width = width;
    this.height = height;
    this.alongX = alongX;
    this.alongY = alongY;
    this.vectors = vectors;
  }

  static boolean hasVectors() {
    try {
      return VectorRow.lanes() > 1;
    } catch (LinkageError moduleAbsent) {
      return false;
    }
  }

  @Override
  public void advance(Level from, Leap leap, Level to) {
    double x = leap.span() * alongX;
    double y = leap.span() * alongY;
    for (int row = 0; row < height; row++) {
      int first = row * width;
      int last = first + width - 1;
      int down = row > 0 ? -width : width;
      int up = row < height - 1 ? width : -width;
      advanceNode(from, leap, to, first, 1, 1, down, up);
      if (vectors && width - 2 >= VectorRow.lanes()) {
        VectorRow.advance(from, leap, to, first + 1, last, down, up, x, y);
      } else {
        for (int node = first + 1; node < last; node++) {
          advanceNode(from, leap, to, node, -1, 1, down, up);
        }
      }
      advanceNode(from, leap, to, last, -1, -1, down, up);
    }
  }

  /** The last four are the offsets of the neighbours. */
  private void advanceNode(
      Level from, Leap leap, Level to, int node, int left, int right, int down, int up) {
    double[] pressure = from.pressure();
    double own = pressure[node];
    double twice = own + own;
    double rate = from.rate()[node];
    double next =
        rate
            + (pressure[node + left] + pressure[node + right] - twice) * (leap.span() * alongX)
            + (pressure[node + down] + pressure[node + up] - twice) * (leap.span() * alongY);
    to.rate()[node] = next;
    to.pressure()[node] = own + (rate * leap.oldWeight() + next * leap.newWeight());
  }
}
