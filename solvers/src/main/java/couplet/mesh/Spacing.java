package couplet.mesh;

/**
 * How one direction of a block is divided: into cells whose sizes form a geometric series.
 *
 * @param cells their number
 * @param grading the size of the last over the size of the first
 */
record Spacing(int cells, double grading) {
  /** Where cell {@code index} starts, from 0 to 1. */
  double start(int index) {
    if (index == 0 || index == cells || grading == 1) {
      return (double) index / cells;
    }
    double rate = StrictMath.log(grading) / (cells - 1);
    return StrictMath.expm1(rate * index) / StrictMath.expm1(rate * cells);
  }

  Spacing reversed() {
    return new Spacing(cells, 1 / grading);
  }

  /** Whether both put their points in the same places, allowing for a rounded reciprocal. */
  boolean matches(Spacing other) {
    return cells == other.cells && (cells == 1 || Math.abs(grading / other.grading - 1) < 1e-6);
  }
}
