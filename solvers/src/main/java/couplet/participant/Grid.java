package couplet.participant;

import java.util.Arrays;

/**
 * Points and the cells between them. Nobody changes the arrays once they are in a grid.
 *
 * @param dimension the number of coordinates of a point: 1, 2 or 3
 * @param coordinates point by point
 * @param types the type of each cell
 * @param cells the points of each cell, in its type's order
 */
public record Grid(int dimension, double[] coordinates, CellType[] types, int[][] cells) {
  /** A grid of points without cells. */
  public static Grid ofPoints(int dimension, double... coordinates) {
    return new Grid(dimension, coordinates, new CellType[0], new int[0][]);
  }

  /** The number of points. */
  public int pointCount() {
    return coordinates.length / dimension;
  }

  /** The number of cells. */
  public int cellCount() {
    return cells.length;
  }

  /** One coordinate of a point; zero on an axis that the grid does not have. */
  public double coordinate(int point, int axis) {
    return axis < dimension ? coordinates[point * dimension + axis] : 0;
  }

  /** The coordinates of a point, in a new array. */
  public double[] point(int point) {
    return Arrays.copyOfRange(coordinates, point * dimension, (point + 1) * dimension);
  }

  /** The same cells, with every point moved. */
  public Grid displaced(double[] displacement) {
    double[] moved = new double[coordinates.length];
    Arrays.setAll(moved, i -> coordinates[i] + displacement[i]);
    return new Grid(dimension, moved, types, cells);
  }
}
