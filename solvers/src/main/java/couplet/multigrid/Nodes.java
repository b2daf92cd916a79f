package couplet.multigrid;

import java.util.Arrays;

/**
 * What multigrid must know beside a matrix: which unknowns share a place, and the modes that cost
 * almost no energy, which every coarse level has to represent.
 *
 * @param start node n has the unknowns from start[n] up to start[n + 1], perhaps none
 * @param dimension the number of coordinates
 * @param coordinates node by node
 * @param modeCount the number of modes
 * @param modes at {@code unknown * modeCount + mode}
 */
public record Nodes(
    int[] start, int dimension, double[] coordinates, int modeCount, double[] modes) {

  /** A field whose components are each free to shift, as under Laplace's equation. */
  public static Nodes shifting(int dimension, double[] coordinates, int components) {
    return uniform(dimension, coordinates, components, components);
  }

  /** A displacement that is free to shift and to turn. */
  public static Nodes rigid(int dimension, double[] coordinates) {
    int count = dimension * (dimension + 1) / 2;
    Nodes nodes = uniform(dimension, coordinates, dimension, count);
    for (int first = 0; first < coordinates.length; first += dimension) {
      for (int turn = 0; turn < count - dimension; turn++) {
        int next = (turn + 1) % dimension;
        nodes.modes[(first + turn) * count + dimension + turn] =
            coordinates[next] - coordinates[first + next];
        nodes.modes[(first + next) * count + dimension + turn] =
            coordinates[first + turn] - coordinates[turn];
      }
    }
    return nodes;
  }

  /** A scalar with equally many unknowns at each place, and their values for each mode. */
  public static Nodes scalar(int dimension, double[] coordinates, double[]... functions) {
    int count = coordinates.length / dimension;
    int unknowns = functions[0].length;
    int[] start = new int[count + 1];
    Arrays.setAll(start, node -> node * (unknowns / count));
    double[] modes = new double[unknowns * functions.length];
    Arrays.setAll(modes, k -> functions[k % functions.length][k / functions.length]);
    return new Nodes(start, dimension, coordinates, functions.length, modes);
  }

  private static Nodes uniform(int dimension, double[] coordinates, int components, int modeCount) {
    int[] start = new int[coordinates.length / dimension + 1];
    Arrays.setAll(start, node -> node * components);
    int unknowns = start[start.length - 1];
    double[] modes = new double[unknowns * modeCount];
    for (int unknown = 0; unknown < unknowns; unknown++) {
      modes[unknown * modeCount + unknown % components] = 1;
    }
    return new Nodes(start, dimension, coordinates, modeCount, modes);
  }

  int count() {
    return start.length - 1;
  }

  /** The number of unknowns. */
  public int unknowns() {
    return start[count()];
  }

  double[] mode(int mode) {
    double[] values = new double[unknowns()];
    Arrays.setAll(values, unknown -> modes[unknown * modeCount + mode]);
    return values;
  }

  /** The node of each unknown. */
  int[] owners() {
    int[] owners = new int[unknowns()];
    for (int node = 0; node < count(); node++) {
      Arrays.fill(owners, start[node], start[node + 1], node);
    }
    return owners;
  }

  double squaredDistance(int one, int other) {
    double sum = 0;
    for (int axis = 0; axis < dimension; axis++) {
      double gap = coordinates[one * dimension + axis] - coordinates[other * dimension + axis];
      sum += gap * gap;
    }
    return sum;
  }
}
