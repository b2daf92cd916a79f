package couplet.nonlinear;

import couplet.linalg.SparseMatrix;
import couplet.linalg.Workers;
import couplet.linalg.lu.FactorSize;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Counts the work of multigrid against that of factors. The unit is one entry of the factors in a
 * triangular solve. No clock is read, so a run repeats its choices.
 */
public final class FactorBudget {
  // In that unit, for each entry of the matrix.
  private static final double GMRES_ITERATION = 8;
  private static final double ORDERING = 400;

  /** Old factors need more Newton iterations than GMRES does, and each evaluates a residual. */
  private static final double EXTRA_RESIDUALS = 25;

  private static final double FLOPS_IN_A_UNIT = 25;

  /** The corrections for which the factors of a nonlinear residual serve. */
  private static final double LIFETIME = 15;

  /** Factors that only save time leave room for those of other participants. */
  private static final double HEAP_SHARE_TO_SAVE_TIME = 0.4;

  private static final double HEAP_SHARE = 0.85;

  private final Workers workers;
  private final double heap;
  private @Nullable FactorSize size;

  // Since multigrid was last ahead.
  private double iterations;
  private double solves;

  FactorBudget(Workers workers, double heap) {
    this.workers = workers;
    this.heap = heap;
  }

  /** The bytes that the heap may grow to. What is free now would depend on the collector. */
  public static double heap() {
    return (double) Runtime.getRuntime().maxMemory();
  }

  /** Whether a heap has room for factors that need so many bytes. */
  public static boolean fits(double bytes, double heap) {
    return bytes <= HEAP_SHARE * heap;
  }

  /** Notes the iterations that some corrections took. */
  void spend(double iterationCount, double solveCount) {
    iterations += iterationCount;
    solves += solveCount;
  }

  /**
   * Whether multigrid has lost so much against factors as they would cost.
   *
   * @param linear whether factors would serve for ever
   */
  boolean factorsPay(SparseMatrix matrix, boolean linear) {
    double entries = matrix.nonZeros();
    double loss = entries * (GMRES_ITERATION * iterations - EXTRA_RESIDUALS * solves);
    if (size == null && loss < 3 * ORDERING * entries) {
      return false;
    }
    FactorSize factors = size(matrix);
    double factoring = factors.flops() / FLOPS_IN_A_UNIT;
    loss -= solves * (factors.entries() + (linear ? 0 : factoring / LIFETIME));
    if (loss < 0) {
      iterations = 0;
      solves = 0;
    }
    return loss > factoring + ORDERING * entries
        && factors.bytes() <= HEAP_SHARE_TO_SAVE_TIME * heap;
  }

  boolean factorsCostLess(SparseMatrix matrix, int iterationCount) {
    return size(matrix).flops() / FLOPS_IN_A_UNIT
            < GMRES_ITERATION * iterationCount * matrix.nonZeros()
        && size(matrix).bytes() <= HEAP_SHARE_TO_SAVE_TIME * heap;
  }

  boolean factorsFit(SparseMatrix matrix) {
    return fits(size(matrix).bytes(), heap);
  }

  /** What to do about factors that do not fit. */
  String remedy(SparseMatrix matrix) {
    return String.format(
        Locale.ROOT,
        "Factors would need about %.0f MB, and the heap has %.0f MB. Give Java a larger one, as in JAVA_OPTS=-Xmx%.0fg.",
        size(matrix).bytes() / 1e6,
        heap / 1e6,
        Math.ceil(size(matrix).bytes() / HEAP_SHARE / 0.9e9));
  }

  private FactorSize size(SparseMatrix matrix) {
    if (size == null) {
      size = FactorSize.of(matrix, workers);
    }
    return size;
  }
}
