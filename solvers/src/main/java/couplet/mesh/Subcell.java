package couplet.mesh;

import couplet.participant.CellType;
import couplet.participant.Shape;

/** A cell in the coordinates of the cell or block that it is part of, fixed by its vertices. */
public final class Subcell {
  private final CellType linear;
  private final double[][] vertices;

  Subcell(Shape shape, double[][] vertices) {
    this.linear = CellType.of(shape, 1);
    this.vertices = vertices;
  }

  /** The reference cell. */
  public Shape shape() {
    return linear.shape();
  }

  /** The image of a point of the reference cell, in a new array. */
  public double[] map(double[] reference) {
    double[] weights = new double[vertices.length];
    linear.values(reference, weights);
    double[] image = new double[vertices[0].length];
    for (int vertex = 0; vertex < vertices.length; vertex++) {
      for (int axis = 0; axis < image.length; axis++) {
        image[axis] += weights[vertex] * vertices[vertex][axis];
      }
    }
    return image;
  }
}
