package couplet.fluid;

import couplet.fem.CellValues;
import couplet.fem.Tabulation;
import couplet.linalg.SparseMatrix;
import couplet.linalg.Vectors;
import couplet.participant.Settings;
import java.util.Locale;

/**
 * Sets the mean pressure of an enclosed fluid to zero, with a Lagrange multiplier as the last
 * unknown. The multiplier also takes up, evenly over the volume, the small net flow that
 * interpolated boundary values have.
 */
final class PressureLevel {
  /** A net flow beyond this share of the flow through the boundary is no error of interpolation. */
  private static final double IMBALANCE = 0.05;

  private final SparseMatrix matrix;
  private final double volume;
  private final double[] boundaryAreas;

  PressureLevel(FlowSpaces spaces) {
    int last = spaces.size();
    SparseMatrix.Builder builder = SparseMatrix.builder(last + 1, last + 1);
    FlowSpaces.Tables tables = spaces.cells();
    CellValues cell = new CellValues(spaces.dimension());
    boundaryAreas = new double[spaces.velocitySize()];
    double[] slope = new double[3];
    double[] position = new double[3];
    double total = 0;
    for (int item = 0; item < tables.patch().size(); item++) {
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
        builder.add(last, spaces.velocitySize() + pressures[k], shares[k]);
        builder.add(spaces.velocitySize() + pressures[k], last, shares[k]);
      }
    }
    matrix = builder.build();
    volume = total;
  }

  /**
   * What the level adds to the Jacobian. Times the unknowns, it is what it adds to the residual.
   */
  SparseMatrix matrix() {
    return matrix;
  }

  /** Refuses a solution in which the boundary values let more in than out, or the reverse. */
  void checkBalance(double[] unknowns, Settings settings) {
    double net = unknowns[unknowns.length - 1] * volume;
    double through = 0;
    double area = 0;
    double speed = 0;
    for (int k = 0; k < boundaryAreas.length; k++) {
      through += Math.abs(boundaryAreas[k] * unknowns[k]);
      area += Math.abs(boundaryAreas[k]);
      speed = Math.max(speed, Math.abs(unknowns[k]));
    }
    if (Math.abs(net) > IMBALANCE * (through + IMBALANCE * area * speed)
        && Math.abs(net) > 1e-12 * area) {
      throw settings.error(
          FluidKeys.BOUNDARIES,
          String.format(
              Locale.ROOT,
              "the fluid is enclosed, but its boundary velocities give a net %s of %.3g. An incompressible fluid allows none: balance them, or leave an outlet open.",
              net > 0 ? "outflow" : "inflow",
              Math.abs(net)));
    }
  }
}
