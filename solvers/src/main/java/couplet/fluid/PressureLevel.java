package couplet.fluid;

import couplet.fem.CellValues;
import couplet.fem.Tabulation;
import couplet.linalg.SparseMatrix;
import couplet.linalg.Vectors;
import couplet.participant.Settings;
import java.util.Arrays;
import java.util.Locale;

/**
 * Sets the mean pressure of a closed chamber to zero, with a Lagrange multiplier as a further
 * unknown. The multiplier also takes up, evenly over the volume, the small net flow that
 * interpolated boundary values have.
 */
final class PressureLevel {
  /** A net flow beyond this share of the flow through the boundary is no error of interpolation. */
  private static final double IMBALANCE = 0.05;

  private final SparseMatrix matrix;
  private final double volume;
  private final double[] boundaryAreas;
  private final int multiplier;
  private final int dimension;
  private final Hydrostatics hydrostatics;

  /** The integral over the chamber of each node's basis function. */
  private final double[] nodalVolumes;

  /** For the chamber of some cells, whose multiplier is one unknown of so many. */
  PressureLevel(FlowSpaces spaces, int[] cells, Hydrostatics hydrostatics, int unknown, int size) {
    multiplier = unknown;
    dimension = spaces.dimension();
    this.hydrostatics = hydrostatics;
    nodalVolumes = new double[hydrostatics.acts() ? spaces.velocity().size() : 0];
    SparseMatrix.Builder builder = SparseMatrix.builder(size, size);
    FlowSpaces.Tables tables = spaces.cells();
    CellValues cell = new CellValues(spaces.dimension());
    boundaryAreas = new double[spaces.velocitySize()];
    double[] slope = new double[3];
    double[] position = new double[3];
    double total = 0;
    for (int item : cells) {
      Tabulation table = tables.velocity()[item];
      int[] pressures = spaces.pressure().dofs(item);
      int[] velocities = spaces.velocityDofs()[item];
      double[] shares = new double[pressures.length];
      cell.enter(spaces.velocity().grid().coordinates(), spaces.velocity().dofs(item));
      for (int q = 0; q < table.points(); q++) {
        cell.at(table, table, q);
        cell.position(position);
        double turn = spaces.axisymmetric() ? 2 * Math.PI * cell.volume() : 0;
        double own = spaces.axisymmetric() ? turn * position[1] : cell.volume();
        total += own;
        for (int a = 0; a < table.size() && hydrostatics.acts(); a++) {
          nodalVolumes[spaces.velocity().dofs(item)[a]] += own * cell.basis(a);
        }
        Vectors.add(shares, own, tables.pressure()[item].values()[q]);
        for (int k = 0; k < velocities.length; k++) {
          cell.basisGradient(k / spaces.dimension(), slope);
          boundaryAreas[velocities[k]] += own * slope[k % spaces.dimension()];
          if (k % spaces.dimension() == 1) {
            boundaryAreas[velocities[k]] += turn * cell.basis(k / spaces.dimension());
          }
        }
      }
      for (int k = 0; k < pressures.length; k++) {
        builder.add(multiplier, spaces.velocitySize() + pressures[k], shares[k]);
        builder.add(spaces.velocitySize() + pressures[k], multiplier, shares[k]);
      }
    }
    matrix = builder.build();
    volume = total;
  }

  /** What the level adds to the Jacobian. */
  SparseMatrix matrix() {
    return matrix;
  }

  /** Adds its share of the residual. */
  void addResidual(FlowStage stage, double[] residual) {
    matrix.multiplyAdd(1, stage.unknowns(), residual);
    residual[multiplier] += hydrostaticIntegral(stage);
  }

  /** The mean of the hydrostatic pressure in some undeformed cells, at time zero. */
  static double hydrostaticMean(FlowSpaces spaces, int[] cells, Hydrostatics hydrostatics) {
    if (!hydrostatics.acts()) {
      return 0;
    }
    PressureLevel level =
        new PressureLevel(spaces, cells, hydrostatics, spaces.size(), spaces.size() + 1);
    return level.hydrostaticIntegral(
            FlowStage.frozen(0, spaces.velocity().grid().coordinates(), new double[0]))
        / level.volume;
  }

  private double hydrostaticIntegral(FlowStage stage) {
    double[] gradient = hydrostatics.gradient(stage.time());
    double sum = 0;
    for (int node = 0; node < nodalVolumes.length; node++) {
      for (int axis = 0; axis < dimension; axis++) {
        sum +=
            nodalVolumes[node]
                * gradient[axis]
                * (stage.coordinates()[node * dimension + axis] - hydrostatics.origin()[axis]);
      }
    }
    return sum;
  }

  /** The derivative of its residual with respect to the mesh's displacement at the stage. */
  SparseMatrix shapeDerivative(FlowStage stage) {
    SparseMatrix.Builder row = SparseMatrix.builder(matrix.rows(), boundaryAreas.length);
    double[] gradient = hydrostatics.gradient(stage.time());
    for (int dof = 0; dof < boundaryAreas.length && hydrostatics.acts(); dof++) {
      if (nodalVolumes[dof / dimension] != 0) {
        row.add(multiplier, dof, nodalVolumes[dof / dimension] * gradient[dof % dimension]);
      }
    }
    return row.build();
  }

  /** Its multiplier's place among the unknowns. */
  int unknown() {
    return multiplier;
  }

  double volume() {
    return volume;
  }

  /** The volume over the area of the boundary. */
  double depth() {
    return volume / area();
  }

  private double area() {
    return Arrays.stream(boundaryAreas).map(Math::abs).sum();
  }

  /** The mean of the whole pressure. */
  double mean(FlowStage stage) {
    double sum = hydrostaticIntegral(stage);
    for (int k = matrix.rowStart()[multiplier]; k < matrix.rowStart()[multiplier + 1]; k++) {
      sum += matrix.values()[k] * stage.unknowns()[matrix.columnIndex()[k]];
    }
    return sum / volume;
  }

  /** What the boundary values let out beyond what they let in. */
  double netOutflow(double[] unknowns) {
    return unknowns[multiplier] * volume;
  }

  /** All that passes the boundary either way, and a little of what runs along it. */
  double throughFlow(double[] unknowns) {
    double through = 0;
    double speed = 0;
    for (int k = 0; k < boundaryAreas.length; k++) {
      through += Math.abs(boundaryAreas[k] * unknowns[k]);
      speed = Math.max(speed, boundaryAreas[k] == 0 ? 0 : Math.abs(unknowns[k]));
    }
    return through + IMBALANCE * area() * speed;
  }

  /** Refuses a solution in which the boundary values let more in than out, or the reverse. */
  void checkBalance(double[] unknowns, Settings settings) {
    double net = netOutflow(unknowns);
    if (Math.abs(net) > IMBALANCE * throughFlow(unknowns) && Math.abs(net) > 1e-12 * area()) {
      throw settings.error(
          FluidKeys.BOUNDARIES,
          String.format(
              Locale.ROOT,
              "the fluid, or a part of it, is enclosed, but its boundary velocities give a net %s of %.3g. An incompressible fluid allows none: balance them, or leave an outlet open.",
              net > 0 ? "outflow" : "inflow",
              Math.abs(net)));
    }
  }
}
