package couplet.physics;

import static org.assertj.core.api.Assertions.assertThat;

import couplet.linalg.Vectors;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Axes and units in which to describe a problem.
 *
 * @param turn the rotation, row by row
 * @param metre a metre in the new unit of length
 */
record Frame(double[][] turn, double metre, double kilogram, double second) {

  /** SI units along the problem's own axes. */
  static Frame plain(int dimension) {
    double[][] identity = new double[dimension][dimension];
    for (int axis = 0; axis < dimension; axis++) {
      identity[axis][axis] = 1;
    }
    return new Frame(identity, 1, 1, 1);
  }

  /** SI units along random axes. */
  static Frame turned(int dimension, Random random) {
    Frame frame = plain(dimension);
    for (int first = 0; first < 2 * dimension - 3; first++) {
      double angle = 2 * Math.PI * random.nextDouble();
      int next = (first + 1) % dimension;
      for (double[] row : frame.turn) {
        double along = row[first];
        row[first] = StrictMath.cos(angle) * along - StrictMath.sin(angle) * row[next];
        row[next] = StrictMath.sin(angle) * along + StrictMath.cos(angle) * row[next];
      }
    }
    return frame;
  }

  /** The same axes with mm-t-s, CGS, micrometres and microseconds, or a body that is so small. */
  Frame inOtherUnits(Random random) {
    double[][] systems = {{1e3, 1e-3, 1}, {1e2, 1e3, 1}, {1e6, 1, 1e6}, {1e-6, 1e-15, 1e-6}};
    double[] units = systems[random.nextInt(systems.length)];
    return new Frame(turn, units[0], units[1], units[2]);
  }

  double pascal() {
    return kilogram / metre / (second * second);
  }

  double density() {
    return kilogram / (metre * metre * metre);
  }

  /** The first components of a vector, turned and multiplied by a unit. */
  double[] vector(double unit, double... components) {
    return Arrays.stream(turn)
        .mapToDouble(row -> unit * Vectors.dot(row, components, 0, row.length))
        .toArray();
  }

  /** That vector as a list in a scenario. */
  String list(double unit, double... components) {
    return Arrays.toString(vector(unit, components));
  }

  /** A vector field, node by node, turned and multiplied by a unit. */
  double[] field(double unit, double[] values) {
    int size = turn.length;
    return IntStream.range(0, values.length / size)
        .mapToObj(node -> vector(unit, Arrays.copyOfRange(values, node * size, (node + 1) * size)))
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  /** Fails unless two fields agree to a share of the largest expected value. */
  static void assertAlike(double[] actual, double[] expected, double share) {
    assertThat(Rig.largest(expected)).isPositive();
    assertThat(Rig.largest(Vectors.minus(actual, expected)))
        .isLessThan(share * Rig.largest(expected));
  }
}
