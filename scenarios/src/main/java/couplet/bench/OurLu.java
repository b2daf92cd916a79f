package couplet.bench;

import couplet.linalg.SparseLu;
import couplet.linalg.Workers;

/** Couplet's own LU. */
record OurLu(int threads) implements Contender {
  @Override
  public String title() {
    return threads == 1 ? "Couplet" : "Couplet, " + threads + " threads";
  }

  @Override
  public Measurement measure(LinearSystem system, int repeats) {
    try (Workers workers = Workers.of(threads)) {
      SparseLu lu = new SparseLu(workers);
      double[] solution = new double[system.size()];
      double first = Measurement.fastest(1, () -> lu.factor(system.matrix()));
      double refactor = Measurement.fastest(repeats, () -> lu.factor(system.matrix()));
      double solve =
          Measurement.fastest(
              Measurement.SOLVES_PER_REPEAT * repeats,
              () -> lu.solve(system.rightSide(), solution));
      return new Measurement(first, refactor, solve, lu.factorEntries(), system.residual(solution));
    }
  }
}
