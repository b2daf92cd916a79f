package couplet.transport;

import couplet.fem.CellKernel;
import couplet.fem.CellValues;
import couplet.fem.ScalarValues;
import couplet.participant.CellType;
import couplet.participant.Grid;
import java.util.function.Supplier;

/** Convection alone, capacity N_a u . grad T, at quadrature points that have moved downstream. */
final class MovedPointKernel implements CellKernel {
  private final double capacity;
  private final Grid grid;
  private final int dimension;
  private final Supplier<HeatStage> stages;
  private final ScalarValues values;
  private final PointShift shift;
  private final double[] place;
  private final double[] rate;
  private final double[] placeSlope;
  private final double[] rateSlope;
  private final double[] hats = new double[CellValues.MAX_NODES];
  private final double[] excess = new double[CellValues.MAX_NODES];

  /** The hats' reference gradients, and the derivatives of these along each axis. */
  private final double[] gradients = new double[3 * CellValues.MAX_NODES];

  private final double[][] curvatures = new double[3][3 * CellValues.MAX_NODES];

  MovedPointKernel(Medium medium, ScalarValues.Tables tables, Supplier<HeatStage> stages) {
    this.stages = stages;
    capacity = medium.capacity();
    grid = tables.space().grid();
    dimension = grid.dimension();
    values = new ScalarValues(tables);
    shift =
        medium.scheme() == UpwindScheme.QUADRATURE_UPWIND
            ? new AxisShift(medium, values)
            : new StreamlineShift(medium, values, grid);
    place = new double[dimension];
    rate = new double[dimension];
    placeSlope = new double[dimension];
    rateSlope = new double[dimension];
  }

  @Override
  public void integrate(int item, Part part, double[] out, int rows) {
    HeatStage stage = stages.get();
    CellType type = grid.types()[item];
    int[] nodes = grid.cells()[item];
    for (int a = 0; a < rows; a++) {
      excess[a] = stage.temperature()[nodes[a]] - stage.temperature()[nodes[0]];
    }
    int points = values.enter(item);
    shift.enter(item, stage);
    for (int point = 0; point < points; point++) {
      values.at(point);
      shift.move(stage, place, rate);
      type.values(place, hats);
      type.gradients(place, gradients);
      switch (part) {
        case RESIDUAL -> addTested(carried(gradients, rate), out, 0, rows);
        case JACOBIAN -> {
          for (int b = 0; b < rows; b++) {
            addTested(along(gradients, b, rate), out, b, rows);
          }
        }
        case SENSITIVITY -> addVelocityDerivative(type, out, rows);
      }
    }
  }

  private void addVelocityDerivative(CellType type, double[] out, int rows) {
    for (int m = 0; m < dimension; m++) {
      type.gradientSlopes(place, m, curvatures[m]);
    }
    double heat = values.volume() * capacity * carried(gradients, rate);
    for (int column = 0; column < rows * dimension; column++) {
      shift.differentiate(column / dimension, column % dimension, placeSlope, rateSlope);
      double change = carried(gradients, rateSlope);
      for (int m = 0; m < dimension; m++) {
        change += placeSlope[m] * carried(curvatures[m], rate);
      }
      addTested(change, out, column, rows);
      for (int a = 0; a < rows; a++) {
        out[column * rows + a] += heat * along(gradients, a, placeSlope);
      }
    }
  }

  private void addTested(double carried, double[] out, int column, int rows) {
    for (int a = 0; a < rows; a++) {
      out[column * rows + a] += values.volume() * capacity * hats[a] * carried;
    }
  }

  /** The temperature's derivative in a direction, from a table of gradients. */
  private double carried(double[] table, double[] direction) {
    double sum = 0;
    for (int b = 1; b < values.size(); b++) {
      sum += excess[b] * along(table, b, direction);
    }
    return sum;
  }

  private double along(double[] table, int function, double[] direction) {
    double sum = 0;
    for (int m = 0; m < dimension; m++) {
      sum += table[function * dimension + m] * direction[m];
    }
    return sum;
  }
}
