package couplet.nonlinear;

import couplet.linalg.Vectors;
import couplet.linalg.Workers;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Newton's method that factors rarely.
 *
 * <p>Factors are kept from one solve to the next, helped by secant updates, until the iterations
 * that they have wasted would have paid for new ones. Progress is judged by the size of
 * corrections, not of residuals (Deuflhard, Newton Methods for Nonlinear Problems, 2004). If a line
 * search cannot make progress, the solver starts again from the present state, and then turns to
 * {@link Homotopy}.
 */
public final class Newton {
  /** An attempt that needs more than this is given up for the path. */
  private static final int ATTEMPT_ITERATIONS = 60;

  /** Factors are renewed at once when an iteration shrinks the correction by less than this. */
  private static final double SLOW = 0.6;

  /** The digits that an iteration on good factors gains. Gaining fewer counts as waste. */
  private static final double GOOD_DIGITS = 1.5;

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

  /**
   * Factors of a step that was shorter by more than this have too much inertia. They shrink the
   * slowest errors so little that the iteration seems to have converged.
   */
  private static final double STEP_GROWTH = 1.9;

  /**
   * A guess with a larger correction is compared with the present state, which must beat it by a
   * margin.
   */
  private static final double FAR_GUESS = 0.25;

  private static final double BETTER_GUESS = 0.8;

  /** After comparisons in vain, up to so many steps go without one. */
  private static final int LONGEST_PAUSE = 7;

  private static final double FINEST_GOAL = 1e-15;
  private static final int INSISTENCE = 4;

  private final NonlinearSystem system;
  private final int maxIterations;
  private final FieldMeasure measure;

  /** The iterations that the factors may still waste. They are renewed once it is used up. */
  private double credit;

  // The steps between comparisons of a guess with the present state, and those left until the next.
  private int pause;
  private int waiting;

  /** Whether this solve has started from the present state. */
  private boolean triedPresent;

  private double stepSize;
  private double factoredStepSize;

  /**
   * A root.
   *
   * @param iterations the corrections that were computed
   * @param residual the estimated error that is left, relative to the unknowns
   */
  public record Root(double[] unknowns, int iterations, double residual) {}

  /** Creates the solver, which gives up after so many iterations in one solve. */
  public Newton(NonlinearSystem system, int maxIterations, Workers workers) {
    measure = new FieldMeasure(system, workers);
    this.system = system;
    this.maxIterations = maxIterations;
  }

  /** Forgets all that earlier solves left. */
  public void reset() {
    credit = 0;
    pause = 0;
    waiting = 0;
    measure.reset();
  }

  /**
   * Finds the root, at which the system is evaluated last. It makes at least one correction.
   *
   * @param accuracy the error that each field may keep, relative to its size
   * @param guessed whether the start is a step's first guess, not an earlier solution of that step
   * @param stepSize zero in a steady solve
   * @throws NewtonFailure if there is no root to be found from this start
   */
  public Root solve(double[] start, double accuracy, boolean guessed, double stepSize) {
    measure.fields().begin(stepSize);
    this.stepSize = stepSize;
    triedPresent = false;
    if (stepSize > STEP_GROWTH * factoredStepSize) {
      credit = 0;
    }
    Corrections corrections = new Corrections(maxIterations, accuracy);
    try {
      return attempt(start, corrections, guessed);
    } catch (NewtonFailure direct) {
      system.attemptFailed();
      try {
        return recover(start, corrections, direct);
      } catch (NewtonFailure failure) {
        credit = 0;
        throw failure;
      }
    }
  }

  private Root attempt(double[] start, Corrections corrections, boolean guessed) {
    double[] residual;
    try {
      residual = system.residual(start);
    } catch (NewtonFailure impossible) {
      // In time, only the extrapolation may be at fault.
      throw stepSize > 0 ? impossible : NewtonFailure.withRemedy(impossible.explanation());
    }
    if (!Vectors.finite(residual)) {
      throw NewtonFailure.withRemedy(
          "its equations are not finite. Check for a boundary value, load or input that is NaN or infinite.");
    }
    return new Iteration(start, residual, corrections, true).run(guessed);
  }

