package couplet.beam;

import couplet.fem.Quadrature;
import couplet.linalg.SparseMatrix;
import couplet.linalg.Vectors;
import couplet.participant.Expression;
import couplet.participant.Shape;
import java.util.List;

/**
 * The pressure behind a beam that a fluid wets, as forces on the points of its ports.
 *
 * <p>The two pressures can be far larger than the difference that the beam bears. So this one is
 * discretised as the fluid's is, and equal pressures cancel exactly: on the fluid's quadratic or
 * straight edges, not on the cubic axis, and at the times of the fluid's samples.
 */
final class OutsidePressure {
  private static final Quadrature RULE = Quadrature.of(Shape.LINE, 5);

  /** Middles that bear less than this share of the ends' forces are no nodes of the fluid. */
  private static final double UNLOADED = 1e-6;

  private final BeamAxis axis;
  private final Expression pressure;

  /**
   * The forces and their derivatives.
   *
   * @param flat those on the undeformed beam
   * @param moved what the displacement adds. Kept apart, it has none of the others' round-off.
   * @param byDisplacement with respect to the displacement of the points
   * @param byPressure with respect to the unknown pressure
   */
  record Load(double[] flat, double[] moved, SparseMatrix byDisplacement, double[] byPressure) {

    /** What is left of a fluid's forces. */
    double[] against(double[] forces) {
      return Vectors.sum(Vectors.sum(forces, 1, flat), 1, moved);
    }
  }

  /**
   * The beam at one of the fluid's times.
   *
   * @param weight its share in the load
   * @param displacement of the points
   * @param trialShare the derivative of that with respect to the trial's
   */
  record Instant(double time, double weight, double[] displacement, double trialShare) {}

  OutsidePressure(BeamAxis axis, Expression pressure) {
    this.axis = axis;
    this.pressure = pressure;
  }

  /** Whether these forces come from a fluid with straight edges. */
  static boolean fromStraightEdges(double[] forces) {
    double[] sums = new double[2];
    for (int k = 0; k < forces.length; k++) {
      sums[k / 2 % 2] += Math.abs(forces[k]);
    }
    return sums[1] < UNLOADED * sums[0];
  }

  /** The load of the given pressure and of an unknown uniform one. */
  Load load(List<Instant> instants, double unknown, boolean straight) {
    double[] forces = new double[4 * axis.elements() + 2];
    double[] flat = new double[forces.length];
    double[] byPressure = new double[forces.length];
    SparseMatrix.Builder slopes = SparseMatrix.builder(forces.length, forces.length);
    for (int element = 0; element < axis.elements(); element++) {
      int first = 4 * element;
      double[][] local = new double[3][3];
      double[] chord = axis.tangent();
      Vectors.scale(chord, axis.length(element));
      for (int q = 0; q < RULE.size(); q++) {
        double s = RULE.points()[q][0];
        double[] values =
            straight
                ? new double[] {1 - s, 0, s}
                : new double[] {(1 - s) * (1 - 2 * s), 4 * s * (1 - s), s * (2 * s - 1)};
        double[] gradients =
            straight ? new double[] {-1, 0, 1} : new double[] {4 * s - 3, 4 - 8 * s, 4 * s - 1};
        double[] position = axis.position(axis.station(element, s));
        for (Instant instant : instants) {
          double[] tangent = new double[2];
          double[] moved = instant.displacement();
          for (int k = 2; k < 6; k++) {
            tangent[k % 2] += gradients[k / 2] * (moved[first + k] - moved[first + k % 2]);
          }
          double whole = unknown + pressure.at(position[0], position[1], 0, instant.time());
          for (int a = 0; a < 3; a++) {
            double weight = axis.side() * instant.weight() * RULE.weights()[q] * values[a];
            addTurned(weight, chord, byPressure, first + 2 * a);
            addTurned(weight, tangent, byPressure, first + 2 * a);
            addTurned(whole * weight, chord, flat, first + 2 * a);
            addTurned(whole * weight, tangent, forces, first + 2 * a);
            Vectors.add(local[a], whole * weight * instant.trialShare(), gradients);
          }
        }
      }
      for (int a = 0; a < 3; a++) {
        for (int b = 0; b < 3; b++) {
          slopes.add(first + 2 * a, first + 2 * b + 1, local[a][b]);
          slopes.add(first + 2 * a + 1, first + 2 * b, -local[a][b]);
        }
      }
    }
    return new Load(flat, forces, slopes.build(), byPressure);
  }

  /** Adds a multiple of a tangent, turned clockwise. */
  private static void addTurned(double factor, double[] tangent, double[] out, int offset) {
    out[offset] += factor * tangent[1];
    out[offset + 1] -= factor * tangent[0];
  }
}
