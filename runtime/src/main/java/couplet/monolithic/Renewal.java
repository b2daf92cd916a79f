package couplet.monolithic;

import couplet.linalg.krylov.Gmres;

/**
 * Decides when the participants build their inverses again: once the GMRES iterations that the old
 * ones have wasted would have paid for new ones.
 */
final class Renewal {
  private boolean first = true;
  private double cost;
  private double credit;

  /** The fewest iterations for a digit that these inverses have needed. */
  private double pace = Double.POSITIVE_INFINITY;

  /** Whether no inverse has been asked for yet. */
  boolean first() {
    return first;
  }

  boolean due() {
    return credit <= 0;
  }

  void demand() {
    credit = 0;
  }

  /** Notes new inverses, and their cost in iterations. */
  void renewed(double price) {
    first = false;
    cost = Math.max(1, price);
    credit = cost;
    pace = Double.POSITIVE_INFINITY;
  }

  /** The iterations after which a solve with old inverses is given up. */
  int patience(double forcing) {
    return (int) Math.ceil(2 * (pace * digits(forcing) + cost));
  }

  void note(Gmres.Result solve) {
    if (solve.iterations() > 0) {
      double digits = digits(solve.reduction());
      pace = Math.min(pace, solve.iterations() / digits);
      credit -= solve.iterations() - pace * digits;
    }
  }

  /** One more than were gained, since GMRES is slow to start. */
  private static double digits(double reduction) {
    return 1 - StrictMath.log10(reduction < 1 ? Math.max(reduction, 1e-12) : 1);
  }
}
