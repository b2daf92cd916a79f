package couplet.acoustics.wave;

import couplet.acoustics.Side;
import couplet.acoustics.Surface;
import couplet.participant.Grid;
import java.util.Arrays;
import java.util.List;

/** Some sides, as one port or probe sees them. Parts that an obstacle covers have no area. */
final class Face {
  private final Medium medium;
  private final List<Side> sides;
  private final Surface surface;

  /** For each side and each of its nodes, the place of the normal component in a port's vector. */
  private final int[][] entries;

  Face(Medium medium, List<Side> sides) {
    this.medium = medium;
    this.sides = sides;
    surface = medium.grid.surface(sides);
    entries =
        sides.stream()
            .map(
                side ->
                    Arrays.stream(medium.wall(side).nodes())
                        .map(
                            node ->
                                Arrays.binarySearch(surface.nodes(), node) * medium.grid.dimension()
                                    + side.axis())
                        .toArray())
            .toArray(int[][]::new);
  }

  Grid grid() {
    return surface.grid();
  }

  double[] values(double[] field) {
    return Arrays.stream(surface.nodes()).mapToDouble(node -> field[node]).toArray();
  }

  /** The nodal forces of a pressure on what lies beyond. */
  double[] forces(double[] pressure) {
    double[] forces = new double[surface.normals().length];
    for (int index = 0; index < entries.length; index++) {
      Side side = sides.get(index);
      Medium.Wall wall = medium.wall(side);
      for (int k = 0; k < entries[index].length; k++) {
        forces[entries[index][k]] += side.outward() * wall.area()[k] * pressure[wall.nodes()[k]];
      }
    }
    return forces;
  }

  /** Adds what these nodal velocities push in. It has the weights of {@link #forces}. */
  void addInflow(double[] velocities, Inflow inflow) {
    for (int index = 0; index < entries.length; index++) {
      Side side = sides.get(index);
      double[] area = medium.wall(side).area();
      for (int k = 0; k < area.length; k++) {
        inflow.add(side, k, -side.outward() * area[k] * velocities[entries[index][k]]);
      }
    }
  }
}
