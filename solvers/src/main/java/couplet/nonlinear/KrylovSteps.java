package couplet.nonlinear;

import couplet.linalg.SparseMatrix;
import couplet.linalg.Workers;
import couplet.linalg.krylov.MatrixGmres;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Gives {@link Newton} inexact corrections by GMRES, in the place of factors. The preconditioner
 * outlives its Jacobian until the iterations that it has wasted would have paid for a new one. If
 * even a new one is slow, it is tried against the other {@link Preconditioners}, and gives way to
 * factors once those are cheaper or all else has failed.
 */
public final class KrylovSteps {
  /** What a new Jacobian costs, in Newton iterations. */
  public static final double COST = 2;

  /** Newton's method sees what a correction lacks, and makes up for it with the next. */
  private static final double FORCING = 1e-2;

  /** A correction with a larger residual says too little about the error. */
  private static final double USABLE = 0.05;

  /** The residual that is left is measured against at most so many times the load. */
  private static final double GROWTH = 5;

  private static final int MAX_ITERATIONS = 400;

  /** The same, while there is something else to try. */
  private static final int PATIENCE = 100;

  /** What a new preconditioner costs, in GMRES iterations. */
  private static final int BUILD_COST = 30;

  /** A preconditioner that needs more iterations is compared with the others. */
  private static final int SLOW = 25;

  private final Function<SparseMatrix, Optional<UnaryOperator<double[]>>> builder;
  private final Workers workers;
  private final double heap;
  private @Nullable UnaryOperator<double[]> inverse;
  private @Nullable MatrixGmres gmres;
  private SparseMatrix matrix = SparseMatrix.zero(0, 0);
  private boolean linear;

  /** Whether the Jacobian is newer than the preconditioner, and nothing has been solved with it. */
  private boolean untried;

  /** Whether the preconditioner was built from the Jacobian in use. */
  private boolean matched;

  /** The most iterations that a solve took while it was. */
  private int pace;

  private int wasted;

  // What the participant offered last. The offer itself would keep an old Jacobian alive.
  private int choices = 1;
  private boolean mayFactor;
  private boolean lenient;
  private String remedy = "";

  // What has been learnt since the last reset.
  private FactorBudget budget;
  private int choice;
  private int slow = SLOW;
  private boolean givenWay;
  private int lastIterations;

  /** Takes the source of preconditioners, which may decline. */
  public KrylovSteps(
      Function<SparseMatrix, Optional<UnaryOperator<double[]>>> builder, Workers workers) {
    this(builder, workers, FactorBudget.heap());
  }

  KrylovSteps(
      Function<SparseMatrix, Optional<UnaryOperator<double[]>>> builder,
      Workers workers,
      double heap) {
    this.builder = builder;
    this.workers = workers;
    this.heap = heap;
    budget = new FactorBudget(workers, heap);
  }

  /**
   * Takes a new Jacobian, and tells whether there is a preconditioner for it.
   *
   * @param constant whether it is the matrix of a linear residual
   */
  public boolean accept(SparseMatrix jacobian, boolean constant) {
    if (givenWay) {
      return false;
    }
    linear = constant;
    follow(jacobian);
    if (inverse == null || wasted > BUILD_COST) {
      build();
    }
    return inverse != null;
  }

  /** Takes a new Jacobian, and keeps the preconditioner until a solve finds it poor. */
  public void follow(SparseMatrix jacobian) {
    matrix = jacobian;
    gmres = null;
    untried = true;
    matched = false;
  }

  private void build() {
    forget();
    matched = true;
    offer()
        .ifPresent(
            offer -> {
              choices = offer.count();
              mayFactor = offer.mayFactor();
              remedy = offer.remedy();
              lenient = offer.isLenient();
              choice = Math.min(choice, choices - 1);
              inverse = offer.build(choice);
            });
  }

  private Optional<Preconditioners> offer() {
    return builder.apply(matrix).map(Preconditioners::of);
  }

  /** Has the next Jacobian get a preconditioner of its own. */
  public void forget() {
    inverse = null;
    untried = false;
    pace = 0;
    wasted = 0;
  }

  /**
   * Forgets the counted work and the choices that it led to, as a resumed run has. Tells whether
   * the first choice had been left, so that what was built from another must go too.
   */
  public boolean reset() {
    boolean strayed = givenWay || choice != 0;
    budget = new FactorBudget(workers, heap);
    choice = 0;
    slow = SLOW;
    givenWay = false;
    if (strayed) {
      forget();
    }
    return strayed;
  }

  /** Whether anything could take the place of the preconditioner. */
  public boolean hasAlternatives() {
    return choices > 1 || mayFactor;
  }

  /** Applies the preconditioner alone. */
  public double[] precondition(double[] residual) {
    return Objects.requireNonNull(inverse).apply(residual);
  }

  /** Those of the last solve. */
  public int lastIterations() {
    return lastIterations;
  }

