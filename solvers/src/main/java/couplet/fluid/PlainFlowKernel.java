package couplet.fluid;

import couplet.fem.CellKernel;
import couplet.fem.CellValues;
import couplet.fem.Tabulation;
import couplet.fem.Tensors;
import couplet.linalg.Vectors;
import java.util.function.Supplier;

/**
 * The Navier-Stokes equations on a moving cell, in the convective ALE form:
 *
 * <pre>
 * momentum:   integral of N (rho (du/dt + grad u (u - w)) - f) + grad N . (mu (grad u + grad u') - p I)
 * continuity: minus the integral of q div u
 * </pre>
 *
 * <p>Every term vanishes for a uniform flow, whatever the mesh does, so the geometric conservation
 * law holds with any time integrator. For stabilisation or an axis, see {@link GeneralFlowKernel}.
 */
final class PlainFlowKernel implements CellKernel {
  private final FlowSpaces spaces;
  private final FlowSpaces.Tables tables;
  private final Fluid fluid;
  private final Supplier<FlowStage> stages;
  private final CellValues cell;
  private final int dimension;

  private final double[] nodalVelocity = new double[CellValues.MAX_VALUES];
  private final double[] nodalAcceleration = new double[CellValues.MAX_VALUES];
  private final double[] nodalPressure = new double[CellValues.MAX_NODES];
  private final double[] nodalConvection = new double[CellValues.MAX_VALUES];

  // The state at the quadrature point.
  private final double[] convection = new double[3];
  private final double[] gradient = new double[9];
  private final double[] source = new double[3];
  private final double[] stress = new double[9];
  private final double[] position = new double[3];

  // Its change with one unknown, whose basis function has this slope.
  private final double[] slope = new double[3];
  private final double[] sourceChange = new double[3];
  private final double[] gradientChange = new double[9];
  private final double[] stressChange = new double[9];

  PlainFlowKernel(
      FlowSpaces spaces, FlowSpaces.Tables tables, Fluid fluid, Supplier<FlowStage> stages) {
    this.spaces = spaces;
    this.tables = tables;
    this.fluid = fluid;
    this.stages = stages;
    dimension = spaces.dimension();
    cell = new CellValues(dimension);
  }

  @Override
  public void integrate(int item, Part part, double[] out, int rows) {
    FlowStage stage = stages.get();
    Tabulation table = tables.velocity()[item];
    int[] dofs = spaces.velocityDofs()[item];
    cell.enter(stage.coordinates(), spaces.velocity().dofs(item));
    for (int k = 0; k < dofs.length; k++) {
      nodalVelocity[k] = stage.unknowns()[dofs[k]];
      nodalAcceleration[k] = stage.acceleration()[dofs[k]];
      nodalConvection[k] = nodalVelocity[k] - stage.meshVelocity()[dofs[k]];
    }
    int[] all = spaces.dofs()[item];
    for (int k = dofs.length; k < all.length; k++) {
      nodalPressure[k - dofs.length] = stage.unknowns()[all[k]];
    }
    double[][] pressureBases = tables.pressure()[item].values();
    for (int q = 0; q < table.points(); q++) {
      double[] pressureBasis = pressureBases[q];
      double pressure = 0;
      for (int k = 0; k < pressureBasis.length; k++) {
        pressure += pressureBasis[k] * nodalPressure[k];
      }
      cell.at(table, table, q);
      evaluate(stage, pressure);
      if (part == Part.RESIDUAL) {
        cell.test(source, stress, out, 0);
        testContinuity(pressureBasis, Tensors.trace(gradient), out, dofs.length);
      } else if (part == Part.JACOBIAN) {
        varyUnknowns(stage, table.size(), pressureBasis, out, rows);
      } else {
        varyShape(stage, table.size(), pressureBasis, out, rows);
      }
    }
  }

