package couplet.solid;

import couplet.fem.Tensors;

/** Hooke's law for small strains and rotations. */
record LinearElastic(double lambda, double mu) implements StressLaw {
  @Override
  public void stress(double[] gradient, double[] stress) {
    Tensors.isotropic(gradient, mu, lambda * Tensors.trace(gradient), stress);
  }

  @Override
  public void change(double[] gradientChange, double[] stressChange) {
    stress(gradientChange, stressChange);
  }
}
