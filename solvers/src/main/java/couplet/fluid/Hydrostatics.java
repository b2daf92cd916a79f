package couplet.fluid;

import couplet.fem.CellKernel;
import couplet.fem.Space;
import couplet.fem.Tabulation;
import couplet.fem.VectorData;
import couplet.linalg.Vectors;
import couplet.participant.Expression;
import java.util.Arrays;
import java.util.function.Supplier;

/**
 * The pressure f . (x - origin) that balances the uniform part f of the forces inside a fluid. The
 * pressure unknowns hold only the rest, so the cells never see f, and still water stays still on
 * cells of any shape. Boundaries get this pressure as a load.
 *
 * @param bodyForce uniform, on a unit of volume
 * @param gravity uniform, on a unit of mass
 */
record Hydrostatics(double density, VectorData bodyForce, VectorData gravity, double[] origin) {
  static final Hydrostatics NONE =
      new Hydrostatics(0, VectorData.ZERO, VectorData.ZERO, new double[3]);

  boolean acts() {
    return bodyForce.given() || gravity.given();
  }

  /** The gradient f, with three components. */
  double[] gradient(double time) {
    double[] force = new double[3];
    bodyForce.add(1, origin, time, force);
    gravity.add(density, origin, time, force);
    return force;
  }

  /** The pressure at a position of two or three coordinates, for a {@link #gradient}. */
  double pressure(double[] gradient, double[] position) {
    double pressure = 0;
    for (int axis = 0; axis < position.length; axis++) {
      pressure += gradient[axis] * (position[axis] - origin[axis]);
    }
    return pressure;
  }

  /** The pressure as a field of the pressure's space, on the undeformed mesh at time zero. */
  double[] interpolate(Space space) {
    double[] gradient = gradient(0);
    double[] field = space.interpolate(Expression.constant(pressure(gradient, new double[3])));
    for (int axis = 0; axis < 3 && acts(); axis++) {
      Vectors.add(
          field,
          gradient[axis],
          space.interpolate(Expression.parse("xyz".substring(axis, axis + 1))));
    }
    return field;
  }

  /** What the weak residual lacks on a boundary: minus the integral of N n times this pressure. */
  FacetSum.Term load(FlowSpaces spaces) {
    return (tables, stages) -> new Load(this, spaces, tables, stages, new FacetPoint(spaces));
  }

  private record Load(
      Hydrostatics field,
      FlowSpaces spaces,
      FlowSpaces.Tables tables,
      Supplier<FlowStage> stages,
      FacetPoint point)
      implements CellKernel {
    @Override
    public void integrate(int item, Part part, double[] out, int rows) {
      FlowStage stage = stages.get();
      int dimension = spaces.dimension();
      Tabulation table = tables.velocity()[item];
      double[] gradient = field.gradient(stage.time());
      double[] force = new double[3];
      point.cell().enter(stage.coordinates(), spaces.velocity().dofs(tables.patch().cell(item)));
      for (int q = 0; q < table.points() && part != Part.JACOBIAN; q++) {
        point.at(table, q);
        double pressure = field.pressure(gradient, point.position());
        if (part == Part.RESIDUAL) {
          Arrays.setAll(force, i -> -pressure * point.area()[i]);
          point.cell().spread(force, out, 0);
          continue;
        }
        for (int column = 0; column < table.size() * dimension; column++) {
          point.areaChange(column / dimension, column % dimension, force);
          Vectors.scale(force, -pressure);
          Vectors.add(
              force,
              -gradient[column % dimension] * point.cell().basis(column / dimension),
              point.area());
          point.cell().spread(force, out, column * rows);
        }
      }
    }
  }
}
