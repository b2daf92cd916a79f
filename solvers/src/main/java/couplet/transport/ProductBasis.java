package couplet.transport;

import couplet.fem.ScalarValues;
import couplet.linalg.Vectors;
import java.util.Arrays;

/**
 * The tensor products of {@link LineFactors} at one point, by entry of a {@link Stencil}: a
 * reusable buffer.
 */
final class ProductBasis {
  final double[] test;
  final double[] value;
  final double[][] gradient;

  /** Right only in an affine cell, and zero unless it is asked for. */
  final double[] laplacian;

  private final boolean withLaplacian;
  private final int[] layers = new int[3];

  ProductBasis(int entries, boolean withLaplacian) {
    this.withLaplacian = withLaplacian;
    test = new double[entries];
    value = new double[entries];
    gradient = new double[entries][3];
    laplacian = new double[entries];
  }

  /** Multiplies the factors of each axis, at the point that the values are at. */
  void fill(Stencil stencil, LineFactors[] factors, ScalarValues values) {
    for (int k = 0; k < stencil.nodes().length; k++) {
      test[k] = 1;
      for (int m = 0; m < factors.length; m++) {
        layers[m] = stencil.layer(k, m);
        test[k] *= factors[m].test[layers[m]];
      }
      value[k] = product(factors, -1, -1);
      Arrays.fill(gradient[k], 0);
      laplacian[k] = 0;
      for (int m = 0; m < factors.length; m++) {
        Vectors.add(gradient[k], product(factors, m, -1), values.axisGradient(m));
        for (int n = 0; withLaplacian && n < factors.length; n++) {
          laplacian[k] +=
              product(factors, m, n) * Vectors.dot(values.axisGradient(m), values.axisGradient(n));
        }
      }
    }
  }

  /** A trial function's derivative along up to two axes; -1 stands for none. */
  private double product(LineFactors[] factors, int one, int other) {
    double product = 1;
    for (int m = 0; m < factors.length; m++) {
      product *= factors[m].trial[(m == one ? 1 : 0) + (m == other ? 1 : 0)][layers[m]];
    }
    return product;
  }
}
