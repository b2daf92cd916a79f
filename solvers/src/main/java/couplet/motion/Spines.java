package couplet.motion;

import couplet.fem.Entries;
import couplet.fem.NodalSpace;
import couplet.fem.Trace;
import couplet.linalg.SparseMatrix;
import couplet.linalg.Vectors;
import couplet.mesh.Facet;
import couplet.participant.CellType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The method of spines in the plane (Kistler and Scriven, 1983; Heil, 2004). Through each node runs
 * a straight line of one direction, from boundary to boundary. The node keeps its fraction of the
 * way between the two material points at which that line ends.
 */
final class Spines {
  /** Distances below this share of an edge, and weights below this, are round-off. */
  private static final double TOUCHING = 1e-9;

  private final NodalSpace space;
  private final double[] along;
  private final double[] across;

  /**
   * The edges of the boundary at which spines end: those that face along them, and those that face
   * the other way.
   */
  private final List<Edge> heads = new ArrayList<>();

  private final List<Edge> feet = new ArrayList<>();

  /**
   * An edge of the boundary, with the coordinates of its two ends and of its middle node, if it has
   * one.
   *
   * @param port the input that moves it; empty if it stays
   */
  private record Edge(String port, int[] nodes, double[] along, double[] across) {}

  /**
   * Where a spine ends: on an edge, with the weights of its nodes there, at a distance from the
   * node.
   */
  private record End(Edge edge, double[] weights, double distance) {}

  /**
   * Prepares the spines of a direction.
   *
   * @param walls the input that moves each facet, if one does
   */
  Spines(NodalSpace space, double[] direction, List<Facet> boundary, Map<Facet, String> walls) {
    this.space = space;
    along = direction.clone();
    Vectors.scale(along, 1 / Vectors.norm(along));
    across = new double[] {-along[1], along[0]};
    for (Facet facet : boundary) {
      int[] nodes = space.nodes(facet);
      Edge edge =
          new Edge(
              walls.getOrDefault(facet, ""), nodes, project(nodes, along), project(nodes, across));
      // An edge runs anticlockwise around its cell.
      double width = edge.across()[1] - edge.across()[0];
      if (Math.abs(width) > TOUCHING * Math.abs(edge.along()[1] - edge.along()[0])) {
        (width > 0 ? heads : feet).add(edge);
      }
    }
  }

  /** The mean normal of some facets, with those that face away from the first turned round. */
  static double[] meanNormal(NodalSpace space, List<Facet> facets) {
    double[] sum = new double[2];
    for (Facet facet : facets) {
      int[] nodes = space.nodes(facet);
      double[] chord = Vectors.minus(space.grid().point(nodes[1]), space.grid().point(nodes[0]));
      Vectors.add(sum, Vectors.dot(sum, chord) < 0 ? -1 : 1, chord);
    }
    return new double[] {sum[1], -sum[0]};
  }

  private double[] project(int[] nodes, double[] axis) {
    return Arrays.stream(nodes)
        .mapToDouble(node -> Vectors.dot(space.grid().point(node), axis))
        .toArray();
  }

  /** For each input, the matrix that takes it to the displacement of all nodes. */
  SortedMap<String, SparseMatrix> matrices(SortedMap<String, Trace> traces) {
    int size = 2 * space.size();
    BitSet onWalls = new BitSet();
    SortedMap<String, SparseMatrix> own = new TreeMap<>();
    traces.forEach((port, trace) -> own.put(port, trace.selection(size, onWalls).transposed()));
    SortedMap<String, SparseMatrix> matrices = new TreeMap<>();
    traces.forEach(
        (port, trace) -> {
          SparseMatrix.Builder matrix = SparseMatrix.builder(size, 2 * trace.nodes().length);
          for (int node = onWalls.nextClearBit(0);
              node < space.size();
              node = onWalls.nextClearBit(node + 1)) {
            addNode(matrix, node, port, trace);
          }
          matrices.put(port, matrix.build().plus(Entries.of(own, port)));
        });
    return matrices;
  }

  private void addNode(SparseMatrix.Builder matrix, int node, String port, Trace trace) {
    double[] position = space.grid().point(node);
    Optional<End> head = end(position, heads, 1);
    Optional<End> foot = end(position, feet, -1);
    if (head.isEmpty() || foot.isEmpty()) {
      return;
    }
    double length = head.get().distance() + foot.get().distance();
    for (End end : List.of(head.get(), foot.get())) {
      for (int k = 0; k < end.weights().length && end.edge().port().equals(port); k++) {
        double weight = end.weights()[k] * (1 - end.distance() / length);
        if (Math.abs(weight) > TOUCHING) {
          int point = Arrays.binarySearch(trace.nodes(), end.edge().nodes()[k]);
          matrix.add(2 * node, 2 * point, weight).add(2 * node + 1, 2 * point + 1, weight);
        }
      }
    }
  }

  /**
   * The first edge that the spine meets on its way from a position, forwards or backwards. Where
   * two edges meet, a wall counts.
   */
  private Optional<End> end(double[] position, List<Edge> edges, int sense) {
    double height = Vectors.dot(position, along);
    double side = Vectors.dot(position, across);
    End best = null;
    for (Edge edge : edges) {
      double width = edge.across()[1] - edge.across()[0];
      double fraction = (side - edge.across()[0]) / width;
      if (fraction >= -TOUCHING && fraction <= 1 + TOUCHING) {
        double[] weights = weights(edge, fraction);
        double distance = sense * (Vectors.dot(weights, edge.along()) - height);
        double slack = TOUCHING * Math.abs(width);
        if (distance >= -slack
            && (best == null
                || distance < best.distance() + (edge.port().isEmpty() ? -slack : slack))) {
          best = new End(edge, weights, Math.max(0, distance));
        }
      }
    }
    return Optional.ofNullable(best);
  }

  /**
   * The weights of an edge's nodes at a fraction of its width, which is (1 + b) s - b s^2 at the
   * reference coordinate s.
   */
  private static double[] weights(Edge edge, double fraction) {
    double[] sides = edge.across();
    if (sides.length == 2) {
      return new double[] {1 - fraction, fraction};
    }
    double bow = 4 * (sides[2] - sides[0]) / (sides[1] - sides[0]) - 2;
    double divisor = 1 + bow + Math.sqrt(Math.max(0, (1 + bow) * (1 + bow) - 4 * bow * fraction));
    double[] weights = new double[3];
    CellType.LINE3.values(new double[] {divisor > 0 ? 2 * fraction / divisor : 0}, weights);
    return weights;
  }
}
