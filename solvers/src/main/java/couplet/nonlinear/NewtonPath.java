package couplet.nonlinear;

import couplet.linalg.Vectors;
import java.util.Arrays;
import java.util.function.Function;

/** The roots between a start and the solution, sought with whole and new Jacobians. */
final class NewtonPath implements Homotopy.Equations<Newton.Root> {
  /** Factors serve again once corrections are this small and shrink this fast. */
  private static final double NEAR_PATH = 0.02;

  private static final double FAST = 0.1;

  private final NonlinearSystem system;
  private final FieldMeasure measure;
  private final Function<double[], Newton.Root> finish;
  private final double[] firstResidual;
  private double[] reached;

  NewtonPath(
      NonlinearSystem system,
      FieldMeasure measure,
      double[] start,
      Function<double[], Newton.Root> finish) {
    this.system = system;
    this.measure = measure;
    this.finish = finish;
    reached = start;
    firstResidual = system.residual(start, 0);
    measure.fields().forget();
  }

  @Override
  public void advance(double s, Homotopy.Stride stride) {
    double[] point = reached;
    double[] residual = residual(point, s);
    double[] move = residual;
    boolean renew = true;
    boolean wasFast = true;
    boolean done = false;
    while (!done) {
      if (renew) {
        system.factor(true);
        move = system.solve(residual);
      }
      double[] next = Vectors.sum(point, -1, move);
      double[] scales = measure.scales(point, next, Homotopy.PATH_ACCURACY, this::terms);
      double made = measure.relative(move, scales);
      if (renew) {
        stride.add(measure.norms(move), scales);
      }
      point = next;
      residual = residual(point, s);
      move = system.solve(residual);
      double size = measure.relative(move, scales);
      // Factors made where a slender solid was overstretched hide its bending, so one fast
      // iteration after a slow one proves nothing.
      boolean fast = size < FAST * made || size <= Homotopy.PATH_ACCURACY;
      done = wasFast && size <= Homotopy.PATH_ACCURACY;
      renew = !(fast && wasFast && made < NEAR_PATH);
      wasFast = fast;
    }
    reached = point;
  }

  /** Most of the load cancels against the first residual, but its round-off stays. */
  private double[] terms(double[] point) {
    double[] terms = system.termSizes(point);
    Arrays.setAll(terms, row -> terms[row] + Math.abs(firstResidual[row]));
    return terms;
  }

  private double[] residual(double[] point, double s) {
    return Vectors.sum(system.residual(point, s), s - 1, firstResidual);
  }

  @Override
  public Newton.Root finish() {
    return finish.apply(reached);
  }
}
