package couplet.mapping;

import couplet.fem.Quadrature;
import couplet.participant.Grid;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/**
 * Where a participant's side of an interface lies, and how large it is.
 *
 * @param participant its name
 * @param low the least coordinates of its points
 * @param high the greatest
 */
record Footprint(String participant, Grid grid, double[] low, double[] high) {
  private static final int DEGREE = 5;

  /** Of a grid with at least one point. */
  static Footprint of(String participant, Grid grid) {
    double[] low = Points.of(grid, 0);
    double[] high = low.clone();
    for (int point = 1; point < grid.pointCount(); point++) {
      for (int axis = 0; axis < Points.AXES; axis++) {
        low[axis] = Math.min(low[axis], grid.coordinate(point, axis));
        high[axis] = Math.max(high[axis], grid.coordinate(point, axis));
      }
    }
    return new Footprint(participant, grid, low, high);
  }

  /** The diagonal of the box around it. */
  double size() {
    return Points.distance(low, high);
  }

  double[] centre() {
    return Points.sum(low, 0.5, Points.sum(high, -1, low));
  }

  /** Its length, area or volume. */
  double measure() {
    return integral(position -> 1);
  }

  /** The integral of a function of the position over its cells. */
  double integral(ToDoubleFunction<double[]> function) {
    double sum = 0;
    for (int index = 0; index < grid.cellCount(); index++) {
      Cell cell = Cell.of(grid, index, low);
      if (cell.type().shape().dimension() > 0) {
        Quadrature rule = Quadrature.of(cell.type().shape(), DEGREE);
        for (int q = 0; q < rule.size(); q++) {
          sum +=
              rule.weights()[q]
                  * cell.density(rule.points()[q])
                  * function.applyAsDouble(Points.sum(low, 1, cell.position(rule.points()[q])));
        }
      }
    }
    return sum;
  }

  /** Its name in quotes. */
  String name() {
    return "\"" + participant + "\"";
  }

  /** A position or a shift in its space, for a message. */
  String show(double[] vector) {
    return Arrays.stream(vector, 0, grid.dimension())
        .mapToObj(value -> show(Math.abs(value) < 1e-9 * size() ? 0 : value))
        .collect(Collectors.joining(", ", "(", ")"));
  }

  /** A number with four digits at most. */
  static String show(double value) {
    return new BigDecimal(value, new MathContext(4)).stripTrailingZeros().toPlainString();
  }

  @Override
  public String toString() {
    return name() + " reaches from " + show(low) + " to " + show(high);
  }
}
