package couplet.fluid;

import couplet.fem.CellKernel;
import couplet.fem.CellValues;
import couplet.fem.Tabulation;
import couplet.fem.Tensors;
import java.util.Arrays;
import java.util.function.Supplier;

/** Minus the integral over facets of N times a traction that the flow itself gives. */
final class FacetStressKernel implements CellKernel {
  enum Traction {
    /** mu grad u' n, which turns a traction-free boundary into a do-nothing one. */
    TRANSPOSED_GRADIENT,
    /** The whole stress times n. It serves probes only, so it has no derivatives. */
    WHOLE
  }

  private final FlowSpaces spaces;
  private final FlowSpaces.Tables tables;
  private final double viscosity;
  private final Traction traction;
  private final Supplier<FlowStage> stages;
  private final FacetPoint point;
  private final CellValues cell;
  private final double[] nodalVelocity = new double[CellValues.MAX_VALUES];
  private final double[] gradient = new double[9];
  private final double[] gradientChange = new double[9];
  private final double[] area;
  private final double[] areaChange = new double[3];
  private final double[] slope = new double[3];
  private final double[] force = new double[3];

  FacetStressKernel(
      FlowSpaces spaces,
      FlowSpaces.Tables tables,
      double viscosity,
      Traction traction,
      Supplier<FlowStage> stages) {
    this.spaces = spaces;
    this.tables = tables;
    this.viscosity = viscosity;
    this.traction = traction;
    this.stages = stages;
    point = new FacetPoint(spaces);
    cell = point.cell();
    area = point.area();
  }

  @Override
  public void integrate(int item, Part part, double[] out, int rows) {
    FlowStage stage = stages.get();
    int owner = tables.patch().cell(item);
    int[] nodes = spaces.velocity().dofs(owner);
    Tabulation table = tables.velocity()[item];
    cell.enter(stage.coordinates(), nodes);
    cell.gather(stage.unknowns(), nodes, nodalVelocity);
    for (int q = 0; q < table.points(); q++) {
      point.at(table, q);
      cell.gradient(nodalVelocity, gradient);
      if (part != Part.RESIDUAL) {
        vary(part, nodes.length, out, rows);
        continue;
      }
      double pressure =
          spaces.pressureAt(owner, tables.pressure()[item].values()[q], stage.unknowns());
      for (int i = 0; i < 3; i++) {
        force[i] = -viscosity * Tensors.column(gradient, i, area);
        if (traction == Traction.WHOLE) {
          force[i] += pressure * area[i] - viscosity * Tensors.row(gradient, i, area);
        }
      }
      cell.spread(force, out, 0);
    }
  }

  private void vary(Part part, int nodes, double[] out, int rows) {
    int dimension = spaces.dimension();
    for (int b = 0; b < nodes; b++) {
      cell.basisGradient(b, slope);
      for (int k = 0; k < dimension; k++) {
        if (part == Part.SENSITIVITY) {
          PlainFlowKernel.gradientChange(gradient, slope, k, gradientChange);
          point.areaChange(b, k, areaChange);
        } else {
          Tensors.outerWithAxis(k, slope, gradientChange);
          Arrays.fill(areaChange, 0);
        }
        for (int i = 0; i < 3; i++) {
          force[i] =
              -viscosity
                  * (Tensors.column(gradientChange, i, area)
                      + Tensors.column(gradient, i, areaChange));
        }
        cell.spread(force, out, (b * dimension + k) * rows);
      }
    }
  }
}
