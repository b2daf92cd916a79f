package couplet.multigrid;

import couplet.linalg.SparseMatrix;
import couplet.linalg.Vectors;
import couplet.linalg.Workers;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;

/**
 * Relaxation by incomplete factors. Those of thin solids or of fast flow can be unstable, so their
 * diagonal is raised until they overshoot little, and the rest is damped.
 */
final class Smoother {
  private static final double[] SHIFTS = {0, 0.02, 0.08, 0.3, 1, 4, 16, 64};

  /** The largest eigenvalue of the preconditioned matrix that is left to damping. */
  private static final double OVERSHOOT = 2.5;

  /** What damping brings that eigenvalue down to. Relaxation diverges beyond two. */
  private static final double DAMPED = 1.6;

  private static final int POWER_STEPS = 8;

  private final FloatMatrix matrix;
  private final IncompleteLu factors;
  private final double[] residual;
  private final double damping;

  Smoother(SparseMatrix exact, double[] diagonal, Slabs slabs, Workers workers) {
    matrix = new FloatMatrix(exact, workers);
    factors = new IncompleteLu(exact, diagonal, slabs, workers);
    residual = new double[exact.rows()];
    double radius = Double.POSITIVE_INFINITY;
    for (int k = 0; k < SHIFTS.length && !(radius <= OVERSHOOT); k++) {
      if (factors.factor(exact, SHIFTS[k]) || k == SHIFTS.length - 1) {
        radius = radius(diagonal, this::precondition);
      }
    }
    damping = Math.min(1, DAMPED / radius);
  }

  private void precondition(double[] x, double[] y) {
    matrix.multiply(x, residual);
    Arrays.fill(y, 0);
    factors.addSolution(1, residual, y);
  }

  /** The largest eigenvalue of an operator, by power iteration in the norm of a diagonal. */
  static double radius(double[] diagonal, BiConsumer<double[], double[]> operator) {
    SplittableRandom random = new SplittableRandom(1);
    double[] x = new double[diagonal.length];
    Arrays.setAll(x, i -> (random.nextDouble() - 0.5) / Math.sqrt(Math.abs(diagonal[i])));
    double[] y = new double[x.length];
    double growth = norm(diagonal, x);
    for (int step = 0; step < POWER_STEPS; step++) {
      Vectors.scale(x, 1 / growth);
      operator.accept(x, y);
      growth = norm(diagonal, y);
      System.arraycopy(y, 0, x, 0, x.length);
    }
    return growth;
  }

  private static double norm(double[] diagonal, double[] x) {
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      sum += Math.abs(diagonal[i]) * x[i] * x[i];
    }
    return Math.sqrt(sum);
  }

  /** The share of the smoothest error that a sweep leaves. */
  double leaves(Nodes nodes) {
    double[] error = new double[residual.length];
    int shifts = Math.min(nodes.modeCount(), nodes.dimension());
    for (int i = 0; i < error.length; i++) {
      for (int mode = 0; mode < shifts; mode++) {
        error[i] += nodes.modes()[i * nodes.modeCount() + mode];
      }
    }
    double before = Vectors.norm(error);
    improve(new double[error.length], error);
    return Vectors.norm(error) / before;
  }

  /** Sets x to one sweep from zero. */
  void start(double[] right, double[] x) {
    Arrays.fill(x, 0);
    factors.addSolution(damping, right, x);
  }

  /** Makes one more sweep. */
  void improve(double[] right, double[] x) {
    factors.addSolution(damping, residual(right, x), x);
  }

  /** The residual, in an array that the next call reuses. */
  double[] residual(double[] right, double[] x) {
    matrix.multiplyAdd(right, -1, x, residual);
    return residual;
  }
}
