package couplet.monolithic;

import couplet.nonlinear.NewtonFailure;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Newton's method with a line search, for one attempt at a step. If that stalls, it follows the
 * path r(x) = (1 - s) r(start) from s = 0 to 1, as the direct solver does.
 */
final class InexactNewton {
  /**
   * Full steps that may grow the residual. A slender solid needs some: it stretches as it turns.
   */
  private static final int BOLD_STEPS = 5;

  private static final double BOLD_GROWTH = 1e4;
  private static final double MIN_DAMPING = 1.0 / 32;
  private static final double MIN_PATH_STEP = 1.0 / 128;
  private static final double PATH_ACCURACY = 1e-3;

  /** The error that a correction leaves is never taken for less than this share of it. */
  private static final double LEAST_LEFT = 0.02;

  private final SpreadVectors vectors;
  private final SpreadSystem system;
  private final Corrector corrector;
  private final int maxIterations;

  /** The sizes of the corrections, relative to the unknowns. */
  private final List<Double> history = new ArrayList<>();

  /** The s of the root that is sought. */
  private double goal = 1;

  private int boldSteps;
  private String obstacle = "";

  /**
   * What a move did.
   *
   * @param contraction of the weighted residual
   * @param estimate the relative size of the preconditioned residual after it
   */
  private record Progress(double damping, double contraction, double estimate) {}

  InexactNewton(
      SpreadVectors vectors, SpreadSystem system, Corrector corrector, int maxIterations) {
    this.vectors = vectors;
    this.system = system;
    this.corrector = corrector;
    this.maxIterations = maxIterations;
  }

  /**
   * Finds the root, at which the system is evaluated last.
   *
   * @throws NewtonFailure if there is none to be found from POINT
   */
  CoupledSolver.Solved solve(double accuracy) {
    evaluate(Slots.POINT);
    vectors.scale(Slots.ANCHOR, 1, Slots.POINT);
    vectors.scale(Slots.FIRST_RESIDUAL, 1, Slots.RESIDUAL);
    double error;
    try {
      error = iterate(accuracy);
    } catch (NewtonFailure failure) {
      error = followPath(accuracy, failure);
    }
    return new CoupledSolver.Solved(history.size(), error, corrector.iterations());
  }

  private double followPath(double accuracy, NewtonFailure first) {
    double reached = 0;
    double stride = 0.25;
    while (history.size() < maxIterations && stride >= MIN_PATH_STEP) {
      goal = Math.min(1, reached + stride);
      try {
        vectors.scale(Slots.POINT, 1, Slots.ANCHOR);
        evaluate(Slots.POINT);
        if (goal == 1) {
          return iterate(accuracy);
        }
        iterate(PATH_ACCURACY);
        vectors.scale(Slots.ANCHOR, 1, Slots.POINT);
        reached = goal;
        stride *= 1.5;
      } catch (NewtonFailure failure) {
        stride /= 4;
      }
    }
    throw first;
  }

  /** Takes POINT to the root, and returns the estimated error that is left. */
  private double iterate(double accuracy) {
    boldSteps = BOLD_STEPS;
    double contraction = 1;
    while (history.size() < maxIterations) {
      Corrector.Correction correction = corrector.correct(contraction, accuracy);
      history.add(correction.size());
      if (!correction.solved()) {
        obstacle =
            String.format(
                Locale.ROOT,
                " GMRES left %.1e of a residual: raise coupling.krylov.max-iterations or restart, or use coupling.linear-solver = direct.",
                correction.reduction());
      }
      // A small correction from a linear solve that got nowhere proves nothing.
      boolean trusted = correction.solved() || correction.reduction() <= 0.1;
      if (trusted && correction.size() <= accuracy) {
        vectors.sum(Slots.POINT, Slots.POINT, -1, Slots.SOLUTION);
        evaluate(Slots.POINT);
        return correction.size();
      }
      Progress progress = search(correction, accuracy);
      contraction = progress.contraction();
      if (trusted && progress.damping() == 1 && contraction < 0.5) {
        double left = Math.max(LEAST_LEFT, contraction / (1 - contraction));
        double error = Math.max(left * correction.size(), progress.estimate());
        if (error <= accuracy) {
          return error;
        }
      }
    }
    throw failure("did not converge in " + history.size() + " iterations", accuracy);
  }

  /**
   * Moves POINT by the correction or a part of it. Either measure of the residual may show
   * progress.
   */
  private Progress search(Corrector.Correction correction, double accuracy) {
    for (double damping = 1; damping >= MIN_DAMPING; damping /= 2) {
      vectors.sum(Slots.TRIAL, Slots.POINT, -damping, Slots.SOLUTION);
      try {
        evaluate(Slots.TRIAL);
      } catch (NewtonFailure impossible) {
        obstacle = " On the way, " + impossible.explanation();
        continue;
      }
      double contraction = vectors.norm(Slots.RESIDUAL) / correction.residual();
      double estimate = corrector.estimate(correction.scales());
      double best = Math.min(contraction, estimate / correction.estimate());
      if (best < 1 - damping / 4 || (best < BOLD_GROWTH && boldSteps-- > 0)) {
        vectors.scale(Slots.POINT, 1, Slots.TRIAL);
        return new Progress(damping, contraction, estimate);
      }
    }
    throw failure("stalled", accuracy);
  }

  private void evaluate(int unknowns) {
    system.evaluate(unknowns);
    if (goal < 1) {
      vectors.sum(Slots.RESIDUAL, Slots.RESIDUAL, goal - 1, Slots.FIRST_RESIDUAL);
    }
  }

  private NewtonFailure failure(String what, double accuracy) {
    return NewtonFailure.shortOf(what, accuracy, history, obstacle);
  }
}
