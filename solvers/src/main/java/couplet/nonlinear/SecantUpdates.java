package couplet.nonlinear;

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

  private final FieldNorms norms;

  /** Changes of the correction, orthonormal under {@link #scales}. */
  private final List<double[]> directions = new ArrayList<>();

  /** The matching changes of the corrected unknowns. */
  private final List<double[]> responses = new ArrayList<>();

  private double[] scales = new double[0];

  SecantUpdates(FieldNorms norms) {
    this.norms = norms;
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
    double length = Math.sqrt(norms.dot(direction, direction, scales));
    project(direction, response);
    double remainder = Math.sqrt(norms.dot(direction, direction, scales));
    if (remainder > INDEPENDENCE * length) {
      Vectors.scale(direction, 1 / remainder);
      Vectors.scale(response, 1 / remainder);
      directions.add(direction);
      responses.add(response);
    }
  }

  /** The move to make where the factors propose this correction. */
  double[] improve(double[] correction) {
    double[] move = directions.isEmpty() ? correction : correction.clone();
    for (int k = 0; k < directions.size(); k++) {
      Vectors.add(move, -norms.dot(directions.get(k), correction, scales), responses.get(k));
    }
    return move;
  }

  private void project(double[] remainder, double[] response) {
    for (int k = 0; k < directions.size(); k++) {
      double share = norms.dot(directions.get(k), remainder, scales);
      Vectors.add(remainder, -share, directions.get(k));
      Vectors.add(response, -share, responses.get(k));
    }
  }
}
