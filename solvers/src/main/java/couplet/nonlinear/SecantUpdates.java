package couplet.nonlinear;

import couplet.linalg.Stretches;
import couplet.linalg.Vectors;
import java.util.ArrayList;
import java.util.List;

/**
 * Improves the corrections that old factors give with what the iteration has seen since (Anderson,
 * 1965). On linear equations it is GMRES with those factors as preconditioner, but it needs only
 * residuals.
 */
final class SecantUpdates {
  private static final int CAPACITY = 12;

  /** A pair that adds less than this share of a new direction is mostly noise. */
  private static final double INDEPENDENCE = 1e-6;

  private final Stretches stretches;

  /** Changes of the correction, orthonormal under {@link #scales}. */
  private final List<double[]> directions = new ArrayList<>();

  /** The matching changes of the corrected unknowns. */
  private final List<double[]> responses = new ArrayList<>();

  private double[] scales = new double[0];

  SecantUpdates(Stretches stretches) {
    this.stretches = stretches;
  }

  void clear() {
    directions.clear();
    responses.clear();
  }

  /** Notes that a move of the unknowns changed the correction from one vector to another. */
  void learn(double[] move, double[] before, double[] after, double[] currentScales) {
    if (directions.size() == CAPACITY) {
      clear();
    }
    if (directions.isEmpty()) {
      scales = currentScales;
    }
    double[] direction = Vectors.sum(after, -1, before);
    double[] response = Vectors.sum(move, 1, direction);
    double[] shares = dots(directions, direction);
    stretches.add(direction, -1, shares, directions);
    stretches.add(response, -1, shares, responses);
    double remainder = Math.sqrt(dots(List.of(direction), direction)[0]);
    if (remainder > INDEPENDENCE * Vectors.norm(shares)) {
      Vectors.scale(direction, 1 / remainder);
      Vectors.scale(response, 1 / remainder);
      directions.add(direction);
      responses.add(response);
    }
  }

  /** The move to make where the factors propose this correction. */
  double[] improve(double[] correction) {
    if (directions.isEmpty()) {
      return correction;
    }
    double[] move = correction.clone();
    stretches.add(move, -1, dots(directions, correction), responses);
    return move;
  }

  /** The inner products in which each field has its scale as unit. */
  private double[] dots(List<double[]> vectors, double[] other) {
    double[][] byField = stretches.dots(vectors, other);
    double[] dots = new double[byField.length];
    for (int k = 0; k < dots.length; k++) {
      for (int field = 0; field < scales.length; field++) {
        dots[k] += scales[field] == 0 ? 0 : byField[k][field] / scales[field] / scales[field];
      }
    }
    return dots;
  }
}
