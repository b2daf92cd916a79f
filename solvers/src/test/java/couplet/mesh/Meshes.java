package couplet.mesh;

import couplet.participant.CellType;
import couplet.participant.Grid;
import couplet.participant.Settings;
import couplet.participant.Shape;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Sample meshes, and measures of a mesh that its geometry fixes. */
final class Meshes {
  private static final double[] GAUSS_POINTS = {0.5 - Math.sqrt(0.15), 0.5, 0.5 + Math.sqrt(0.15)};
  private static final double[] GAUSS_WEIGHTS = {5.0 / 18, 8.0 / 18, 5.0 / 18};

  private Meshes() {}

  static Mesh load(String block) {
    return MeshSource.load(Settings.parse(block));
  }

  static Mesh read(String text) {
    return GmshImport.read("test.msh", text.getBytes(StandardCharsets.UTF_8), 1);
  }

  static Mesh sample(String name) {
    return GmshImport.read(name + ".msh", bytes(name), 1);
  }

  static byte[] bytes(String name) {
    try (InputStream in = Meshes.class.getResourceAsStream(name + ".msh")) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static double volume(Region region) {
    return volume(region.grid());
  }

  /** The signed volume, by a Gauss rule that is collapsed onto the cells that are no boxes. */
  static double volume(Grid grid) {
    int dimension = grid.dimension();
    double volume = 0;
    for (int cell = 0; cell < grid.cellCount(); cell++) {
      CellType type = grid.types()[cell];
      for (int index = 0; index < (dimension == 2 ? 9 : 27); index++) {
        double[] point = new double[dimension];
        double weight = 1;
        double room = 1;
        for (int axis = 0, digits = index; axis < dimension; axis++, digits /= 3) {
          point[axis] = room * GAUSS_POINTS[digits % 3];
          weight *= room * GAUSS_WEIGHTS[digits % 3];
          room -= type.shape().simplex() ? point[axis] : 0;
        }
        if (type.shape() == Shape.WEDGE) {
          weight *= 1 - point[0];
          point[1] *= 1 - point[0];
        } else if (type.shape() == Shape.PYRAMID) {
          weight *= (1 - point[2]) * (1 - point[2]);
          point[0] *= 1 - point[2];
          point[1] *= 1 - point[2];
        }
        volume +=
            weight
                * Jacobians.determinant(grid, grid.cells()[cell], Jacobians.gradients(type, point));
      }
    }
    return volume;
  }

  /** The positions of all nodes on a boundary, with repeats. */
  static List<double[]> nodesOn(Region region, String boundary) {
    Grid grid = region.grid();
    List<double[]> positions = new ArrayList<>();
    for (Facet facet : region.boundary(boundary)) {
      CellType type = grid.types()[facet.cell()];
      List<Integer> side = Arrays.stream(type.shape().facets()[facet.side()]).boxed().toList();
      for (int node = 0; node < type.nodeCount(); node++) {
        if (Arrays.stream(type.parents(node)).allMatch(side::contains)) {
          positions.add(grid.point(grid.cells()[facet.cell()][node]));
        }
      }
    }
    return positions;
  }

  /** How far the nodes are, at most, from where straight cells would have them. */
  static double bend(Grid grid) {
    double bend = 0;
    for (int cell = 0; cell < grid.cellCount(); cell++) {
      int[] nodes = grid.cells()[cell];
      for (int node = 0; node < nodes.length; node++) {
        int[] parents = VertexSet.pick(nodes, grid.types()[cell].parents(node));
        double[] middle = new double[grid.dimension()];
        Arrays.setAll(
            middle,
            axis ->
                Arrays.stream(parents)
                    .mapToDouble(p -> grid.coordinate(p, axis))
                    .average()
                    .orElseThrow());
        bend = Math.max(bend, Coordinates.distance(middle, grid.point(nodes[node])));
      }
    }
    return bend;
  }
}