  /** A step in time starts again from the present state. Then comes the path. */
  private Root recover(double[] start, Corrections corrections, NewtonFailure direct) {
    double[] guess = stepSize > 0 ? system.present().orElse(start) : start;
    NewtonFailure failure = direct;
    if (!Arrays.equals(guess, start) && !triedPresent && corrections.anyLeft()) {
      credit = 0;
      triedPresent = true;
      try {
        return attempt(guess, corrections, true);
      } catch (NewtonFailure again) {
        credit = 0;
        failure = direct.namesRemedy() ? again : direct;
      }
    }
    return Homotopy.reach(
        origin ->
            new NewtonPath(
                system,
                measure,
                origin == Homotopy.Origin.ZERO ? new double[guess.length] : guess,
                from -> finish(from, corrections)),
        measure.norms(guess),
        corrections,
        stepSize == 0,
        failure);
  }

  /** Ends a path, with whole Jacobians. */
  private Root finish(double[] from, Corrections corrections) {
    credit = 0;
    Iteration iteration = new Iteration(from, system.residual(from), corrections, false);
    iteration.letDowns = LET_DOWNS;
    return iteration.run(false);
  }

  /** Where the factors were made. */
  private enum Factored {
    BEFORE_THE_ATTEMPT,
    ON_THE_WAY,
    AT_THE_POINT
  }

  /** One attempt at the root. */
  private final class Iteration {
    private final double accuracy;
    private final Corrections corrections;
    private final LineSearch search = new LineSearch();

    private final SecantUpdates secants = new SecantUpdates(measure.stretches());

    private double[] point;
    private double[] residual;
    private double[] correction = new double[0];
    private Factored factored = Factored.BEFORE_THE_ATTEMPT;

    /** How often factors made in this attempt have proved too poor. */
    private int letDowns;

    private int patience = PATIENCE;

    /** The norm of each field's first correction, if the start was a guess. */
    private double[] guessErrors = new double[0];

    /** The last contraction on the fields' own scales, which alone tells the error that is left. */
    private double slowest;

    /** Whether the point is still the start of the solve. */
    private boolean atStart;

    Iteration(double[] point, double[] residual, Corrections corrections, boolean atStart) {
      this.point = point;
      this.residual = residual;
      this.atStart = atStart;
      accuracy = corrections.accuracy();
      this.corrections = corrections;
    }

    /** A Jacobian that has no inverse at some point on the way says nothing about the root's. */
    Root run(boolean guessed) {
      try {
        return iterate(guessed);
      } catch (NewtonFailure failure) {
        if (atStart || !failure.namesRemedy()) {
          throw failure;
        }
        corrections.hinderedBy(failure);
        throw corrections.stalled();
      }
    }

    private Root iterate(boolean guessed) {
      if (credit <= 0) {
        renew();
      } else {
        correction = correct(residual);
      }
      if (guessed && stepSize > 0 && !triedPresent && !system.exact() && waiting-- <= 0) {
        waiting = 0;
        reconsiderGuess();
      }
      // The error left after a correction, as a share of it. Unknown until two have been compared.
      double left = 1;
      double lastContraction = 0;
      double goal = accuracy;
      for (int iteration = 0;
          iteration < ATTEMPT_ITERATIONS && corrections.anyLeft();
          iteration++) {
        double[] move = secants.improve(correction);
        double[] next = Vectors.sum(point, 1, move);
        if (system.exact()) {
          system.residual(next);
          return new Root(next, corrections.count() + 1, 0);
        }

        double[] scales = measure.scales(point, next, accuracy, system::termSizes);
        double size =
            Math.max(measure.relative(move, scales), measure.relative(correction, scales));
        corrections.add(size);

        if (iteration == 0 && guessed && !(factored == Factored.AT_THE_POINT && system.whole())) {
          goal = Math.min(accuracy, Math.max(GUESS_REDUCTION * size, FINEST_GOAL));
        }
        if (iteration == 0 && guessed) {
          guessErrors = measure.norms(move);
        }
        if (iteration < INSISTENCE
            ? size * left <= goal && !hidesInertia(move, scales)
            : size * left <= accuracy) {
          system.residual(next);
          return new Root(next, corrections.count(), size * left);
        }
        double contraction = Math.max(advance(move, scales, size), slowest);
        left = Corrections.shareLeft(Math.max(contraction, lastContraction));
        lastContraction = contraction;
      }
      throw corrections.unconverged();
    }

