package couplet.solid;

import couplet.fem.Tensors;

/** Hooke's law for small strains and rotations. */
record LinearElastic(double lambda, double mu) implements StressLaw {
  @Override
  public void stress(double[] gradient, double tension, double[] stress) {
    Tensors.isotropic(gradient, mu, lambda * Tensors.trace(gradient) + tension, stress);
  }

  @Override
  public void change(double[] gradientChange, double[] stressChange) {
    stress(gradientChange, 0, stressChange);
  }

  @Override
  public double dilation(double[] gradient, double[] slope) {
    Tensors.isotropic(gradient, 0, 1, slope);
    return Tensors.trace(gradient);
  }
}
