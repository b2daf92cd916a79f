package couplet.acoustics;

/**
 * The nodes around a point, and their weights in the value there. The weights add up to one.
 *
 * @param nodes of a {@link UniformGrid}
 * @param weights one for each node
 */
public record Interpolation(int[] nodes, double[] weights) {
  /** The value of a nodal field at the point. */
  public double of(double[] field) {
    double sum = 0;
    for (int k = 0; k < nodes.length; k++) {
      sum += weights[k] * field[nodes[k]];
    }
    return sum;
  }
}