    /**
     * Whether factors of another step size may leave more of some field's guess than is wanted.
     * Their inertia is off by a known share, which the contraction does not show while another
     * field has larger corrections.
     */
    private boolean hidesInertia(double[] move, double[] scales) {
      if (stepSize == factoredStepSize || guessErrors.length == 0) {
        return false;
      }
      double ratio = factoredStepSize / stepSize;
      double contraction = Math.abs(1 - ratio * ratio);
      double left =
          contraction < Corrections.TELLING_CONTRACTION ? contraction / (1 - contraction) : 1;
      double[] sizes = measure.norms(move);
      return IntStream.range(0, sizes.length)
          .anyMatch(
              field ->
                  left * sizes[field]
                      > Math.max(
                          GUESS_REDUCTION * guessErrors[field], FINEST_GOAL * scales[field]));
    }

    /**
     * Extrapolation fails where the solution changes erratically from step to step, as in a flow
     * near turbulence. A guess that is far off gives way to the present state, if that calls for a
     * smaller correction.
     */
    private void reconsiderGuess() {
      double[] next = Vectors.sum(point, 1, correction);
      double[] scales = measure.scales(point, next, accuracy, system::termSizes);
      double size = measure.relative(correction, scales);
      Optional<double[]> present = size > FAR_GUESS ? system.present() : Optional.empty();
      if (present.isEmpty() || Arrays.equals(present.get(), point)) {
        return;
      }
      try {
        double[] presentResidual = system.residual(present.get());
        double[] presentCorrection = correct(presentResidual);
        if (measure.relative(presentCorrection, scales) < BETTER_GUESS * size) {
          point = present.get();
          residual = presentResidual;
          correction = presentCorrection;
          factored = Factored.BEFORE_THE_ATTEMPT;
          triedPresent = true;
          pause = 0;
          return;
        }
      } catch (NewtonFailure impossible) {
        corrections.hinderedBy(impossible);
      }
      system.residual(point);
      pause = Math.min(LONGEST_PAUSE, 2 * pause + 1);
      waiting = pause;
    }

    /** Makes the move or a part of it, or renews the factors, and returns the contraction seen. */
    private double advance(double[] move, double[] scales, double size) {
      boolean nearRoot = size < NEAR_ROOT;
      boolean fresh = factored == Factored.AT_THE_POINT;
      boolean renewed = factored != Factored.BEFORE_THE_ATTEMPT;
      for (double damping = 1; damping >= LineSearch.MIN_DAMPING; damping /= 2) {
        double[] next = Vectors.sum(point, damping, move);
        double[] nextResidual = residual;
        double[] nextCorrection = correction;
        double contraction = Double.NaN;
        try {
          nextResidual = system.residual(next);
          nextCorrection = correct(nextResidual);
          contraction = contraction(nextCorrection, scales);
        } catch (NewtonFailure impossible) {
          corrections.hinderedBy(impossible);
        }
        boolean slow = contraction > SLOW || damping < 1;
        boolean forgiven =
            slow && damping == 1 && nearRoot && contraction < FORGIVEN_GROWTH && patience-- > 0;
        if (forgiven || search.accepts(damping, contraction, fresh)) {
          point = next;
          residual = nextResidual;
          atStart = false;
          if (slow && !forgiven) {
            letDowns += fresh || (renewed && nearRoot) ? 1 : 0;
            renew();
          } else if (credit <= 0
              && (!renewed || system.renewsCheaply())
              && size > FAR_FROM_DONE * accuracy) {
            renew();
          } else {
            secants.learn(move, correction, nextCorrection, scales);
            correction = nextCorrection;
            factored = fresh ? Factored.ON_THE_WAY : factored;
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
      throw corrections.stalled();
    }

    /**
     * A field that starts from nothing grows without limit on its own scale, so either measure may
     * show progress.
     */
    private double contraction(double[] next, double[] scales) {
      double own = measure.relative(next, scales) / measure.relative(correction, scales);
      slowest = own;
      if (own <= SLOW) {
        return own;
      }
      double[] natural = measure.fields().natural();
      double overall = measure.relative(next, natural) / measure.relative(correction, natural);
      return overall < own ? overall : own;
    }

    private void renew() {
      // If factoring throws, the old factors are gone too.
      credit = 0;
      credit = system.factor(letDowns >= LET_DOWNS);
      factoredStepSize = stepSize;
      factored = Factored.AT_THE_POINT;
      patience = PATIENCE;
      secants.clear();
      correction = correct(residual);
    }

    private double[] correct(double[] value) {
      double[] result = system.solve(value);
      Vectors.scale(result, -1);
      return result;
    }
  }
}
