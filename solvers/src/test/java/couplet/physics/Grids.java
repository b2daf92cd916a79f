package couplet.physics;

import java.util.Arrays;
import java.util.Collections;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The {@code mesh} blocks of the tests. */
final class Grids {
  /** One cell or block without parallel sides, with the boundary names of a box. */
  private static final String SKEW =
      """
      points { a = [0, 0], b = [1, 0.1], c = [1.2, 1.1], d = [-0.1, 0.8] }
      blocks = [{ corners = a b c d, cells = [%d, %d] }]
      boundaries { bottom = a b, right = b c, top = c d, left = d a }
      """;

  private Grids() {}

  /** The unit square or cube, with so many cells along each axis. */
  static String unit(int dimension, int cells, boolean simplices) {
    return "simplices = "
        + simplices
        + ", box { from = "
        + Collections.nCopies(dimension, 0)
        + ", to = "
        + Collections.nCopies(dimension, 1)
        + ", cells = "
        + Collections.nCopies(dimension, cells)
        + " }";
  }

  /** The unit square, of quadrilaterals. */
  static String square(int cells) {
    return unit(2, cells, false);
  }

  /** Quadrilaterals none of which is a parallelogram. */
  static String skew(int cells) {
    return String.format(Locale.ROOT, SKEW, cells, cells);
  }

  /** A few unequal cells. */
  static String small(int dimension, boolean simplices) {
    return "simplices = "
        + simplices
        + "\n"
        + (dimension == 2
            ? skew(2)
            : "box { from = [0, 0, 0], to = [1.2, 1, 0.8], cells = [2, 1, 1], grading = [1.5, 1, 1] }");
  }

  /** The first components of a vector, as a list in a scenario. */
  static String vector(int dimension, String... components) {
    return Arrays.stream(components)
        .limit(dimension)
        .collect(Collectors.joining("\", \"", "[\"", "\"]"));
  }

  /** One condition on every side of a box. */
  static String allSides(int dimension, String condition) {
    return Stream.of("left", "right", "bottom", "top", "back", "front")
        .limit(2L * dimension)
        .map(side -> "boundaries." + side + " { " + condition + " }")
        .collect(Collectors.joining("\n"));
  }
}
