package couplet.solid;

import couplet.fem.Tensors;
import couplet.linalg.Vectors;

/** P = F S, where S is Hooke's law of the Green strain, the symmetric part of H + H'H/2. */
final class StVenantKirchhoff implements StressLaw {
  private final LinearElastic hooke;
  private final double[] deformation = new double[9];
  private final double[] transposed = new double[9];
  private final double[] secondPiola = new double[9];
  private final double[] first = new double[9];
  private final double[] second = new double[9];

  StVenantKirchhoff(double lambda, double mu) {
    hooke = new LinearElastic(lambda, mu);
  }

  @Override
  public void stress(double[] gradient, double tension, double[] stress) {
    Tensors.transpose(gradient, second);
    Tensors.multiply(second, gradient, first);
    for (int k = 0; k < 9; k++) {
      first[k] = gradient[k] + first[k] / 2;
    }
    hooke.stress(first, tension, secondPiola);
    Tensors.plusIdentity(gradient, deformation);
    Tensors.transpose(deformation, transposed);
    Tensors.multiply(deformation, secondPiola, stress);
  }

  @Override
  public double dilation(double[] gradient, double[] slope) {
    Tensors.plusIdentity(gradient, slope);
    return Tensors.trace(gradient) + Vectors.dot(gradient, gradient) / 2;
  }

  @Override
  public void change(double[] gradientChange, double[] stressChange) {
    Tensors.multiply(transposed, gradientChange, first);
    hooke.change(first, second);
    Tensors.multiply(deformation, second, stressChange);
    Tensors.multiply(gradientChange, secondPiola, first);
    for (int k = 0; k < 9; k++) {
      stressChange[k] += first[k];
    }
  }
}
