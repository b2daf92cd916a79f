package couplet.fluid;

import couplet.fem.CellKernel;
import couplet.fem.CellValues;
import couplet.fem.Tabulation;
import couplet.linalg.Vectors;
import java.util.function.Supplier;

/**
 * The integral of q (u - w) . n over a slip wall, which is added to the continuity equation.
 *
 * <p>The velocity is tangent to a curved wall only at the nodes. This term takes back what passes
 * between them, and its transpose, the integral of p N n, takes the pressure out of the equations
 * along the wall. So no mass is lost, and no pressure drives a flow or does work there.
 */
final class SealKernel implements CellKernel {
  private final FlowSpaces spaces;
  private final FlowSpaces.Tables tables;
  private final Supplier<FlowStage> stages;
  private final FacetPoint point;
  private final double[] nodalRelative = new double[CellValues.MAX_VALUES];
  private final double[] relative = new double[3];
  private final double[] areaChange = new double[3];

  SealKernel(FlowSpaces spaces, FlowSpaces.Tables tables, Supplier<FlowStage> stages) {
    this.spaces = spaces;
    this.tables = tables;
    this.stages = stages;
    point = new FacetPoint(spaces);
  }

  @Override
  public void integrate(int item, Part part, double[] out, int rows) {
    FlowStage stage = stages.get();
    int owner = tables.patch().cell(item);
    int[] dofs = spaces.velocityDofs()[owner];
    int dimension = spaces.dimension();
    Tabulation table = tables.velocity()[item];
    point.cell().enter(stage.coordinates(), spaces.velocity().dofs(owner));
    for (int k = 0; k < dofs.length; k++) {
      nodalRelative[k] = stage.unknowns()[dofs[k]] - stage.meshVelocity()[dofs[k]];
    }
    for (int q = 0; q < table.points(); q++) {
      point.at(table, q);
      point.cell().value(nodalRelative, relative);
      double[] tests = tables.pressure()[item].values()[q];
      for (int column = 0; column < (part == Part.RESIDUAL ? 1 : dofs.length); column++) {
        double flow = point.cell().basis(column / dimension) * point.area()[column % dimension];
        if (part == Part.RESIDUAL) {
          flow = Vectors.dot(relative, point.area());
        } else if (part == Part.SENSITIVITY) {
          point.areaChange(column / dimension, column % dimension, areaChange);
          flow = Vectors.dot(relative, areaChange) - stage.meshWeight() * flow;
        }
        for (int m = 0; m < tests.length; m++) {
          out[column * rows + dofs.length + m] += tests[m] * flow;
        }
      }
    }
  }
}
