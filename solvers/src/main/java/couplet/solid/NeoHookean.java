package couplet.solid;

import couplet.fem.Tensors;

/**
 * The compressible neo-Hookean law P = (mu (F F' - I) + lambda ln(J) I) inverse(F'). It is written
 * in H = F - I, so that small strains lose no digits.
 */
final class NeoHookean implements StressLaw {
  private final double lambda;
  private final double mu;
  private final double[] inverse = new double[9];
  private final double[] inverseTransposed = new double[9];
  private final double[] first = new double[9];
  private final double[] second = new double[9];

  /** lambda ln(J), plus the given tension. */
  private double totalTension;

  NeoHookean(double lambda, double mu) {
    this.lambda = lambda;
    this.mu = mu;
  }

  @Override
  public double dilation(double[] gradient, double[] slope) {
    invert(gradient, slope);
    return logVolume(gradient);
  }

  private double logVolume(double[] gradient) {
    double trace = Tensors.trace(gradient);
    Tensors.multiply(gradient, gradient, first);
    return StrictMath.log1p(
        trace + (trace * trace - Tensors.trace(first)) / 2 + Tensors.determinant(gradient));
  }

  private void invert(double[] gradient, double[] transposed) {
    Tensors.plusIdentity(gradient, first);
    Tensors.invert(first, inverse);
    Tensors.transpose(inverse, transposed);
  }

  @Override
  public void stress(double[] gradient, double tension, double[] stress) {
    totalTension = lambda == 0 ? tension : lambda * logVolume(gradient) + tension;
    invert(gradient, inverseTransposed);
    Tensors.transpose(gradient, second);
    Tensors.multiply(gradient, second, first);
    for (int k = 0; k < 9; k++) {
      first[k] = gradient[k] + first[k] / 2;
    }
    Tensors.isotropic(first, mu, totalTension, second);
    Tensors.multiply(second, inverseTransposed, stress);
  }

  @Override
  public void change(double[] gradientChange, double[] stressChange) {
    Tensors.multiply(gradientChange, inverse, first);
    double dilation = Tensors.trace(first);
    Tensors.transpose(first, second);
    Tensors.multiply(second, inverseTransposed, first);
    for (int k = 0; k < 9; k++) {
      stressChange[k] =
          mu * gradientChange[k]
              + (mu - totalTension) * first[k]
              + lambda * dilation * inverseTransposed[k];
    }
  }
}
