package couplet.monolithic;

import couplet.linalg.Vectors;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Restarted GMRES with a preconditioner on the right, which may change from one iteration to the
 * next (Saad, 1993). Classical Gram-Schmidt takes one round for all inner products, and a second
 * only where the first has cancelled too much.
 */
final class FlexibleGmres {
  /** Orthogonalise again once less than this share of the squared length is left. */
  private static final double CANCELLATION = 1e-4;

  private final SpreadVectors vectors;
  private final SpreadSystem system;
  private final BlockPreconditioner preconditioner;
  private final int restart;

  /**
   * What a solve came to.
   *
   * @param reduction the share of the residual that is left
   */
  record Result(int iterations, double reduction) {}

  FlexibleGmres(
      SpreadVectors vectors, SpreadSystem system, BlockPreconditioner preconditioner, int restart) {
    this.vectors = vectors;
    this.system = system;
    this.preconditioner = preconditioner;
    this.restart = restart;
  }

  /**
   * Solves J SOLUTION = RESIDUAL, with ESTIMATE as the first direction.
   *
   * @param norm of the residual
   * @param forcing the share of it that may be left
   */
  Result solve(double norm, double forcing, int maxIterations) {
    vectors.scale(Slots.SOLUTION, 0, Slots.RESIDUAL);
    if (norm == 0) {
      return new Result(0, 0);
    }
    vectors.scale(Slots.basis(0), 1 / norm, Slots.RESIDUAL);
    vectors.scale(Slots.direction(0), 1 / norm, Slots.ESTIMATE);
    int iterations = 0;
    double left = norm;
    while (true) {
      int length = Math.min(restart, maxIterations - iterations);
      Hessenberg small = cycle(left, forcing * norm, length);
      iterations += Math.max(1, small.size());
      double[] shares = small.solve();
      vectors.combine(
          Slots.SOLUTION,
          IntStream.rangeClosed(0, shares.length)
              .map(k -> k < shares.length ? Slots.direction(k) : Slots.SOLUTION)
              .toArray(),
          DoubleStream.concat(Arrays.stream(shares), DoubleStream.of(1)).toArray());
      if (small.residual() <= forcing * norm
          || small.size() < length
          || iterations >= maxIterations) {
        return new Result(iterations, small.residual() / norm);
      }
      system.multiply(Slots.basis(0), Slots.SOLUTION);
      vectors.sum(Slots.basis(0), Slots.RESIDUAL, -1, Slots.basis(0));
      left = vectors.norm(Slots.basis(0));
      if (!(left > forcing * norm)) {
        return new Result(iterations, left / norm);
      }
      vectors.scale(Slots.basis(0), 1 / left, Slots.basis(0));
      preconditioner.apply(Slots.direction(0), Slots.basis(0));
    }
  }

  private Hessenberg cycle(double norm, double goal, int length) {
    Hessenberg small = new Hessenberg(length, norm);
    for (int k = 0; k < length && small.residual() > goal; k++) {
      if (k > 0) {
        preconditioner.apply(Slots.direction(k), Slots.basis(k));
      }
      system.multiply(Slots.basis(k + 1), Slots.direction(k));
      if (!small.add(orthonormalise(k + 1))) {
        break;
      }
    }
    return small;
  }

  /** Makes a new basis vector, and returns its old self in terms of the basis. */
  private double[] orthonormalise(int index) {
    int[] basis = IntStream.rangeClosed(0, index).map(Slots::basis).toArray();
    double[] column = new double[index + 1];
    for (int pass = 0; pass < 2; pass++) {
      double[] dots = vectors.dots(basis[index], basis);
      double[] factors = new double[index + 1];
      for (int k = 0; k < index; k++) {
        column[k] += dots[k];
        factors[k] = -dots[k];
      }
      factors[index] = 1;
      vectors.combine(basis[index], basis, factors);
      double remainder = dots[index] - Vectors.dot(dots, dots, 0, index);
      column[index] = Math.sqrt(Math.max(0, remainder));
      if (remainder > CANCELLATION * dots[index]) {
        break;
      }
    }
    if (column[index] > 0) {
      vectors.scale(basis[index], 1 / column[index], basis[index]);
    }
    return column;
  }
}
