package couplet.monolithic;

import couplet.nonlinear.Corrections;
import couplet.nonlinear.Homotopy;
import couplet.nonlinear.LineSearch;
import couplet.nonlinear.NewtonFailure;
import java.util.Locale;

/**
 * Newton's method with a line search, for one attempt at a step. If that stalls, it turns to {@link
 * Homotopy}.
 */
final class InexactNewton {
  /** The preconditioned residual may overstate the error by this factor. */
  private static final double DOUBT = 10;

  private final SpreadVectors vectors;
  private final SpreadSystem system;
  private final Corrector corrector;
  private final Corrections corrections;

  /** Where on the path of the homotopy the root is sought. */
  private double goal = 1;

  /**
   * What a move did.
   *
   * @param contraction of the weighted residual
   * @param estimate the relative size of the preconditioned residual after it
   */
  private record Progress(double damping, double contraction, double estimate) {}

  InexactNewton(
      SpreadVectors vectors, SpreadSystem system, Corrector corrector, Corrections corrections) {
    this.vectors = vectors;
    this.system = system;
    this.corrector = corrector;
    this.corrections = corrections;
  }

  /**
   * Finds the root, at which the system is evaluated last.
   *
   * @throws NewtonFailure if there is none to be found from POINT
   */
  CoupledSolver.Solved solve(boolean steady) {
    vectors.scale(Slots.GUESS, 1, Slots.POINT);
    vectors.scale(Slots.FIRST_RESIDUAL, 0, Slots.POINT);
    double error;
    try {
      evaluate(Slots.POINT);
      error = iterate(corrections.accuracy());
    } catch (NewtonFailure failure) {
      error = recover(steady, failure);
    }
    return new CoupledSolver.Solved(corrections.count(), error, corrector.iterations());
  }

  /** A step in time starts again from the present state. Then comes the path. */
  private double recover(boolean steady, NewtonFailure direct) {
    if (!steady && corrections.anyLeft()) {
      system.keepPresent(Slots.GUESS);
      vectors.scale(Slots.POINT, 1, Slots.GUESS);
      corrector.renew();
      try {
        evaluate(Slots.POINT);
        return iterate(corrections.accuracy());
      } catch (NewtonFailure again) {
        corrector.renew();
      }
    }
    return Homotopy.reach(
        PathEquations::new, vectors.measure(Slots.GUESS), corrections, steady, direct);
  }

  /** The roots between the first guess and the solution. The last one is kept in ANCHOR. */
  private final class PathEquations implements Homotopy.Equations<Double> {
    PathEquations(Homotopy.Origin origin) {
      vectors.scale(Slots.ANCHOR, origin == Homotopy.Origin.ZERO ? 0 : 1, Slots.GUESS);
      system.evaluate(Slots.ANCHOR, 0);
      vectors.scale(Slots.FIRST_RESIDUAL, 1, Slots.RESIDUAL);
      corrector.forgetScales();
    }

    @Override
    public void advance(double s, Homotopy.Stride stride) {
      returnToAnchor(s);
      double left;
      double last = 0;
      do {
        corrector.renew();
        Corrector.Correction correction = corrector.correct(1, Homotopy.PATH_ACCURACY);
        stride.add(vectors.measure(Slots.SOLUTION), correction.scales());
        if (!trusted(correction)) {
          throw corrections.stalled();
        }
        vectors.sum(Slots.POINT, Slots.POINT, -1, Slots.SOLUTION);
        evaluate(Slots.POINT);
        // As a slender solid bends and stretches by turns, one small correction proves nothing.
        left = Corrections.shareLeft(0) * Math.max(correction.size(), last * last);
        last = correction.size();
      } while (left > Homotopy.PATH_ACCURACY);
      vectors.scale(Slots.ANCHOR, 1, Slots.POINT);
    }

    @Override
    public Double finish() {
      returnToAnchor(1);
      corrector.renew();
      return iterate(corrections.accuracy());
    }

    private void returnToAnchor(double s) {
      goal = s;
      vectors.scale(Slots.POINT, 1, Slots.ANCHOR);
      evaluate(Slots.POINT);
    }
  }

  /** A small correction from a linear solve that got nowhere proves nothing. */
  private static boolean trusted(Corrector.Correction correction) {
    return correction.solved() || correction.reduction() <= 0.1;
  }

  /** Takes POINT to the root, and returns the estimated error that is left. */
  private double iterate(double accuracy) {
    LineSearch search = new LineSearch();
    double contraction = 1;
    while (corrections.anyLeft()) {
      Corrector.Correction correction = corrector.correct(contraction, accuracy);
      corrections.add(correction.size());
      if (!correction.solved()) {
        corrections.hinderedBy(
            String.format(
                Locale.ROOT,
                "GMRES left %.1e of a residual: raise coupling.krylov.max-iterations or restart, or use coupling.linear-solver = direct.",
                correction.reduction()));
      }
      boolean trusted = trusted(correction);
      if (trusted && correction.size() <= accuracy) {
        vectors.sum(Slots.POINT, Slots.POINT, -1, Slots.SOLUTION);
        evaluate(Slots.POINT);
        // GMRES sees only the residual. It may have overlooked an error that the preconditioner
        // finds.
        if (correction.estimate() <= DOUBT * accuracy
            || corrector.estimate(correction.scales()) <= DOUBT * accuracy) {
          return correction.size();
        }
        continue;
      }
      Progress progress = move(correction, search);
      contraction = progress.contraction();
      if (trusted && progress.damping() == 1 && contraction < Corrections.TELLING_CONTRACTION) {
        double left = Corrections.shareLeft(contraction);
        double error = Math.max(left * correction.size(), progress.estimate());
        if (error <= accuracy) {
          return error;
        }
      }
    }
    throw corrections.unconverged();
  }

  /**
   * Moves POINT by the correction or a part of it. Either measure of the residual may show
   * progress.
   */
  private Progress move(Corrector.Correction correction, LineSearch search) {
    for (double damping = 1; damping >= LineSearch.MIN_DAMPING; damping /= 2) {
      vectors.sum(Slots.TRIAL, Slots.POINT, -damping, Slots.SOLUTION);
      try {
        evaluate(Slots.TRIAL);
      } catch (NewtonFailure impossible) {
        corrections.hinderedBy(impossible);
        continue;
      }
      double contraction = vectors.norm(Slots.RESIDUAL) / correction.residual();
      double estimate = corrector.estimate(correction.scales());
      double best = Math.min(contraction, estimate / correction.estimate());
      if (search.accepts(damping, best, true)) {
        vectors.scale(Slots.POINT, 1, Slots.TRIAL);
        return new Progress(damping, contraction, estimate);
      }
    }
    throw corrections.stalled();
  }

  private void evaluate(int unknowns) {
    system.evaluate(unknowns, goal);
    if (goal < 1) {
      vectors.sum(Slots.RESIDUAL, Slots.RESIDUAL, goal - 1, Slots.FIRST_RESIDUAL);
    }
  }
}
