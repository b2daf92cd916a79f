package couplet.linalg.krylov;

import couplet.linalg.Vectors;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Restarted GMRES with a preconditioner on the right, which may change from one iteration to the
 * next (Saad, 1993). Classical Gram-Schmidt takes one round for all inner products, and a second
 * only where the first may have left the basis too far from orthonormal.
 */
public final class Gmres {
  /** The most that inner products within the basis may be off. */
  private static final double MOST_SKEW = 1e-6;

  private final VectorSpace vectors;
  private final Operator matrix;
  private final Operator preconditioner;
  private final int restart;
  private final int firstFree;

  /**
   * About how far they may be off now. Each single pass multiplies that by the factor by which the
   * squared length has shrunk, so that mild cancellations add up too.
   */
  private double skew;

  /** A map from one vector to another, by their numbers. */
  @FunctionalInterface
  public interface Operator {
    /** The target differs from the source. */
    void apply(int target, int source);
  }

  /**
   * What a solve came to.
   *
   * @param reduction the share of the residual that is left
   */
  public record Result(int iterations, double reduction) {}

  /**
   * Creates the solver.
   *
   * @param restart the most directions that it keeps, in two vectors each
   * @param firstFree it may overwrite the vectors from this number on
   */
  public Gmres(
      VectorSpace vectors, Operator matrix, Operator preconditioner, int restart, int firstFree) {
    this.vectors = vectors;
    this.matrix = matrix;
    this.preconditioner = preconditioner;
    this.restart = restart;
    this.firstFree = firstFree;
  }

  /**
   * Solves from zero.
   *
   * @param solution the vector that is written
   * @param right the right-hand side
   * @param estimate what the preconditioner makes of that
   * @param norm that of the right-hand side
   * @param forcing the share of it that may be left
   */
  public Result solve(
      int solution, int right, int estimate, double norm, double forcing, int maxIterations) {

    vectors.scale(solution, 0, right);
    if (norm == 0) {
      return new Result(0, 0);
    }
    vectors.scale(basis(0), 1 / norm, right);
    vectors.scale(direction(0), 1 / norm, estimate);
    int iterations = 0;
    double left = norm;
    while (true) {
      int length = Math.min(restart, maxIterations - iterations);
      Hessenberg small = cycle(left, forcing * norm, length);
      iterations += Math.max(1, small.size());
      double[] shares = small.solve();
      vectors.combine(
          solution,
          IntStream.rangeClosed(0, shares.length)
              .map(k -> k < shares.length ? direction(k) : solution)
              .toArray(),
          DoubleStream.concat(Arrays.stream(shares), DoubleStream.of(1)).toArray());
      if (small.residual() <= forcing * norm
          || small.size() < length
          || iterations >= maxIterations) {
        return new Result(iterations, small.residual() / norm);
      }
      matrix.apply(basis(0), solution);
      vectors.sum(basis(0), right, -1, basis(0));
      left = vectors.norm(basis(0));
      if (!(left > forcing * norm)) {
        return new Result(iterations, left / norm);
      }
      vectors.scale(basis(0), 1 / left, basis(0));
      preconditioner.apply(direction(0), basis(0));
    }
  }

  private Hessenberg cycle(double norm, double goal, int length) {
    Hessenberg small = new Hessenberg(length, norm);
    skew = Math.ulp(1.0);
    for (int k = 0; k < length && small.residual() > goal; k++) {
      if (k > 0) {
        preconditioner.apply(direction(k), basis(k));
      }
      matrix.apply(basis(k + 1), direction(k));
      if (!small.add(orthonormalise(k + 1))) {
        break;
      }
    }
    return small;
  }

  /** Makes a new basis vector, and returns its old self in terms of the basis. */
  private double[] orthonormalise(int index) {
    int[] basis = IntStream.rangeClosed(0, index).map(this::basis).toArray();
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
      if (skew * dots[index] < MOST_SKEW * remainder) {
        skew *= dots[index] / remainder;
        break;
      }
    }
    if (column[index] > 0) {
      vectors.scale(basis[index], 1 / column[index], basis[index]);
    }
    return column;
  }

  /** The number of an orthonormal residual. */
  private int basis(int index) {
    return firstFree + 2 * index;
  }

  /** The number of the direction that the preconditioner made of it. */
  private int direction(int index) {
    return basis(index) + 1;
  }
}
