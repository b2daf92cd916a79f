package couplet.nonlinear;

import couplet.linalg.Stretches;
import couplet.linalg.Vectors;
import couplet.linalg.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Newton's method that factors rarely.
 *
 * <p>Factors are kept from one solve to the next, helped by secant updates, until the iterations
 * that they have wasted would have paid for new ones. Progress is judged by the size of
 * corrections, not of residuals (Deuflhard, Newton Methods for Nonlinear Problems, 2004). If a line
 * search cannot make progress, the solver turns to {@link Homotopy}.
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

  /** On the path, factors serve again once corrections are this small and shrink this fast. */
  private static final double NEAR_PATH = 0.02;

  private static final double FAST = 0.1;

  /**
   * Factors of a step that was shorter by more than this have too much inertia. They shrink the
   * slowest errors so little that the iteration seems to have converged.
   */
  private static final double STEP_GROWTH = 1.9;

  private static final double FINEST_GOAL = 1e-15;
  private static final int INSISTENCE = 4;

  private final NonlinearSystem system;
  private final int maxIterations;
  private final Workers workers;
  private FieldScales fields = new FieldScales();
  private @Nullable Stretches stretches;

  /** The iterations that the factors may still waste. They are renewed once it is used up. */
  private double credit;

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
    this.workers = workers;
    this.system = system;
    this.maxIterations = maxIterations;
  }

  /** Forgets all that earlier solves left. */
  public void reset() {
    credit = 0;
    fields = new FieldScales();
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
    fields.begin(stepSize);
    this.stepSize = stepSize;
    if (stepSize > STEP_GROWTH * factoredStepSize) {
      credit = 0;
    }
    Corrections corrections = new Corrections(maxIterations, accuracy);
    double[] residual = system.residual(start);
    if (!Vectors.finite(residual)) {
      throw new NewtonFailure(
          "its equations are not finite. Check for a boundary value, load or input that is NaN or infinite.");
    }
    try {
      return new Iteration(start, residual, corrections, true).run(guessed);
    } catch (NewtonFailure direct) {
      system.attemptFailed();
      try {
        return Homotopy.reach(
            origin ->
                new PathEquations(
                    origin == Homotopy.Origin.ZERO ? new double[start.length] : start, corrections),
            norms(start),
            corrections,
            stepSize == 0,
            direct);
      } catch (NewtonFailure failure) {
        credit = 0;
        throw failure;
      }
    }
  }

  /** The roots between a start and the solution, sought with whole and new Jacobians. */
  private final class PathEquations implements Homotopy.Equations<Root> {
    private final Corrections corrections;
    private final double[] firstResidual;
    private double[] reached;

    PathEquations(double[] start, Corrections corrections) {
      this.corrections = corrections;
      reached = start;
      firstResidual = system.residual(start, 0);
      fields.forget();
    }

    @Override
    public void advance(double s, Homotopy.Stride stride) {
      credit = 0;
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
        double[] scales =
            fields.of(
                norms(point), norms(next), Homotopy.PATH_ACCURACY, () -> response(terms(next)));
        double made = relative(move, scales);
        if (renew) {
          stride.add(norms(move), scales);
        }
        point = next;
        residual = residual(point, s);
        move = system.solve(residual);
        double size = relative(move, scales);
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
    public Root finish() {
      credit = 0;
      Iteration iteration = new Iteration(reached, system.residual(reached), corrections, false);
      iteration.letDowns = LET_DOWNS;
      return iteration.run(false);
    }
  }

  /** The Euclidean norm of each field. */
  private double[] norms(double[] vector) {
    return Arrays.stream(stretches().dots(List.of(vector), vector)[0]).map(Math::sqrt).toArray();
  }

  private Stretches stretches() {
    if (stretches == null) {
      stretches = new Stretches(system.fields(), workers);
    }
    return stretches;
  }

  private double relative(double[] vector, double[] scales) {
    return FieldScales.relative(norms(vector), scales);
  }

  /** That of each field to errors of these sizes, which are overwritten. */
  private double[] response(double[] errors) {
    FieldScales.scatterSigns(errors);
    return norms(system.solve(errors));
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

    private final SecantUpdates secants = new SecantUpdates(stretches());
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

        double[] scales =
            fields.of(norms(point), norms(next), accuracy, () -> response(system.termSizes(next)));
        double size = Math.max(relative(move, scales), relative(correction, scales));
        corrections.add(size);

        if (iteration == 0 && guessed && !(factored == Factored.AT_THE_POINT && system.whole())) {
          goal = Math.min(accuracy, Math.max(GUESS_REDUCTION * size, FINEST_GOAL));
        }
        if (iteration == 0 && guessed) {
          guessErrors = norms(move);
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
      double[] sizes = norms(move);
      return IntStream.range(0, sizes.length)
          .anyMatch(
              field ->
                  left * sizes[field]
                      > Math.max(
                          GUESS_REDUCTION * guessErrors[field], FINEST_GOAL * scales[field]));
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
          } else if (credit <= 0 && !renewed && size > FAR_FROM_DONE * accuracy) {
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
      double own = relative(next, scales) / relative(correction, scales);
      slowest = own;
      if (own <= SLOW) {
        return own;
      }
      double[] natural = fields.natural();
      double overall = relative(next, natural) / relative(correction, natural);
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