  private void evaluate(FlowStage stage, double pressure) {
    if (!(cell.volume() > 0)) {
      throw MovingCell.inverted(cell.where());
    }
    cell.value(nodalConvection, convection);
    cell.value(nodalAcceleration, source);
    cell.gradient(nodalVelocity, gradient);
    for (int i = 0; i < 3; i++) {
      source[i] = fluid.density() * (source[i] + Tensors.row(gradient, i, convection));
    }
    if (fluid.forced()) {
      cell.position(position);
      fluid.bodyForce().add(-1, position, stage.time(), source);
      fluid.gravity().add(-fluid.density(), position, stage.time(), source);
    }
    Tensors.isotropic(gradient, fluid.viscosity(), -pressure, stress);
  }

  private void testContinuity(double[] pressureBasis, double divergence, double[] out, int offset) {
    double flow = cell.volume() * divergence;
    for (int k = 0; k < pressureBasis.length; k++) {
      out[offset + k] -= pressureBasis[k] * flow;
    }
  }

  private void varyUnknowns(
      FlowStage stage, int nodes, double[] pressureBasis, double[] out, int rows) {
    int velocities = nodes * dimension;
    for (int b = 0; b < nodes; b++) {
      cell.basisGradient(b, slope);
      double mass = fluid.density() * cell.basis(b);
      double own = mass * stage.rateWeight() + fluid.density() * Vectors.dot(slope, convection);
      for (int k = 0; k < dimension; k++) {
        int column = b * dimension + k;
        for (int i = 0; i < 3; i++) {
          sourceChange[i] = mass * gradient[3 * i + k] + (i == k ? own : 0);
        }
        Tensors.outerWithAxis(k, slope, gradientChange);
        Tensors.isotropic(gradientChange, fluid.viscosity(), 0, stressChange);
        cell.test(sourceChange, stressChange, out, column * rows);
        for (int m = 0; m < pressureBasis.length; m++) {
          double coupling = cell.volume() * pressureBasis[m] * slope[k];
          out[column * rows + velocities + m] -= coupling;
          out[(velocities + m) * rows + column] -= coupling;
        }
      }
    }
  }

  /**
   * Moving node b along axis k, with g = grad N_b, changes a volume by g_k times itself, any
   * gradient d/dx_j by -g_j d/dx_k, and the mesh velocity by the rate weight times N_b.
   */
  private void varyShape(
      FlowStage stage, int nodes, double[] pressureBasis, double[] out, int rows) {
    for (int b = 0; b < nodes; b++) {
      cell.basisGradient(b, slope);
      double lost =
          fluid.density() * (Vectors.dot(slope, convection) + stage.meshWeight() * cell.basis(b));
      for (int k = 0; k < dimension; k++) {
        for (int i = 0; i < 3; i++) {
          sourceChange[i] = source[i] * slope[k] - lost * gradient[3 * i + k];
        }
        if (fluid.forced()) {
          fluid
              .bodyForce()
              .addSlope(-cell.basis(b), position, stage.time(), k, cell.length(), sourceChange);
          fluid
              .gravity()
              .addSlope(
                  -fluid.density() * cell.basis(b),
                  position,
                  stage.time(),
                  k,
                  cell.length(),
                  sourceChange);
        }
        gradientChange(gradient, slope, k, gradientChange);
        Tensors.isotropic(gradientChange, fluid.viscosity(), 0, stressChange);
        for (int i = 0; i < 3; i++) {
          for (int j = 0; j < 3; j++) {
            stressChange[3 * i + j] += stress[3 * i + j] * slope[k];
          }
          stressChange[3 * i + k] -= Tensors.row(stress, i, slope);
        }
        int offset = (b * dimension + k) * rows;
        cell.test(sourceChange, stressChange, out, offset);
        testContinuity(
            pressureBasis,
            Tensors.trace(gradientChange) + Tensors.trace(gradient) * slope[k],
            out,
            offset + nodes * dimension);
      }
    }
  }

  /**
   * Writes the change of a gradient when a node, whose basis has this slope, moves along an axis.
   */
  static void gradientChange(double[] gradient, double[] slope, int axis, double[] out) {
    for (int i = 0; i < 3; i++) {
      for (int j = 0; j < 3; j++) {
        out[3 * i + j] = -gradient[3 * i + axis] * slope[j];
      }
    }
  }
}
