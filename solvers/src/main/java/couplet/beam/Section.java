package couplet.beam;

import couplet.participant.NumericalException;
import couplet.participant.Settings;

/**
 * The strain energy of a unit length of a Kirchhoff-Love beam (Heil, 2004), and its derivatives
 * with respect to q = (u', w', u'', w''):
 *
 * <pre>
 * W = h (s g + E g^2 / 2) + E h^3 k^2 / 24,    g = u' + (u'^2 + w'^2) / 2,    k = (a x b) / |a|
 * </pre>
 *
 * with the pre-stress s, a = (1 + u', w') and b = (u'', w''). The term h s u' is left out: it
 * integrates to a force on each end.
 */
final class Section {
  private final double tension;
  private final double stretching;
  private final double bending;
  private final double[] tangent = new double[4];
  private final double[] crossSlope = new double[4];
  private final double[] curvatureSlope = new double[4];

  Section(Settings settings) {
    double thickness = settings.get(BeamType.THICKNESS);
    tension = thickness * settings.get(BeamType.PRE_STRESS);
    stretching = thickness * settings.get(BeamType.YOUNGS_MODULUS);
    bending = stretching * thickness * thickness / 12;
  }

  /** h s, in N/m. */
  double tension() {
    return tension;
  }

  /** Writes dW/dq, and the second derivatives row by row. */
  void differentiate(double[] q, double[] first, double[] second) {
    tangent[0] = 1 + q[0];
    tangent[1] = q[1];
    double squared = tangent[0] * tangent[0] + tangent[1] * tangent[1];
    if (!(squared > 0)) {
      throw new NumericalException("a piece of the beam has no length left.");
    }
    double stretch = Math.sqrt(squared);
    double strain = q[0] + (q[0] * q[0] + q[1] * q[1]) / 2;
    double curvature = (tangent[0] * q[3] - tangent[1] * q[2]) / stretch;
    crossSlope[0] = q[3];
    crossSlope[1] = -q[2];
    crossSlope[2] = -tangent[1];
    crossSlope[3] = tangent[0];
    for (int i = 0; i < 4; i++) {
      curvatureSlope[i] = crossSlope[i] / stretch - curvature * tangent[i] / squared;
      first[i] =
          (i < 2 ? tension * q[i] : 0)
              + stretching * strain * tangent[i]
              + bending * curvature * curvatureSlope[i];
    }
    for (int i = 0; i < 4; i++) {
      for (int j = 0; j < 4; j++) {
        double unit = i == j && i < 2 ? 1 : 0;
        double cross = i + j != 3 ? 0 : i * j == 0 ? 1 : -1;
        double curvatureBend =
            cross / stretch
                - (curvatureSlope[i] * tangent[j]
                        + tangent[i] * curvatureSlope[j]
                        + curvature * (unit - tangent[i] * tangent[j] / squared))
                    / squared;
        second[4 * i + j] =
            (tension + stretching * strain) * unit
                + stretching * tangent[i] * tangent[j]
                + bending * (curvatureSlope[i] * curvatureSlope[j] + curvature * curvatureBend);
      }
    }
  }
}
