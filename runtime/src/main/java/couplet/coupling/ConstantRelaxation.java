package couplet.coupling;

import couplet.linalg.Vectors;

/** Moves a fixed share of the way from the guess to the output. */
record ConstantRelaxation(double factor) implements Accelerator {
  @Override
  public double[] next(Iterate iterate) {
    return factor == 1
        ? iterate.output()
        : Vectors.sum(iterate.guess(), factor, iterate.residual());
  }
}
