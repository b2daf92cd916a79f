package couplet.transport;

import couplet.fem.CellKernel;
import couplet.fem.CellValues;
import couplet.fem.Laplacians;
import couplet.fem.ScalarValues;
import java.util.function.Supplier;

/**
 * Convection and diffusion in a cell, with the whole strong residual weighted along the flow, so
 * that an exact solution satisfies it:
 *
 * <pre>
 * gain = capacity (dT/dt + u . grad T) - source
 * r_a  = integral of N_a gain + k grad N_a . grad T + tau (u . grad N_a) (gain - k laplace T)
 * </pre>
 *
 * Only SUPG has a tau. A scheme with a {@link MovedPointKernel} leaves the flow to that.
 */
final class TransportKernel implements CellKernel {
  private final Medium medium;
  private final Supplier<HeatStage> stages;
  private final ScalarValues values;
  private final Laplacians laplacians;
  private final Upwinding upwinding;
  private final int dimension;
  private final PointFlow flow;
  private final double[] gradient = new double[3];

  /** For each basis function: u . grad N, and laplace N. */
  private final double[] carried = new double[CellValues.MAX_NODES];

  private final double[] laplacian = new double[CellValues.MAX_NODES];

  TransportKernel(
      Medium medium,
      ScalarValues.Tables tables,
      Laplacians.Tables curvatures,
      Supplier<HeatStage> stages) {
    this.medium = medium;
    this.stages = stages;
    values = new ScalarValues(tables);
    flow = new PointFlow(medium, values);
    laplacians = new Laplacians(curvatures);
    upwinding =
        new Upwinding(
            tables.space().grid().types()[0].degree(), medium.diffusivity(), medium.weight());
    dimension = tables.mesh().dimension();
  }

  @Override
  public void integrate(int item, Part part, double[] out, int rows) {
    HeatStage stage = stages.get();
    boolean convects = !medium.scheme().movesPoints();
    if (part == Part.SENSITIVITY && !convects) {
      return;
    }
    int points = values.enter(item);
    for (int point = 0; point < points; point++) {
      values.at(point);
      if (convects) {
        readFlow(stage);
      }
      double tau = 0;
      if (medium.scheme() == UpwindScheme.SUPG) {
        tau = upwinding.timeScale(values, flow.velocity());
        laplacians.at(item, point, values, laplacian);
      }
      switch (part) {
        case RESIDUAL -> addResidual(stage, tau, out);
        case JACOBIAN -> addJacobian(stage, tau, out, rows);
        case SENSITIVITY -> addVelocityDerivative(stage, tau, out, rows);
      }
    }
  }

  private void readFlow(HeatStage stage) {
    flow.read(stage);
    for (int a = 0; a < values.size(); a++) {
      carried[a] = values.slope(a, flow.velocity());
    }
  }

  private double gain(HeatStage stage) {
    return medium.capacity()
            * (values.value(stage.rate()) + values.derivative(stage.temperature(), carried))
        - values.read(medium.source(), stage.time());
  }

  private double conduction(HeatStage stage) {
    return medium.conductivity() * values.derivative(stage.temperature(), laplacian);
  }

  private void addResidual(HeatStage stage, double tau, double[] out) {
    values.gradient(stage.temperature(), gradient);
    double gain = gain(stage);
    double upwind = tau * (gain - conduction(stage));
    for (int a = 0; a < values.size(); a++) {
      out[a] +=
          values.volume()
              * (values.basis(a) * gain
                  + medium.conductivity() * values.slope(a, gradient)
                  + carried[a] * upwind);
    }
  }

  private void addJacobian(HeatStage stage, double tau, double[] out, int rows) {
    for (int b = 0; b < rows; b++) {
      double gain = medium.capacity() * (stage.rateWeight() * values.basis(b) + carried[b]);
      double upwind = tau * (gain - medium.conductivity() * laplacian[b]);
      double[] own = values.basisGradient(b);
      for (int a = 0; a < rows; a++) {
        out[b * rows + a] +=
            values.volume()
                * (values.basis(a) * gain
                    + medium.conductivity() * values.slope(a, own)
                    + carried[a] * upwind);
      }
    }
  }

  private void addVelocityDerivative(HeatStage stage, double tau, double[] out, int rows) {
    values.gradient(stage.temperature(), gradient);
    double strong = gain(stage) - conduction(stage);
    for (int j = 0; j < dimension; j++) {
      for (int a = 0; a < rows; a++) {
        double slope =
            (values.basis(a) + tau * carried[a]) * medium.capacity() * gradient[j]
                + (upwinding.timeScaleOf(j) * values.basisGradient(a)[j]
                        + upwinding.slope(j) * carried[a])
                    * strong;
        for (int b = 0; b < rows; b++) {
          out[(b * dimension + j) * rows + a] += values.volume() * values.basis(b) * slope;
        }
      }
    }
  }
}