  /**
   * Applies the inverse of the Jacobian, roughly. Empty if this Jacobian and all later ones are to
   * be factored.
   *
   * @param elsewhere how often the preconditioner has been applied alone since the last solve
   * @throws NewtonFailure if GMRES does not converge, and factors are not allowed or do not fit
   */
  public Optional<double[]> solve(double[] residual, int elsewhere) {
    MatrixGmres.Result result = iterateOrRebuild(residual);
    lastIterations = result.iterations();
    // One that ran out would have needed far more.
    int work = converged(result) ? result.iterations() : MAX_ITERATIONS;
    budget.spend(work + elsewhere, 1 + (double) elsewhere / work);
    if (mayFactor && budget.factorsPay(matrix, linear)) {
      return giveWay();
    }
    if (hasAlternatives() && (!converged(result) || (matched && result.iterations() > slow))) {
      result = compare(residual, result);
      lastIterations = result.iterations();
    }
    if (matched) {
      pace = Math.max(pace, result.iterations());
    }
    wasted += Math.max(0, result.iterations() - pace);
    if (result.reduction() <= USABLE) {
      return Optional.of(result.solution());
    }
    if (mayFactor && budget.factorsFit(matrix)) {
      return giveWay();
    }
    wasted = BUILD_COST + 1;
    throw failure(result);
  }

  private MatrixGmres.Result iterateOrRebuild(double[] residual) {
    boolean trial = untried;
    untried = false;
    int most =
        hasAlternatives() ? Math.min(MAX_ITERATIONS, Math.max(PATIENCE, slow)) : MAX_ITERATIONS;
    UnaryOperator<double[]> old = Objects.requireNonNull(inverse);
    MatrixGmres.Result result = iterate(old, residual, trial ? pace + BUILD_COST : most);
    if (converged(result) || !(trial || (!matched && hasAlternatives()))) {
      return result;
    }
    build();
    if (inverse == null) {
      inverse = old;
    }
    return iterate(inverse, residual, most);
  }

  /**
   * Gives each other choice as many iterations as the best has needed, and keeps the best. If none
   * converges, the one that came nearest gets the full number.
   */
  private MatrixGmres.Result compare(double[] residual, MatrixGmres.Result present) {
    MatrixGmres.Result best = present;
    int incumbent = choice;
    Optional<Preconditioners> offer = choices > 1 ? offer() : Optional.empty();
    for (int other = 0; offer.isPresent() && other < offer.get().count(); other++) {
      if (other != incumbent && !(converged(best) && best.iterations() <= SLOW)) {
        UnaryOperator<double[]> rival = offer.get().build(other);
        MatrixGmres.Result result =
            iterate(rival, residual, converged(best) ? best.iterations() - 1 : PATIENCE);
        if (converged(result)
            || Double.compare(result.reduction(), best.reduction()) < 0 && !converged(best)) {
          best = result;
          inverse = rival;
          choice = other;
          pace = 0;
        }
      }
    }
    if (!converged(best) && best.iterations() < MAX_ITERATIONS) {
      best = iterate(Objects.requireNonNull(inverse), residual, MAX_ITERATIONS);
    }
    slow = Math.max(SLOW, 2 * best.iterations());
    return best;
  }

  /**
   * Has later Jacobians factored if that costs no more than a GMRES solve that fails, and tells
   * whether.
   */
  public boolean yieldToCheapFactors() {
    if (mayFactor && !givenWay && budget.factorsCostLess(matrix, MAX_ITERATIONS)) {
      giveWay();
    }
    return givenWay;
  }

  private Optional<double[]> giveWay() {
    forget();
    givenWay = true;
    gmres = null;
    matrix = SparseMatrix.zero(0, 0);
    return Optional.empty();
  }

  private NewtonFailure failure(MatrixGmres.Result result) {
    String what =
        Double.isFinite(result.reduction())
            ? String.format(
                Locale.ROOT,
                "GMRES left %.1e of the residual after %d iterations.",
                result.reduction(),
                result.iterations())
            : "the preconditioner of GMRES broke down.";
    return NewtonFailure.withRemedy(
        Stream.of(
                what,
                remedy,
                mayFactor ? budget.remedy(matrix) : "",
                "Check also that the boundary conditions hold it in every direction.")
            .filter(sentence -> !sentence.isEmpty())
            .collect(Collectors.joining(" ")));
  }

  private static boolean converged(MatrixGmres.Result result) {
    return result.reduction() <= FORCING;
  }

  private MatrixGmres.Result iterate(
      UnaryOperator<double[]> preconditioner, double[] residual, int limit) {
    if (gmres == null) {
      gmres = new MatrixGmres(matrix, workers);
    }
    return gmres.solve(
        residual, preconditioner, FORCING, limit, lenient ? Double.POSITIVE_INFINITY : GROWTH);
  }
}
