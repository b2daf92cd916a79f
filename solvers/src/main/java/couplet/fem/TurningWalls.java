package couplet.fem;

import couplet.linalg.SparseMatrix;
import couplet.linalg.Vectors;
import couplet.mesh.Facet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The rows of nodes that slide on a wall which moves. They take the place of those of {@link
 * BoundaryValues}: n . (x - driver) for each wall's current normal n, and the weak residual along
 * free directions that turn with the wall.
 */
public final class TurningWalls {
  /** The relative change of a normal in the differences that give a node's derivatives. */
  private static final double NUDGE = 1e-6;

  private final int dimension;
  private final int size;
  private final int nodalSize;
  private final List<Sliding> nodes = new ArrayList<>();
  private final SparseMatrix others;

  /**
   * A node that slides.
   *
   * @param sites for each condition, where the facets of its wall meet the node
   * @param rows those that turn: of the walls' conditions, then of the free directions
   */
  private record Sliding(
      int node,
      List<NodalConditions.Condition> held,
      List<List<FacetNormals.Site>> sites,
      List<double[]> free,
      int[] rows) {}

  TurningWalls(NodalSpace space, int size, List<NodalConditions.Frame> frames) {
    dimension = space.dimension();
    this.size = size;
    nodalSize = space.size() * dimension;
    BitSet turning = new BitSet();
    for (NodalConditions.Frame frame : frames) {
      List<NodalConditions.Condition> held = List.copyOf(frame.held().values());
      int[] rows =
          Stream.concat(
                  frame.held().entrySet().stream()
                      .filter(one -> !one.getValue().wall().isEmpty())
                      .map(Map.Entry::getKey),
                  frame.free().keySet().stream())
              .mapToInt(Integer::intValue)
              .toArray();
      Arrays.stream(rows).forEach(turning::set);
      nodes.add(
          new Sliding(
              frame.node(),
              held,
              held.stream()
                  .map(
                      one ->
                          one.wall().stream()
                              .map(facet -> site(space, facet, frame.node()))
                              .toList())
                  .toList(),
              List.copyOf(frame.free().values()),
              rows));
    }
    SparseMatrix.Builder kept = SparseMatrix.builder(size, size);
    IntStream.range(0, size).filter(row -> !turning.get(row)).forEach(row -> kept.add(row, row, 1));
    others = kept.build();
  }

  private static FacetNormals.Site site(NodalSpace space, Facet facet, int node) {
    int[] own = space.nodes(facet);
    return FacetNormals.Site.of(
        space.facetType(facet),
        own,
        IntStream.range(0, own.length).filter(k -> own[k] == node).findFirst().orElseThrow());
  }

  /** Whether no node slides. */
  public boolean isEmpty() {
    return nodes.isEmpty();
  }

  /** A matrix without the rows that turn. */
  public SparseMatrix without(SparseMatrix matrix) {
    return others.times(matrix);
  }

  /** Writes the rows that turn into a residual, with the nodes at these coordinates. */
  public void writeResidual(
      double[] coordinates, double[] weak, double[] unknowns, double[] driver, double[] residual) {
    for (Sliding node : nodes) {
      double[] own = residual(node, normals(node, coordinates), weak, unknowns, driver);
      for (int k = 0; k < own.length; k++) {
        residual[node.rows()[k]] = own[k];
      }
    }
  }

  /** The directions of the free rows that turn, or those of the held ones, as a square matrix. */
  public SparseMatrix directions(double[] coordinates, boolean free) {
    SparseMatrix.Builder matrix = SparseMatrix.builder(size, size);
    for (Sliding node : nodes) {
      List<double[]> directions = directions(node, normals(node, coordinates));
      int walls = directions.size() - node.free().size();
      for (int k = free ? walls : 0; k < (free ? directions.size() : walls); k++) {
        for (int axis = 0; axis < dimension; axis++) {
          matrix.add(node.rows()[k], node.node() * dimension + axis, directions.get(k)[axis]);
        }
      }
    }
    return matrix.build();
  }

