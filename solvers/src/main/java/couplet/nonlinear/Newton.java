package couplet.nonlinear;

import couplet.linalg.Vectors;
import couplet.linalg.Workers;
import couplet.linalg.lu.SingularMatrixException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Newton's method that factors rarely.
 *
 * <p>Factors are kept from one solve to the next, helped by secant updates, until the iterations
 * that they have wasted would have paid for new ones. Progress is judged by the size of
 * corrections, not of residuals (Deuflhard, Newton Methods for Nonlinear Problems, 2004). If a line
 * search cannot make progress, the solver follows the path r(x) = (1 - s) r(start) from s = 0 to 1,
 * which from rest is load stepping.
 */
public final class Newton {
  /** An attempt that needs more than this is given up for the path. */
  private static final int ATTEMPT_ITERATIONS = 60;

  /** Factors are renewed at once when an iteration shrinks the correction by less than this. */
  private static final double SLOW = 0.6;

  /** The digits that an iteration on good factors gains. Gaining fewer counts as waste. */
  private static final double GOOD_DIGITS = 1.5;

  /**
   * Full steps that may grow the correction. A slender solid needs some: it stretches as it turns.
   */
  private static final int BOLD_STEPS = 5;

  /**
   * After corrections of this relative size the equations are nearly linear. There a slow iteration
   * teaches the secant updates what the factors lack, so a few are forgiven unless they grow the
   * correction much.
   */
  private static final double NEAR_ROOT = 0.2;

  private static final int PATIENCE = 3;
  private static final double FORGIVEN_GROWTH = 4;

  /** Spent factors finish a solve, unless its corrections are still this many times too large. */
  private static final double FAR_FROM_DONE = 300;

  /**
   * The weak parts of the Jacobian are factored too once new factors have been too poor so often.
   */
  private static final int LET_DOWNS = 3;

  /**
   * In a very short step the whole change is below the accuracy, but an error in it still spoils
   * the rates. So the error of a first guess is also cut to this share, for as long as a few
   * iterations and round-off allow.
   */
  private static final double GUESS_REDUCTION = 0.01;

  private static final double FINEST_GOAL = 1e-15;
  private static final int INSISTENCE = 4;

  private static final double MIN_DAMPING = 1.0 / 32;
  private static final double MIN_PATH_STEP = 1.0 / 128;
  private static final double PATH_ACCURACY = 1e-3;

  private final NonlinearSystem system;
  private final int maxIterations;
  private final Workers workers;
  private @Nullable FieldNorms norms;

  /** The iterations that the factors may still waste. They are renewed once it is used up. */
  private double credit;

  /** The sizes of this solve's corrections, relative to the unknowns. */
  private final List<Double> history = new ArrayList<>();

  /**
   * A root.
   *
   * @param iterations the corrections that were computed
   * @param residual the estimated error that is left, relative to the unknowns
   */
  public record Root(double[] unknowns, int iterations, double residual) {}

  /** Creates the solver, which gives up after so many iterations in one solve. */
  public Newton(NonlinearSystem system, int maxIterations, Workers workers) {
    this.workers = workers;
    this.system = system;
    this.maxIterations = maxIterations;
  }

  /** Forgets all that earlier solves left. */
  public void reset() {
    credit = 0;
    norms = null;
  }

  /**
   * Finds the root, at which the system is evaluated last. It makes at least one correction.
   *
   * @param accuracy the error that each field may keep, relative to its size
   * @param guessed whether the start is a step's first guess, not an earlier solution of that step
   * @throws NewtonFailure if there is no root to be found from this start
   */
  public Root solve(double[] start, double accuracy, boolean guessed) {
    history.clear();
    double[] residual = system.residual(start);
    if (!Vectors.finite(residual)) {
      throw new NewtonFailure(
          "its equations are not finite. Check for a boundary value, load or input that is NaN or infinite.");
    }
    try {
      return new Iteration(start, residual, null, accuracy).run(guessed);
    } catch (NewtonFailure direct) {
      return followPath(start, residual, accuracy, direct);
    }
  }

  private Root followPath(double[] start, double[] first, double accuracy, NewtonFailure direct) {
    double[] point = start;
    double reached = 0;
    double stride = 0.25;
    while (history.size() < maxIterations && stride >= MIN_PATH_STEP) {
      double goal = Math.min(1, reached + stride);
      double[] offset = first.clone();
      Vectors.scale(offset, goal - 1);
      credit = 0;
      try {
        Root root =
            new Iteration(
                    point, system.residual(point), offset, goal == 1 ? accuracy : PATH_ACCURACY)
                .run(false);
        if (goal == 1) {
          return root;
        }
        point = root.unknowns();
        reached = goal;
        stride *= 1.5;
      } catch (NewtonFailure | SingularMatrixException failure) {
        stride /= 4;
      }
    }
    credit = 0;
    throw direct;
  }

  /** One attempt at the root of r(x) + offset. */
  private final class Iteration {
    private final double @Nullable [] offset;
    private final double accuracy;
    private final FieldNorms measure;
    private final SecantUpdates secants;
    private double[] point;
    private double[] residual;
    private double[] correction = new double[0];

