package couplet.fluid;

import couplet.fem.CellKernel;
import couplet.fem.CellValues;
import couplet.fem.Tabulation;
import couplet.linalg.Vectors;
import java.util.function.Supplier;

/**
 * The traction beta rho min((u - w) . n, 0) u, which resists fluid that enters through an open
 * boundary. At beta = 1/2 its power cancels the kinetic energy that this fluid brings.
 */
final class BackflowKernel implements CellKernel {
  private final FlowSpaces spaces;
  private final FlowSpaces.Tables tables;
  private final double strength;
  private final Supplier<FlowStage> stages;
  private final FacetPoint point;
  private final double[] nodalVelocity = new double[CellValues.MAX_VALUES];
  private final double[] nodalMeshVelocity = new double[CellValues.MAX_VALUES];
  private final double[] velocity = new double[3];
  private final double[] relative = new double[3];
  private final double[] areaChange = new double[3];
  private final double[] force = new double[3];

  /** The strength is beta rho. */
  BackflowKernel(
      FlowSpaces spaces, FlowSpaces.Tables tables, double strength, Supplier<FlowStage> stages) {
    this.spaces = spaces;
    this.tables = tables;
    point = new FacetPoint(spaces);
    this.strength = strength;
    this.stages = stages;
  }

  @Override
  public void integrate(int item, Part part, double[] out, int rows) {
    FlowStage stage = stages.get();
    int[] nodes = spaces.velocity().dofs(tables.patch().cell(item));
    Tabulation table = tables.velocity()[item];
    CellValues cell = point.cell();
    cell.enter(stage.coordinates(), nodes);
    cell.gather(stage.unknowns(), nodes, nodalVelocity);
    cell.gather(stage.meshVelocity(), nodes, nodalMeshVelocity);
    for (int q = 0; q < table.points(); q++) {
      point.at(table, q);
      cell.value(nodalVelocity, velocity);
      cell.value(nodalMeshVelocity, relative);
      for (int i = 0; i < 3; i++) {
        relative[i] = velocity[i] - relative[i];
      }
      double flow = Vectors.dot(relative, point.area());
      if (flow >= 0) {
        continue;
      }
      if (part == Part.RESIDUAL) {
        resist(flow);
        cell.spread(force, out, 0);
      } else {
        vary(part, nodes.length, flow, stage.rateWeight(), out, rows);
      }
    }
  }

  private void vary(Part part, int nodes, double flow, double rateWeight, double[] out, int rows) {
    int dimension = spaces.dimension();
    for (int b = 0; b < nodes; b++) {
      double basis = point.cell().basis(b);
      for (int k = 0; k < dimension; k++) {
        if (part == Part.SENSITIVITY) {
          point.areaChange(b, k, areaChange);
          resist(Vectors.dot(relative, areaChange) - rateWeight * basis * point.area()[k]);
        } else {
          resist(basis * point.area()[k]);
          force[k] -= strength * flow * basis;
        }
        point.cell().spread(force, out, (b * dimension + k) * rows);
      }
    }
  }

  private void resist(double flow) {
    for (int i = 0; i < 3; i++) {
      force[i] = -strength * flow * velocity[i];
    }
  }
}
