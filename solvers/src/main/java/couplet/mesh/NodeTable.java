package couplet.mesh;

import couplet.participant.CellType;
import couplet.participant.Grid;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;

/** Numbers points in the order in which their keys are first met. */
final class NodeTable {
  private final int dimension;
  private final Map<NodeKey, Integer> numbers = new HashMap<>();
  private double[] coordinates;
  private int count;

  NodeTable(int dimension) {
    this.dimension = dimension;
    coordinates = new double[0];
  }

  /** Starts with the nodes of a grid, which keep their numbers. */
  NodeTable(Grid grid) {
    dimension = grid.dimension();
    coordinates = grid.coordinates().clone();
    count = grid.pointCount();
    for (int cell = 0; cell < grid.cellCount(); cell++) {
      CellType type = grid.types()[cell];
      int[] nodes = grid.cells()[cell];
      for (int node = 0; node < nodes.length; node++) {
        numbers.putIfAbsent(NodeKey.at(type.shape(), nodes, type.node(node)), nodes[node]);
      }
    }
  }

  /** The number of a point, which is added if it is new. */
  int number(NodeKey key, Supplier<double[]> position) {
    return numbers.computeIfAbsent(key, unused -> append(position.get()));
  }

  /** The number of a point, or -1. */
  int find(NodeKey key) {
    return numbers.getOrDefault(key, -1);
  }

  Grid grid(CellType[] types, int[][] cells) {
    return new Grid(dimension, Arrays.copyOf(coordinates, count * dimension), types, cells);
  }

  private int append(double[] position) {
    if ((count + 1) * dimension > coordinates.length) {
      coordinates = Arrays.copyOf(coordinates, 2 * (count + 1) * dimension);
    }
    System.arraycopy(position, 0, coordinates, count * dimension, dimension);
    return count++;
  }
}
