package couplet.fem;

import couplet.nonlinear.FactorBudget;
import couplet.nonlinear.Preconditioners;
import couplet.participant.Defaults;
import couplet.participant.Key;
import couplet.participant.Settings;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** The choice between factors and multigrid for a participant's own equations. */
public final class LinearSolver {
  public static final Key<String> KEY =
      Key.choice("linear-solver", "auto", "direct", "multigrid")
          .doc(
              "How its own equations are solved, in a partitioned run or under the monolithic Krylov solver. Auto starts large blocks in three dimensions with multigrid, and turns to factors where those are less work or multigrid fails.")
          .orElse("auto");

  /** The number of unknowns above which a block in three dimensions starts with multigrid. */
  public static final int BREAK_EVEN = 30_000;

  /** Factors in three dimensions need about so many bytes times n^(4/3), for n unknowns. */
  private static final double FACTOR_BYTES = 450;

  private LinearSolver() {}

  /** The heap that a block in three dimensions needs with factors. */
  public static double factorBytes(double unknowns) {
    return FACTOR_BYTES * unknowns * StrictMath.cbrt(unknowns);
  }

  /**
   * Whether to start with multigrid. A run and its estimate of memory both ask here.
   *
   * @param firstBreakEven what stands for {@link #BREAK_EVEN} under the first defaults
   */
  public static boolean multigrid(
      Settings settings, int dimension, int unknowns, int firstBreakEven) {
    String choice = settings.get(KEY);
    if (!choice.equals("auto")) {
      return choice.equals("multigrid");
    }
    return dimension == 3
        && (Defaults.first(settings)
            ? unknowns > firstBreakEven
            : unknowns > BREAK_EVEN
                || !FactorBudget.fits(factorBytes(unknowns), FactorBudget.heap()));
  }

  /**
   * Offers some kinds of multigrid, and factors behind them if the settings leave that open.
   *
   * @param remedy a sentence on a key that has narrowed the kinds, or empty
   */
  public static Preconditioners offer(
      Settings settings, List<Supplier<UnaryOperator<double[]>>> kinds, String remedy) {
    if (Defaults.first(settings)) {
      return new Preconditioners(kinds.subList(0, 1), false, "Give it linear-solver = direct.")
          .lenient();
    }
    boolean auto = settings.get(KEY).equals("auto");
    return new Preconditioners(
        kinds,
        auto,
        auto
            ? remedy
            : ("Give it linear-solver = auto or direct in place of multigrid. " + remedy).strip());
  }
}
