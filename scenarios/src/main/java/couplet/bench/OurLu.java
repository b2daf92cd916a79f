package couplet.bench;

import couplet.linalg.Workers;
import couplet.linalg.lu.SparseLu;

/** Couplet's own LU. */
record OurLu(int threads) implements Contender {
  @Override
  public String title() {
    return threads == 1 ? "Couplet" : "Couplet, " + threads + " threads, wall clock";
  }

  @Override
  public Measurement measure(LinearSystem system, int repeats) {
    try (Workers workers = Workers.of(threads)) {
      SparseLu lu = new SparseLu(workers);
      double[] solution = new double[system.size()];
      double first = fastest(1, () -> lu.factor(system.matrix()));
      double refactor = fastest(repeats, () -> lu.factor(system.matrix()));
      double solve =
          fastest(
              Measurement.SOLVES_PER_REPEAT * repeats,
              () -> lu.solve(system.rightSide(), solution));
      return new Measurement(first, refactor, solve, lu.factorEntries(), system.residual(solution));
    }
  }

  private double fastest(int repeats, Runnable work) {
    return threads == 1
        ? Timing.fastest(repeats, work)
        : Timing.fastest(repeats, System::nanoTime, work);
  }
}