    /** Whether the factors are those of the Jacobian at the point. */
    private boolean fresh;

    /** How often factors made in this attempt have proved too poor. */
    private int letDowns;

    /** Whether the factors were made in this attempt. */
    private boolean renewed;

    private int patience = PATIENCE;
    private int boldSteps = BOLD_STEPS;
    private String obstacle = "";

    Iteration(double[] point, double[] residual, double @Nullable [] offset, double accuracy) {
      this.point = point;
      this.residual = residual;
      this.offset = offset;
      this.accuracy = accuracy;
      Stretches stretches = new Stretches(system.fields(), workers);
      if (norms == null) {
        norms = new FieldNorms(system, stretches);
      }
      measure = norms;
      secants = new SecantUpdates(stretches);
    }

    Root run(boolean guessed) {
      if (credit <= 0) {
        renew();
      } else {
        correction = correct(residual);
      }
      // The error left after a correction, as a share of it. Unknown until two have been compared.
      double left = 1;
      double lastContraction = 0;
      double goal = accuracy;
      for (int iteration = 0;
          iteration < ATTEMPT_ITERATIONS && history.size() < maxIterations;
          iteration++) {
        double[] move = secants.improve(correction);
        double[] next = Vectors.sum(point, 1, move);
        if (system.exact()) {
          system.residual(next);
          return new Root(next, history.size() + 1, 0);
        }

        double[] scales = measure.scales(point, next, accuracy);
        double size =
            Math.max(measure.relative(move, scales), measure.relative(correction, scales));
        history.add(size);

        if (iteration == 0 && guessed && !(fresh && system.whole())) {
          goal = Math.min(accuracy, Math.max(GUESS_REDUCTION * size, FINEST_GOAL));
        }
        if (size * left <= (iteration < INSISTENCE ? goal : accuracy)) {
          system.residual(next);
          return new Root(next, history.size(), size * left);
        }
        double contraction = advance(move, scales, size);
        double rate = Math.max(contraction, lastContraction);
        left = rate < 0.5 ? Math.max(0.02, rate / (1 - rate)) : 1;
        lastContraction = contraction;
      }
      throw failure("did not converge in " + history.size() + " iterations");
    }

    /** Makes the move or a part of it, or renews the factors, and returns the contraction seen. */
    private double advance(double[] move, double[] scales, double size) {
      boolean nearRoot = size < NEAR_ROOT;
      for (double damping = 1; damping >= MIN_DAMPING; damping /= 2) {
        double[] next = Vectors.sum(point, damping, move);
        double[] nextResidual = residual;
        double[] nextCorrection = correction;
        double contraction = Double.NaN;
        try {
          nextResidual = system.residual(next);
          nextCorrection = correct(nextResidual);
          contraction = contraction(nextCorrection, scales);
        } catch (NewtonFailure impossible) {
          obstacle = " On the way, " + impossible.explanation();
        }
        boolean slow = contraction > SLOW || damping < 1;
        boolean forgiven =
            slow && damping == 1 && nearRoot && contraction < FORGIVEN_GROWTH && patience-- > 0;
        if (forgiven
            || contraction < 1 - damping / 4
            || (fresh && contraction < 1e4 && boldSteps-- > 0)) {
          point = next;
          residual = nextResidual;
          if (slow && !forgiven) {
            letDowns += fresh || (renewed && nearRoot) ? 1 : 0;
            renew();
          } else if (credit <= 0 && !renewed && size > FAR_FROM_DONE * accuracy) {
            renew();
          } else {
            secants.learn(move, correction, nextCorrection, scales);
            correction = nextCorrection;
            fresh = false;
            credit -= Math.max(0, 1 + StrictMath.log10(contraction) / GOOD_DIGITS);
          }
          return contraction;
        }
        if (!fresh || !system.whole()) {
          letDowns += fresh ? LET_DOWNS : 0;
          residual = system.residual(point);
          renew();
          return 1;
        }
      }
      throw failure("stalled");
    }

    /**
     * A field that starts from nothing grows without limit on its own scale, so either measure may
     * show progress.
     */
    private double contraction(double[] next, double[] scales) {
      double own = measure.relative(next, scales) / measure.relative(correction, scales);
      if (own <= SLOW) {
        return own;
      }
      double[] natural = measure.naturalScales();
      double overall = measure.relative(next, natural) / measure.relative(correction, natural);
      return overall < own ? overall : own;
    }

    private void renew() {
      // If factoring throws, the old factors are gone too.
      credit = 0;
      credit = system.factor(letDowns >= LET_DOWNS);
      fresh = true;
      renewed = true;
      patience = PATIENCE;
      secants.clear();
      correction = correct(residual);
    }

    private double[] correct(double[] value) {
      double[] result = system.solve(offset == null ? value : Vectors.sum(value, 1, offset));
      Vectors.scale(result, -1);
      return result;
    }

    private NewtonFailure failure(String what) {
      credit = 0;
      return NewtonFailure.shortOf(what, accuracy, history, obstacle);
    }
  }
}
