package couplet.mapping;

import couplet.fem.Quadrature;
import couplet.linalg.SparseMatrix;
import couplet.participant.Grid;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The load that a mapping makes of a uniform pressure on both sides of a thin body. The true loads
 * of the two sides cancel, so a small error of either is all that bends it.
 */
final class FalseLoad {
  /** At this share, an atmosphere bends the body as a pascal on one side does. */
  private static final double NOTABLE = 1e-5;

  /** A body is thin if this share of its size leads from one face nearer to the opposite one. */
  private static final double THIN = 0.1;

  private static final int DEPTHS = 12;
  private static final int SAMPLES = 64;

  /** The cosine between the normals of opposite faces is below this. */
  private static final double OPPOSITE = -0.8;

  private FalseLoad() {}

  /**
   * Warns if it is notable.
   *
   * @param wall the sender of the forces, whose normals point into the body
   * @param weights from the sender to the receiver
   */
  static void check(DeclaredMapping mapping, Footprint wall, Footprint body, SparseMatrix weights) {
    if (!CellTree.isBoundary(wall.grid())
        || !CellTree.isBoundary(body.grid())
        || wall.grid().dimension() != body.grid().dimension()
        || !enclosesThinBody(wall)) {
      return;
    }
    double share = share(wall, body, weights);
    if (share > NOTABLE) {
      boolean mortar = mapping.method() instanceof MortarMapping;
      mapping
          .block()
          .warn(
              "false-load",
              String.format(
                  Locale.ROOT,
                  "%s is thin and loaded from both sides, and on these grids the mapping \"%s\" does not balance a uniform pressure. The same pressure on both sides bends it as about %.1e of that pressure on one side would: 100000 Pa as %.0f Pa.",
                  body.name(),
                  mapping.name(),
                  share,
                  1e5 * share),
              (mortar
                      ? "Refine the curved parts of the coarser side, or give both the same nodes"
                      : "Set mapping = mortar")
                  + ". It also helps to count all pressures from the ambient one, so that they are near 0.");
    }
  }

  /** Its work on the body, bent from either end, over that of the pressure on one side. */
  private static double share(Footprint wall, Footprint body, SparseMatrix weights) {
    double[] sent = unitPressure(wall.grid());
    double[] defect =
        Points.sum(new Transfer(weights, Points.AXES).apply(sent), -1, due(wall, body, sent));
    double[] end = farthest(wall.grid(), wall.centre());
    double most = 0;
    double[] other = farthest(wall.grid(), end);
    double[] along = Points.unit(Points.sum(other, -1, end));
    for (double[] root : List.of(end, other)) {
      ToDoubleFunction<double[]> shape =
          at -> cantilever(Points.distance(at, root) / Points.distance(end, other));
      double[] work = total(defect, point -> shape.applyAsDouble(Points.of(body.grid(), point)));
      // A load along the body does not bend it.
      double[] across = Points.sum(work, -Points.dot(work, along), along);
      most = Math.max(most, Points.norm(across) / (wall.integral(shape) / 2));
    }
    return most;
  }

  /** The deflection under a uniform load, at a share of the length from the clamp. */
  private static double cantilever(double s) {
    return s * s * (6 - 4 * s + s * s);
  }

  /**
   * The body's own forces if both grids have one rim. Otherwise, those on the part that is covered.
   */
  private static double[] due(Footprint wall, Footprint body, double[] sent) {
    double[] own = unitPressure(body.grid());
    double area = wall.measure();
    // The body's normals point the other way.
    boolean oneRim =
        Points.norm(Points.sum(total(sent, point -> 1), 1, total(own, point -> 1))) < 1e-9 * area
            && Math.abs(body.measure() - area) < 0.02 * area
            && Points.distance(wall.low(), body.low()) + Points.distance(wall.high(), body.high())
                < 1e-3 * wall.size()
            && !enclosesThinBody(body);
    if (oneRim) {
      return Points.sum(new double[own.length], -1, own);
    }
    SparseMatrix mortar =
        DualProjection.between(body.grid(), wall.grid(), new Gap(Double.MAX_VALUE), false);
    return new Transfer(mortar.transposed(), Points.AXES).apply(sent);
  }

  /** The nodal forces of a unit pressure along the normals, with three components each. */
  static double[] unitPressure(Grid grid) {
    double[] forces = new double[Points.AXES * grid.pointCount()];
    for (int index = 0; index < grid.cellCount(); index++) {
      int[] points = grid.cells()[index];
      Cell cell = Cell.of(grid, index, Points.of(grid, points[0]));
      Quadrature rule = Quadrature.of(cell.type().shape(), 5);
      for (int q = 0; q < rule.size(); q++) {
        double[] normal = cell.normal(rule.points()[q]);
        double[] values = cell.values(rule.points()[q]);
        for (int k = 0; k < Points.AXES * points.length; k++) {
          forces[Points.AXES * points[k / Points.AXES] + k % Points.AXES] +=
              rule.weights()[q] * values[k / Points.AXES] * normal[k % Points.AXES];
        }
      }
    }
    return forces;
  }

  private static double[] total(double[] forces, IntToDoubleFunction weight) {
    double[] total = new double[Points.AXES];
    for (int k = 0; k < forces.length; k += Points.AXES) {
      total =
          Points.sum(
              total,
              weight.applyAsDouble(k / Points.AXES),
              Arrays.copyOfRange(forces, k, k + Points.AXES));
    }
    return total;
  }

  private static double[] farthest(Grid grid, double[] from) {
    return IntStream.range(0, grid.pointCount())
        .mapToObj(point -> Points.of(grid, point))
        .max(Comparator.comparingDouble(at -> Points.distance(at, from)))
        .orElseThrow();
  }

  /** Whether a quarter of it has an opposite face close ahead, along its normal. */
  private static boolean enclosesThinBody(Footprint wall) {
    Grid grid = wall.grid();
    CellTree cells = new CellTree(grid);
    int samples = Math.min(SAMPLES, grid.cellCount());
    double facing = 0;
    for (int sample = 0; sample < samples; sample++) {
      Cell cell = Cell.of(grid, (int) ((long) sample * grid.cellCount() / samples), wall.low());
      double[] normal = cell.normal(cell.type().shape().centre());
      double[] middle = Points.sum(wall.low(), 1, cell.position(cell.type().shape().centre()));
      boolean found =
          IntStream.range(0, DEPTHS)
              .anyMatch(
                  halvings -> {
                    CellTree.Foot foot =
                        cells.nearest(
                            Points.sum(
                                middle,
                                Math.scalb(THIN * wall.size(), -halvings),
                                Points.unit(normal)));
                    return foot.cell() >= 0
                        && Points.dot(
                                Points.unit(normal),
                                Points.unit(
                                    Cell.of(grid, foot.cell(), middle).normal(foot.reference())))
                            < OPPOSITE;
                  });
      facing += Points.norm(normal) * (found ? 3 : -1);
    }
    return facing > 0;
  }
}
