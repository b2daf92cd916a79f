package couplet.fluid;

import couplet.fem.CellKernel;
import couplet.fem.CellValues;
import couplet.fem.Tabulation;
import couplet.linalg.Vectors;
import java.util.Arrays;
import java.util.function.Supplier;

/**
 * The traction beta rho min((u - w) . n, 0) u, which resists fluid that enters through an open
 * boundary. At beta = 1/2 its power cancels the kinetic energy that this fluid brings. {@link
 * Backflow} says where it acts, and on which part of u.
 */
final class BackflowKernel implements CellKernel {
  private final FlowSpaces spaces;
  private final FlowSpaces.Tables tables;
  private final Backflow control;
  private final Supplier<FlowStage> stages;
  private final FacetPoint point;

  private final double[] nodalVelocity = new double[CellValues.MAX_VALUES];
  private final double[] nodalMeshVelocity = new double[CellValues.MAX_VALUES];
  private final double[] velocity = new double[3];
  private final double[] relative = new double[3];
  private final double[] areaChange = new double[3];
  private final double[] force = new double[3];

  // At the point: the flow, which is negative; the squared area; the entering speed over that of
  // the onset, or 2 if there is no onset; and the part of u that is spared, over the area.
  private double flow;
  private double squaredArea;
  private double multiple;
  private double spared;

  BackflowKernel(
      FlowSpaces spaces, FlowSpaces.Tables tables, Backflow control, Supplier<FlowStage> stages) {
    this.spaces = spaces;
    this.tables = tables;
    point = new FacetPoint(spaces);
    this.control = control;
    this.stages = stages;
  }

  @Override
  public void integrate(int item, Part part, double[] out, int rows) {
    FlowStage stage = stages.get();
    int owner = tables.patch().cell(item);
    int[] nodes = spaces.velocity().dofs(owner);
    Tabulation table = tables.velocity()[item];
    CellValues cell = point.cell();
    double[] area = point.area();
    double onset = control.onsetSpeed(owner);
    cell.enter(stage.coordinates(), nodes);
    cell.gather(stage.unknowns(), nodes, nodalVelocity);
    cell.gather(stage.meshVelocity(), nodes, nodalMeshVelocity);
    for (int q = 0; q < table.points(); q++) {
      point.at(table, q);
      cell.value(nodalVelocity, velocity);
      cell.value(nodalMeshVelocity, relative);
      for (int i = 0; i < 3; i++) {
        relative[i] = velocity[i] - relative[i];
        velocity[i] -= control.spared()[i];
      }
      flow = Vectors.dot(relative, area);
      if (flow >= 0) {
        continue;
      }
      squaredArea = Vectors.dot(area, area);
      multiple = onset == 0 ? 2 : -flow / (Math.sqrt(squaredArea) * onset);
      spared = control.sparesInflow() ? Vectors.dot(velocity, area) / squaredArea : 0;
      if (part == Part.RESIDUAL) {
        resist(CellReynolds.share(multiple) * flow);
        cell.spread(force, out, 0);
      } else if (multiple > 1) {
        vary(part, nodes.length, stage.meshWeight(), out, rows);
      }
    }
  }

  private void vary(Part part, int nodes, double meshWeight, double[] out, int rows) {
    int dimension = spaces.dimension();
    double[] area = point.area();
    double share = CellReynolds.share(multiple);
    double growth = multiple * CellReynolds.shareGradient(multiple);
    double resistance = -control.strength() * share * flow;
    Arrays.fill(areaChange, 0);
    for (int b = 0; b < nodes; b++) {
      double basis = point.cell().basis(b);
      for (int k = 0; k < dimension; k++) {
        double speedUp = basis;
        double flowChange = basis * area[k];
        if (part == Part.SENSITIVITY) {
          point.areaChange(b, k, areaChange);
          speedUp = 0;
          flowChange = Vectors.dot(relative, areaChange) - meshWeight * flowChange;
        }
        double stretch = Vectors.dot(area, areaChange) / squaredArea;
        resist(share * flowChange + growth * (flowChange - flow * stretch));
        force[k] += resistance * speedUp;
        if (control.sparesInflow()) {
          double change =
              (speedUp * area[k] + Vectors.dot(velocity, areaChange)) / squaredArea
                  - 2 * spared * stretch;
          Vectors.add(force, -resistance * change, area);
          Vectors.add(force, -resistance * spared, areaChange);
        }
        point.cell().spread(force, out, (b * dimension + k) * rows);
      }
    }
  }

  private void resist(double resisted) {
    for (int i = 0; i < 3; i++) {
      force[i] = -control.strength() * resisted * (velocity[i] - spared * point.area()[i]);
    }
  }
}
