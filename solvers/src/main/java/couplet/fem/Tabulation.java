package couplet.fem;

import couplet.linalg.Vectors;
import couplet.participant.Shape;
import java.util.Arrays;

/**
 * A basis at the points of a rule.
 *
 * @param size the number of functions
 * @param weights of the points
 * @param values for each point, by function
 * @param gradients for each point, in reference coordinates, at {@code function * dimension + axis}
 * @param normal on a facet, the outward reference normal times the facet's stretch; else empty
 */
public record Tabulation(
    int size, double[] weights, double[][] values, double[][] gradients, double[] normal) {
  /** Tabulates a basis inside a cell. */
  public static Tabulation of(Basis basis, Quadrature rule) {
    return of(basis, rule, new double[0]);
  }

  /** Tabulates a cell's basis on one of its facets, at the points of a rule on that facet. */
  public static Tabulation onFacet(Basis basis, Shape shape, int side, Quadrature rule) {
    int[] corners = shape.facets()[side];
    double[] origin = shape.vertices()[corners[0]];
    double[] s = Vectors.sum(shape.vertices()[corners[1]], -1, origin);
    double[] t = Vectors.sum(shape.vertices()[corners[corners.length - 1]], -1, origin);
    boolean planar = shape.dimension() == 2;
    double[][] points = new double[rule.size()][];
    for (int q = 0; q < points.length; q++) {
      points[q] =
          Vectors.sum(
              Vectors.sum(origin, rule.points()[q][0], s), planar ? 0 : rule.points()[q][1], t);
    }
    double[] normal = Arrays.copyOf(FacetNormals.across(Arrays.copyOf(s, shape.dimension()), t), 3);
    return of(basis, new Quadrature(points, rule.weights()), normal);
  }

  private static Tabulation of(Basis basis, Quadrature rule, double[] normal) {
    double[][] values = new double[rule.size()][basis.size()];
    double[][] gradients = new double[rule.size()][basis.size() * rule.points()[0].length];
    for (int q = 0; q < rule.size(); q++) {
      basis.values(rule.points()[q], values[q]);
      basis.gradients(rule.points()[q], gradients[q]);
    }
    return new Tabulation(basis.size(), rule.weights(), values, gradients, normal);
  }

  /** The number of points. */
  public int points() {
    return weights.length;
  }
}
