package couplet.transport;

import couplet.fem.CellValues;
import couplet.fem.ScalarValues;
import couplet.linalg.Vectors;
import couplet.participant.CellType;
import couplet.participant.Grid;
import java.util.Arrays;

/**
 * Lets a point drift for the time tau of {@link Upwinding}, by the midpoint rule (Payre, de
 * Broissia and Bazinet, 1982). It may leave the cell, whose polynomials then extend, so the
 * velocity is interpolated from the nodes.
 */
final class StreamlineShift implements PointShift {
  private final Medium medium;
  private final ScalarValues values;
  private final Grid grid;
  private final int dimension;
  private final PointFlow flow;
  private final Upwinding upwinding;
  private final double[][] velocities = new double[CellValues.MAX_NODES][3];
  private final double[] position = new double[3];
  private final double[] velocity = new double[3];

  /** At the start, the middle and the end of the drift: the rate, the hats and their gradients. */
  private final double[][] rates = new double[3][3];

  private final double[][] hats = new double[3][CellValues.MAX_NODES];
  private final double[][] gradients = new double[3][3 * CellValues.MAX_NODES];
  private CellType type;
  private double tau;

  StreamlineShift(Medium medium, ScalarValues values, Grid grid) {
    this.medium = medium;
    this.values = values;
    this.grid = grid;
    dimension = grid.dimension();
    type = grid.types()[0];
    flow = new PointFlow(medium, values);
    upwinding = new Upwinding(1, medium.diffusivity(), medium.weight());
  }

  @Override
  public void enter(int cell, HeatStage stage) {
    type = grid.types()[cell];
    int[] nodes = grid.cells()[cell];
    for (int a = 0; a < nodes.length; a++) {
      for (int j = 0; j < dimension; j++) {
        position[j] = grid.coordinate(nodes[a], j);
        velocities[a][j] =
            stage.velocity().length > 0 ? stage.velocity()[nodes[a] * dimension + j] : 0;
      }
      medium.velocity().add(1, position, stage.time(), velocities[a]);
    }
  }

  @Override
  public void move(HeatStage stage, double[] place, double[] rate) {
    for (int leg = 0; leg < 3; leg++) {
      for (int m = 0; m < dimension; m++) {
        place[m] = flow.place(m) + (leg == 0 ? 0 : leg * tau / 2 * rates[leg - 1][m]);
      }
      type.values(place, hats[leg]);
      type.gradients(place, gradients[leg]);
      Arrays.fill(velocity, 0);
      for (int a = 0; a < values.size(); a++) {
        Vectors.add(velocity, hats[leg][a], velocities[a]);
      }
      toRate(rates[leg]);
      if (leg == 0) {
        tau = upwinding.timeScale(values, velocity);
      }
    }
    System.arraycopy(rates[2], 0, rate, 0, dimension);
  }

  @Override
  public void differentiate(int node, int component, double[] place, double[] rate) {
    double tauSlope = upwinding.slope(component) * hats[0][node];
    for (int leg = 0; leg < 3; leg++) {
      Arrays.fill(velocity, 0);
      velocity[component] = hats[leg][node];
      for (int m = 0; m < dimension; m++) {
        place[m] =
            leg == 0
                ? 0
                : leg
                    * (tauSlope * rates[leg - 1][m] + upwinding.timeScaleOf(component) * rate[m])
                    / 2;
        for (int a = 0; a < values.size(); a++) {
          Vectors.add(velocity, gradients[leg][a * dimension + m] * place[m], velocities[a]);
        }
      }
      toRate(rate);
    }
  }

  private void toRate(double[] rate) {
    for (int m = 0; m < dimension; m++) {
      rate[m] = Vectors.dot(values.axisGradient(m), velocity);
    }
  }
}