  /**
   * The derivative of those rows with respect to the coordinates, at a fixed weak residual.
   *
   * @param driverWeight the derivative of the driver with respect to them
   */
  public SparseMatrix shapeDerivative(
      double[] coordinates,
      double[] weak,
      double[] unknowns,
      double[] driver,
      double driverWeight) {
    SparseMatrix.Builder matrix = SparseMatrix.builder(size, nodalSize);
    for (Sliding node : nodes) {
      double[][] normals = normals(node, coordinates);
      List<double[]> directions = directions(node, normals);
      for (int k = 0; k < directions.size() - node.free().size(); k++) {
        for (int axis = 0; axis < dimension; axis++) {
          matrix.add(
              node.rows()[k],
              node.node() * dimension + axis,
              -driverWeight * directions.get(k)[axis]);
        }
      }
      for (int wall = 0; wall < normals.length; wall++) {
        double[][] byNormal = new double[node.rows().length][dimension];
        for (int axis = 0; axis < dimension && !node.sites().get(wall).isEmpty(); axis++) {
          double[] normal = normals[wall];
          double nudge = NUDGE * Vectors.norm(normal);
          double kept = normal[axis];
          normal[axis] = kept + nudge;
          double[] ahead = residual(node, normals, weak, unknowns, driver);
          normal[axis] = kept - nudge;
          double[] behind = residual(node, normals, weak, unknowns, driver);
          normal[axis] = kept;
          for (int k = 0; k < byNormal.length; k++) {
            byNormal[k][axis] = (ahead[k] - behind[k]) / (2 * nudge);
          }
        }
        node.sites()
            .get(wall)
            .forEach(site -> chain(node.rows(), byNormal, site, coordinates, matrix));
      }
    }
    return matrix.build();
  }

  private void chain(
      int[] rows,
      double[][] byNormal,
      FacetNormals.Site site,
      double[] coordinates,
      SparseMatrix.Builder matrix) {
    double[][] tangents = site.tangents(coordinates);
    for (int a = 0; a < site.nodes().length; a++) {
      for (int axis = 0; axis < dimension; axis++) {
        double[] change = site.change(tangents, a, axis);
        for (int k = 0; k < rows.length; k++) {
          matrix.add(rows[k], site.nodes()[a] * dimension + axis, Vectors.dot(byNormal[k], change));
        }
      }
    }
  }

  private double[] residual(
      Sliding node, double[][] normals, double[] weak, double[] unknowns, double[] driver) {
    List<double[]> directions = directions(node, normals);
    double[] residual = new double[directions.size()];
    for (int k = 0; k < residual.length; k++) {
      boolean free = k >= residual.length - node.free().size();
      for (int axis = 0; axis < dimension; axis++) {
        int dof = node.node() * dimension + axis;
        residual[k] += directions.get(k)[axis] * (free ? weak[dof] : unknowns[dof] - driver[dof]);
      }
    }
    return residual;
  }

  /** The direction of each condition, of any length. */
  private double[][] normals(Sliding node, double[] coordinates) {
    double[][] normals = new double[node.held().size()][];
    for (int k = 0; k < normals.length; k++) {
      List<FacetNormals.Site> sites = node.sites().get(k);
      normals[k] = sites.isEmpty() ? node.held().get(k).direction() : new double[dimension];
      for (FacetNormals.Site site : sites) {
        Vectors.add(normals[k], 1, site.normal(coordinates));
      }
    }
    return normals;
  }

  /** The unit vector of each row that turns. */
  private List<double[]> directions(Sliding node, double[][] normals) {
    List<double[]> directions = new ArrayList<>();
    for (int k = 0; k < normals.length; k++) {
      if (!node.sites().get(k).isEmpty()) {
        directions.add(unit(normals[k]));
      }
    }
    int last = normals.length - 1;
    double[] first = node.held().get(0).direction();
    double[] now = unit(normals[0]);
    for (double[] free : node.free()) {
      if (node.free().size() == 1) {
        double[] line = unit(FacetNormals.across(now, normals[last]));
        Vectors.scale(
            line,
            Math.signum(
                Vectors.dot(free, FacetNormals.across(first, node.held().get(last).direction()))));
        directions.add(line);
      } else {
        // The least rotation that takes the first normal to the present one. At half a turn there
        // is none, and the first tangents serve again.
        double overlap = 1 + Vectors.dot(first, now);
        directions.add(
            overlap < 1e-10
                ? free
                : Vectors.sum(free, -Vectors.dot(free, now) / overlap, Vectors.sum(first, 1, now)));
      }
    }
    return directions;
  }

  private static double[] unit(double[] vector) {
    return Vectors.sum(new double[vector.length], 1 / Vectors.norm(vector), vector);
  }
}
