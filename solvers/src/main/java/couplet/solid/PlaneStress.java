package couplet.solid;

import couplet.linalg.Vectors;
import java.util.Arrays;

/** Any law with the stretch across the plane chosen so that the stress across it is zero. */
final class PlaneStress implements StressLaw {
  private static final int ACROSS = 8;
  private static final double[] STRETCH = {0, 0, 0, 0, 0, 0, 0, 0, 1};

  private final StressLaw law;
  private final double[] stretched = new double[9];

  /** The change of the stress with the stretch. */
  private final double[] stiffness = new double[9];

  PlaneStress(StressLaw law) {
    this.law = law;
  }

  @Override
  public void stress(double[] gradient, double tension, double[] stress) {
    System.arraycopy(gradient, 0, stretched, 0, 9);
    stretched[ACROSS] = 0;
    double size = Vectors.norm(stretched);
    for (int iteration = 0; iteration < 50; iteration++) {
      law.stress(stretched, tension, stress);
      law.change(STRETCH, stiffness);
      double correction = -stress[ACROSS] / stiffness[ACROSS];
      if (Math.abs(correction) <= 1e-10 * size) {
        Vectors.add(stress, correction, stiffness);
        return;
      }
      // The sheet keeps a positive thickness.
      stretched[ACROSS] += Math.max(correction, -(1 + stretched[ACROSS]) / 2);
    }
    Arrays.fill(stress, Double.NaN);
  }

  @Override
  public double dilation(double[] gradient, double[] slope) {
    throw new IllegalStateException("a sheet that is free to thin needs no projected dilation");
  }

  @Override
  public double thickening() {
    return stretched[ACROSS];
  }

  @Override
  public void change(double[] gradientChange, double[] stressChange) {
    law.change(gradientChange, stressChange);
    Vectors.add(stressChange, -stressChange[ACROSS] / stiffness[ACROSS], stiffness);
  }
}
