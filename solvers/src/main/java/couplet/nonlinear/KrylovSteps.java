package couplet.nonlinear;

import couplet.linalg.SparseMatrix;
import couplet.linalg.Workers;
import couplet.linalg.krylov.MatrixGmres;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Gives {@link Newton} inexact corrections by GMRES, in the place of factors. The preconditioner
 * outlives its Jacobian until the iterations that it has wasted would have paid for a new one.
 */
public final class KrylovSteps {
  /** What a new Jacobian costs, in Newton iterations. */
  public static final double COST = 2;

  /** Newton's method sees what a correction lacks, and makes up for it with the next. */
  private static final double FORCING = 1e-2;

  /** A correction with a larger residual says too little about the error. */
  private static final double USABLE = 0.05;

  private static final int MAX_ITERATIONS = 400;

  /** What a new preconditioner costs, in GMRES iterations. */
  private static final int BUILD_COST = 30;

  private final Function<SparseMatrix, Optional<UnaryOperator<double[]>>> builder;
  private final Workers workers;
  private @Nullable UnaryOperator<double[]> inverse;
  private @Nullable MatrixGmres gmres;

  /** A Jacobian that is newer than the preconditioner, until the first solve with it. */
  private @Nullable SparseMatrix untried;

  /** Whether the preconditioner was built from the Jacobian in use. */
  private boolean matched;

  /** The most iterations that a solve took while it was. */
  private int pace;

  private int wasted;

  /** Takes the source of preconditioners, which may decline. */
  public KrylovSteps(
      Function<SparseMatrix, Optional<UnaryOperator<double[]>>> builder, Workers workers) {
    this.builder = builder;
    this.workers = workers;
  }

  /** Takes a new Jacobian, and tells whether there is a preconditioner for it. */
  public boolean accept(SparseMatrix jacobian) {
    untried = jacobian;
    matched = false;
    if (inverse == null || wasted > BUILD_COST) {
      build(jacobian);
    }
    gmres = inverse == null ? null : new MatrixGmres(jacobian, workers);
    return inverse != null;
  }

  private void build(SparseMatrix jacobian) {
    forget();
    inverse = builder.apply(jacobian).orElse(null);
    matched = true;
  }

  /** Has the next Jacobian get a preconditioner of its own. */
  public void forget() {
    inverse = null;
    untried = null;
    pace = 0;
    wasted = 0;
  }

  /**
   * Applies the inverse of the Jacobian, roughly.
   *
   * @throws NewtonFailure if GMRES does not converge
   */
  public double[] solve(double[] residual) {
    SparseMatrix newer = untried;
    untried = null;
    MatrixGmres.Result result =
        iterate(residual, newer == null ? MAX_ITERATIONS : pace + BUILD_COST);
    if (newer != null && !(result.reduction() <= FORCING)) {
      UnaryOperator<double[]> old = inverse;
      build(newer);
      // There are no factors to turn to in the middle of a solve.
      inverse = inverse == null ? old : inverse;
      result = iterate(residual, MAX_ITERATIONS);
    }
    if (matched) {
      pace = Math.max(pace, result.iterations());
    }
    wasted += Math.max(0, result.iterations() - pace);
    if (!(result.reduction() <= USABLE)) {
      wasted = BUILD_COST + 1;
      throw new NewtonFailure(
          String.format(
              Locale.ROOT,
              "GMRES with multigrid left %.1e of the residual after %d iterations. Check that the boundary conditions hold it in every direction, or give it linear-solver = direct.",
              result.reduction(),
              result.iterations()));
    }
    return result.solution();
  }

  private MatrixGmres.Result iterate(double[] residual, int limit) {
    return Objects.requireNonNull(gmres)
        .solve(residual, Objects.requireNonNull(inverse), FORCING, limit);
  }
}
