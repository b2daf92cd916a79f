package couplet.fem;

import couplet.participant.Key;
import couplet.participant.Settings;

/** The choice between factors and multigrid for a participant's own equations. */
public final class LinearSolver {
  public static final Key<String> KEY =
      Key.choice("linear-solver", "auto", "direct", "multigrid")
          .doc(
              "How its own equations are solved, in a partitioned run or under the monolithic Krylov solver. Auto takes multigrid for large blocks in three dimensions.")
          .orElse("auto");

  /** The break-even of solids and meshes, which is the latest of all. */
  public static final int BREAK_EVEN = 30_000;

  private LinearSolver() {}

  /**
   * Whether to use multigrid.
   *
   * @param breakEven the number of unknowns above which it is faster in three dimensions
   */
  public static boolean multigrid(Settings settings, int dimension, int unknowns, int breakEven) {
    String choice = settings.get(KEY);
    return choice.equals("auto")
        ? dimension == 3 && unknowns > breakEven
        : choice.equals("multigrid");
  }
}
