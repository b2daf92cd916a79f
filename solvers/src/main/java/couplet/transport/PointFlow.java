package couplet.transport;

import couplet.fem.ScalarValues;
import couplet.linalg.Vectors;
import java.util.Arrays;

/** The flow at the point that some values are at: a reusable buffer. */
final class PointFlow {
  private final Medium medium;
  private final ScalarValues values;
  private final double[] velocity = new double[3];

  PointFlow(Medium medium, ScalarValues values) {
    this.medium = medium;
    this.values = values;
  }

  /** Reads the velocity, after the values have moved. */
  void read(HeatStage stage) {
    Arrays.fill(velocity, 0);
    medium.velocity().add(1, values.position(), stage.time(), velocity);
    if (stage.velocity().length > 0) {
      values.addVector(stage.velocity(), velocity);
    }
  }

  double[] velocity() {
    return velocity;
  }

  /** A reference coordinate of the point, in a linear cell. */
  double place(int axis) {
    double[][] vertices = values.shape().vertices();
    double place = 0;
    for (int a = 0; a < vertices.length; a++) {
      place += values.basis(a) * vertices[a][axis];
    }
    return place;
  }

  /** How fast the flow changes a reference coordinate s: u . grad s. */
  double rate(int axis) {
    return Vectors.dot(values.axisGradient(axis), velocity);
  }

  /** The signed Peclet number along an axis: u . grad s / (diffusivity |grad s|^2). */
  double peclet(int axis) {
    return rate(axis) / diffusionRate(axis);
  }

  /** Its derivative with respect to a component of the velocity at one of the cell's nodes. */
  double pecletSlope(int axis, int node, int component) {
    return values.basis(node) * values.axisGradient(axis)[component] / diffusionRate(axis);
  }

  private double diffusionRate(int axis) {
    double[] gradient = values.axisGradient(axis);
    return medium.diffusivity() * Vectors.dot(gradient, gradient);
  }
}
