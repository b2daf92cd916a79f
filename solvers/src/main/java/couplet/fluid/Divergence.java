package couplet.fluid;

import couplet.fem.Tabulation;
import couplet.linalg.Vectors;
import java.util.stream.IntStream;

/** How far a velocity is from conserving mass, as the pressure's functions see it. */
final class Divergence {
  private Divergence() {}

  /** The speed that some node would need to change by to mend it, on the undeformed mesh. */
  static double speed(FlowSpaces spaces, double[] velocity) {
    if (Vectors.norm(velocity) == 0) {
      return 0;
    }
    FlowSpaces.Tables tables = spaces.cells();
    MovingCell cell = new MovingCell(spaces);
    double[] leaks = new double[spaces.pressure().size()];
    double[] areas = new double[leaks.length];
    int dimension = spaces.dimension();
    for (int item = 0; item < tables.patch().size(); item++) {
      int[] nodes = spaces.velocity().dofs(item);
      int[] pressures = spaces.pressure().dofs(item);
      Tabulation table = tables.velocity()[item];
      cell.enter(spaces.velocity().grid().coordinates(), nodes);
      for (int q = 0; q < table.points(); q++) {
        cell.at(table, q);
        double divergence = 0;
        double steepest = 0;
        for (int a = 0; a < nodes.length; a++) {
          divergence += cell.curvature * table.values()[q][a] * velocity[nodes[a] * dimension + 1];
          for (int axis = 0; axis < dimension; axis++) {
            divergence += cell.slopes[3 * a + axis] * velocity[nodes[a] * dimension + axis];
            steepest = Math.max(steepest, Math.abs(cell.slopes[3 * a + axis]));
          }
        }
        for (int m = 0; m < pressures.length; m++) {
          double weight = cell.volume * tables.pressure()[item].values()[q][m];
          leaks[pressures[m]] += weight * divergence;
          areas[pressures[m]] += Math.abs(weight) * steepest;
        }
      }
    }
    return IntStream.range(0, leaks.length)
        .mapToDouble(m -> Math.abs(leaks[m]) / areas[m])
        .max()
        .orElse(0);
  }
}
