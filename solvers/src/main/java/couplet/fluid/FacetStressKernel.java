package couplet.fluid;

import couplet.fem.CellKernel;
import couplet.fem.CellValues;
import couplet.fem.Tabulation;
import couplet.fem.Tensors;
import couplet.linalg.Vectors;
import java.util.Arrays;
import java.util.function.Supplier;

/** Minus the integral over facets of N times a traction that the flow itself gives. */
final class FacetStressKernel implements CellKernel {
  enum Traction {
    /** mu grad u' n, which turns a traction-free boundary into a do-nothing one. */
    TRANSPOSED_GRADIENT,
    /** The whole stress times n. */
    WHOLE,
    /** The part of the viscous stress times n that lies along n. */
    NORMAL_VISCOUS,
    /** -p n. */
    PRESSURE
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
  private final double[] basisGradient = new double[3];
  private final double[] force = new double[3];
  private final double[] forceChange = new double[3];

  private FacetStressKernel(
      FlowSpaces spaces,
      FlowSpaces.Tables tables,
      double viscosity,
      Traction traction,
      Supplier<FlowStage> stages) {
    this.spaces = spaces;
    this.tables = tables;
    this.viscosity = traction == Traction.PRESSURE ? 0 : viscosity;
    this.traction = traction;
    this.stages = stages;
    point = new FacetPoint(spaces);
    cell = point.cell();
    area = point.area();
  }

  static FacetSum.Term of(FlowSpaces spaces, double viscosity, Traction traction) {
    return (tables, stages) -> new FacetStressKernel(spaces, tables, viscosity, traction, stages);
  }

  @Override
  public void integrate(int item, Part part, double[] out, int rows) {
    FlowStage stage = stages.get();
    int owner = tables.patch().cell(item);
    int[] nodes = spaces.velocity().dofs(owner);
    Tabulation table = tables.velocity()[item];
    boolean pressed = traction == Traction.WHOLE || traction == Traction.PRESSURE;
    cell.enter(stage.coordinates(), nodes);
    cell.gather(stage.unknowns(), nodes, nodalVelocity);
    for (int q = 0; q < table.points(); q++) {
      point.at(table, q);
      if (Vectors.dot(area, area) == 0) {
        continue;
      }
      cell.gradient(nodalVelocity, gradient);
      double[] pressureBasis = tables.pressure()[item].values()[q];
      double pressure = pressed ? spaces.pressureAt(owner, pressureBasis, stage.unknowns()) : 0;
      Arrays.fill(force, 0);
      addForce(gradient, pressure, area, force);
      if (part == Part.RESIDUAL) {
        if (traction == Traction.NORMAL_VISCOUS) {
          double along = alongNormal(force);
          Arrays.setAll(force, i -> along * area[i]);
        }
        cell.spread(force, out, 0);
        continue;
      }
      vary(part, nodes.length, pressure, out, rows);
      for (int m = 0; pressed && part == Part.JACOBIAN && m < pressureBasis.length; m++) {
        for (int i = 0; i < 3; i++) {
          forceChange[i] = pressureBasis[m] * area[i];
        }
        cell.spread(forceChange, out, (nodes.length * spaces.dimension() + m) * rows);
      }
    }
  }

  private void addForce(double[] velocityGradient, double pressure, double[] on, double[] sum) {
    for (int i = 0; i < 3; i++) {
      sum[i] -= viscosity * Tensors.column(velocityGradient, i, on);
      if (traction != Traction.TRANSPOSED_GRADIENT) {
        sum[i] += pressure * on[i] - viscosity * Tensors.row(velocityGradient, i, on);
      }
    }
  }

  /** A vector's normal part, as a multiple of the area. */
  private double alongNormal(double[] vector) {
    return Vectors.dot(vector, area) / Vectors.dot(area, area);
  }

  private void vary(Part part, int nodes, double pressure, double[] out, int rows) {
    int dimension = spaces.dimension();
    for (int b = 0; b < nodes; b++) {
      cell.basisGradient(b, basisGradient);
      for (int k = 0; k < dimension; k++) {
        if (part == Part.SENSITIVITY) {
          PlainFlowKernel.gradientChange(gradient, basisGradient, k, gradientChange);
          point.areaChange(b, k, areaChange);
        } else {
          Tensors.outerWithAxis(k, basisGradient, gradientChange);
          Arrays.fill(areaChange, 0);
        }
        Arrays.fill(forceChange, 0);
        addForce(gradientChange, 0, area, forceChange);
        addForce(gradient, pressure, areaChange, forceChange);
        if (traction == Traction.NORMAL_VISCOUS) {
          double along = alongNormal(force);
          double change =
              alongNormal(forceChange)
                  + Vectors.dot(force, areaChange) / Vectors.dot(area, area)
                  - 2 * along * alongNormal(areaChange);
          Arrays.setAll(forceChange, i -> change * area[i] + along * areaChange[i]);
        }
        cell.spread(forceChange, out, (b * dimension + k) * rows);
      }
    }
  }
}
