package couplet.check;

import couplet.participant.Grid;
import couplet.participant.Shape;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * How well a grid's cells are shaped, judged by their vertices.
 *
 * @param shortestEdge of all cells
 * @param longestEdge of all cells
 * @param jacobian the smallest volume that the unit edges at a corner span: 1 for right angles, 0
 *     for a flat corner, negative for an inverted one
 * @param aspect the largest ratio of a cell's longest edge to its shortest
 */
public record MeshQuality(double shortestEdge, double longestEdge, Worst jacobian, Worst aspect) {
  /**
   * The worst value of a measure.
   *
   * @param value what was measured
   * @param place the centre of the cell that has it
   */
  public record Worst(double value, List<Double> place) {}

  /** Measures the cells that fill the grid's space; empty if it has none, or is a line. */
  public static Optional<MeshQuality> of(Grid grid) {
    int[] cells =
        IntStream.range(0, grid.cellCount())
            .filter(
                cell ->
                    grid.dimension() > 1
                        && grid.types()[cell].shape().dimension() == grid.dimension())
            .toArray();
    if (cells.length == 0) {
      return Optional.empty();
    }
    double shortest = Double.POSITIVE_INFINITY;
    double longest = 0;
    Worst jacobian = new Worst(Double.POSITIVE_INFINITY, List.of());
    Worst aspect = new Worst(0, List.of());
    for (int cell : cells) {
      Shape shape = grid.types()[cell].shape();
      double[][] vertices =
          Arrays.stream(grid.cells()[cell], 0, shape.vertices().length)
              .mapToObj(grid::point)
              .toArray(double[][]::new);
      DoubleSummaryStatistics edges =
          Arrays.stream(shape.edges())
              .mapToDouble(edge -> distance(vertices[edge[0]], vertices[edge[1]]))
              .summaryStatistics();
      shortest = Math.min(shortest, edges.getMin());
      longest = Math.max(longest, edges.getMax());
      double corner = worstCorner(shape, vertices);
      if (corner < jacobian.value()) {
        jacobian = new Worst(corner, centre(vertices));
      }
      if (edges.getMax() / edges.getMin() > aspect.value()) {
        aspect = new Worst(edges.getMax() / edges.getMin(), centre(vertices));
      }
    }
    return Optional.of(new MeshQuality(shortest, longest, jacobian, aspect));
  }

  /**
   * The reference cell gives the sign. A corner with more edges than axes, an apex, is left out.
   */
  private static double worstCorner(Shape shape, double[][] vertices) {
    double worst = Double.POSITIVE_INFINITY;
    for (int vertex = 0; vertex < vertices.length; vertex++) {
      int corner = vertex;
      int[] ends =
          Arrays.stream(shape.edges())
              .filter(edge -> edge[0] == corner || edge[1] == corner)
              .mapToInt(edge -> edge[0] + edge[1] - corner)
              .toArray();
      if (ends.length == shape.dimension()) {
        worst =
            Math.min(
                worst,
                Math.signum(span(shape.vertices(), corner, ends)) * span(vertices, corner, ends));
      }
    }
    return worst;
  }

  private static double span(double[][] points, int corner, int[] ends) {
    double[][] unit = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    for (int edge = 0; edge < ends.length; edge++) {
      double length = distance(points[corner], points[ends[edge]]);
      for (int axis = 0; axis < ends.length; axis++) {
        unit[edge][axis] =
            length == 0 ? 0 : (points[ends[edge]][axis] - points[corner][axis]) / length;
      }
    }
    return IntStream.range(0, 3)
        .mapToDouble(
            i ->
                unit[0][i]
                    * (unit[1][(i + 1) % 3] * unit[2][(i + 2) % 3]
                        - unit[1][(i + 2) % 3] * unit[2][(i + 1) % 3]))
        .sum();
  }

  private static double distance(double[] from, double[] to) {
    return Math.sqrt(
        IntStream.range(0, from.length)
            .mapToDouble(axis -> (to[axis] - from[axis]) * (to[axis] - from[axis]))
            .sum());
  }

  private static List<Double> centre(double[][] vertices) {
    return IntStream.range(0, vertices[0].length)
        .mapToObj(
            axis ->
                Arrays.stream(vertices).mapToDouble(vertex -> vertex[axis]).sum() / vertices.length)
        .toList();
  }
}
