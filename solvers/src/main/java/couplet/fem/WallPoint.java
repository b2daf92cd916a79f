package couplet.fem;

import couplet.linalg.Vectors;
import couplet.mesh.FlatFacet;
import couplet.participant.CellType;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;

/**
 * The point of the boundary that is nearest to a position.
 *
 * @param facet on which it lies
 * @param position its coordinates
 * @param distance from the position that was asked for
 */
record WallPoint(FlatFacet facet, double[] position, double distance) {
  /** Facets whose normals have a smaller cosine, as from 60 degrees, meet in a true corner. */
  private static final double SMOOTH = 0.51;

  /** Steps in the reference cell of a facet, along each edge of a triangle or quadrilateral. */
  private static final double[][] STEPS = {{1, 0}, {-1, 0}, {0, 1}, {0, -1}, {1, -1}, {-1, 1}};

  /** Only so many of the nearest facets are searched. */
  private static final int CANDIDATES = 100;

  private static final double FINEST_STEP = 1e-11;

  /** Searches the outer facets, of which there is at least one. */
  static WallPoint nearest(NodalSpace space, List<FlatFacet> walls, double[] position) {
    return walls.stream()
        .sorted(
            Comparator.comparingDouble(wall -> distance(wall.centre(), position) - wall.size() / 2))
        .limit(CANDIDATES)
        .map(wall -> on(space, wall, position))
        .min(Comparator.comparingDouble(WallPoint::distance))
        .orElseThrow();
  }

  /** By a compass search, which needs no care at the rim of a facet. */
  private static WallPoint on(NodalSpace space, FlatFacet wall, double[] position) {
    CellType type = space.facetType(wall.facet());
    int[] nodes = space.nodes(wall.facet());
    Function<double[], WallPoint> at =
        reference -> {
          double[] weights = new double[nodes.length];
          type.values(reference, weights);
          double[] point = new double[position.length];
          for (int node = 0; node < nodes.length; node++) {
            Vectors.add(point, weights[node], space.grid().point(nodes[node]));
          }
          return new WallPoint(wall, point, distance(point, position));
        };
    double[] reference = new double[type.shape().dimension()];
    WallPoint best = at.apply(reference);
    for (double step = 0.5; step > FINEST_STEP; ) {
      WallPoint before = best;
      for (double[] direction : STEPS) {
        double[] tried = reference.clone();
        Vectors.add(tried, step, Arrays.copyOf(direction, tried.length));
        WallPoint point = at.apply(tried);
        if (type.shape().excess(tried) <= 0 && point.distance() < best.distance()) {
          best = point;
          reference = tried;
        }
      }
      step = best.distance() < before.distance() ? step : step / 2;
    }
    return best;
  }

  /**
   * Whether the position may lie on the curve that the facets stand for. An arc stands off its
   * chord by an eighth of its length times its angle, which the turn to a neighbour shows.
   */
  boolean isWithinArc(List<FlatFacet> walls) {
    double cosine =
        walls.stream()
            .filter(facet::meets)
            .mapToDouble(other -> Vectors.dot(other.normal(), facet.normal()))
            .filter(turn -> turn > SMOOTH)
            .min()
            .orElse(1);
    return distance <= facet.size() * StrictMath.acos(Math.min(1, cosine)) / 4;
  }

  private static double distance(double[] one, double[] other) {
    return Math.sqrt(Vectors.squaredDistance(one, other));
  }
}
