package couplet.acoustics;

import couplet.participant.Grid;
import java.util.Arrays;
import java.util.List;

/** Some sides of a grid, as one port or probe sees them. A corner between two is one point. */
final class Surface {
  private final List<Side> sides;
  private final SideValues areas;
  private final Grid grid;

  /** For each point, its node in the whole grid. */
  private final int[] nodes;

  /** For each of the sides and each of its nodes, the point. */
  private final int[][] points;

  Surface(UniformGrid whole, List<Side> sides, SideValues areas) {
    this.sides = sides;
    this.areas = areas;
    grid = whole.grid(sides);
    nodes = whole.nodesOn(sides);
    points =
        sides.stream()
            .map(
                side ->
                    Arrays.stream(whole.nodesOn(side))
                        .map(node -> Arrays.binarySearch(nodes, node))
                        .toArray())
            .toArray(int[][]::new);
  }

  List<Side> sides() {
    return sides;
  }

  Grid grid() {
    return grid;
  }

  /** A field of the whole grid, at the points. */
  double[] values(double[] field) {
    return Arrays.stream(nodes).mapToDouble(node -> field[node]).toArray();
  }

  /** The nodal forces of a pressure on what lies beyond. */
  double[] forces(double[] pressure) {
    double[] forces = new double[nodes.length * grid.dimension()];
    for (int index = 0; index < points.length; index++) {
      Side side = sides.get(index);
      for (int k = 0; k < points[index].length; k++) {
        int point = points[index][k];
        forces[point * grid.dimension() + side.axis()] +=
            side.outward() * areas.on(side)[k] * pressure[nodes[point]];
      }
    }
    return forces;
  }

  double[] totalForce(double[] pressure) {
    double[] forces = forces(pressure);
    double[] total = new double[grid.dimension()];
    for (int k = 0; k < forces.length; k++) {
      total[k % total.length] += forces[k];
    }
    return total;
  }

  /** Writes, for its sides, the part of the points' vectors that is directed into the medium. */
  void inward(double[] vectors, SideValues parts) {
    for (int index = 0; index < points.length; index++) {
      Side side = sides.get(index);
      for (int k = 0; k < points[index].length; k++) {
        parts.on(side)[k] =
            -side.outward() * vectors[points[index][k] * grid.dimension() + side.axis()];
      }
    }
  }
}
