package couplet.fem;

import couplet.linalg.Vectors;
import couplet.participant.Expression;
import java.util.Arrays;
import java.util.function.Supplier;

/**
 * The weak form of a traction and a pressure on facets: minus the integral of N_a (traction -
 * pressure n). It depends on no unknown but the shape.
 */
public final class SurfaceLoad implements CellKernel {
  private final Patch patch;
  private final NodalSpace space;
  private final Tabulation[] tables;
  private final Load load;
  private final Supplier<Placement> placements;
  private final boolean axisymmetric;
  private final CellValues cell;
  private final double[] labels = new double[CellValues.MAX_VALUES];
  private final double[] position = new double[3];
  private final double[] area = new double[3];
  private final double[] areaChange = new double[3];
  private final double[] traction = new double[3];
  private final double[] slope = new double[3];
  private final double[] force = new double[3];

  /**
   * The load on a unit of area.
   *
   * @param traction along the axes
   * @param pressure against the outward normal
   * @param material whether x, y and z in the expressions are undeformed positions
   */
  public record Load(VectorData traction, Expression pressure, boolean material) {}

  /**
   * Where the facets are when the kernel runs.
   *
   * @param coordinates the positions of the space's nodes
   * @param time of the load
   */
  public record Placement(double[] coordinates, double time) {}

  /** If it is axisymmetric, the load is that on the full revolution about the x axis. */
  public SurfaceLoad(
      Patch patch,
      NodalSpace space,
      Load load,
      Supplier<Placement> placements,
      boolean axisymmetric) {
    this.axisymmetric = axisymmetric;
    this.patch = patch;
    this.space = space;
    this.load = load;
    this.placements = placements;
    tables = patch.tabulate(space);
    cell = new CellValues(space.dimension());
  }

  /**
   * Writes the change of an area vector when a node, whose basis has this gradient, moves along an
   * axis.
   */
  public static void areaChange(double[] area, double[] gradient, int axis, double[] out) {
    for (int j = 0; j < 3; j++) {
      out[j] = area[j] * gradient[axis] - area[axis] * gradient[j];
    }
  }

  @Override
  public void integrate(int item, Part part, double[] out, int rows) {
    Tabulation table = tables[item];
    int[] nodes = space.dofs(patch.cell(item));
    Placement placement = placements.get();
    double time = placement.time();
    cell.enter(placement.coordinates(), nodes);
    cell.gather(
        load.material() ? space.grid().coordinates() : placement.coordinates(), nodes, labels);
    for (int q = 0; q < table.points(); q++) {
      cell.at(table, table, q);
      cell.area(area);
      double radius = 0;
      if (axisymmetric) {
        cell.position(position);
        radius = position[1];
        if (radius == 0) {
          continue;
        }
        Vectors.scale(area, 2 * Math.PI * radius);
      }
      cell.value(labels, position);
      Arrays.fill(traction, 0);
      load.traction().add(1, position, time, traction);
      double pressure = load.pressure().at(position[0], position[1], position[2], time);
      double size = Vectors.norm(area);
      if (part == Part.RESIDUAL) {
        for (int i = 0; i < 3; i++) {
          force[i] = pressure * area[i] - traction[i] * size;
        }
        cell.spread(force, out, 0);
      } else if (part == Part.SENSITIVITY) {
        addShapeDerivative(nodes.length, time, pressure, size, radius, out, rows);
      }
    }
  }

  private void addShapeDerivative(
      int nodes, double time, double pressure, double size, double radius, double[] out, int rows) {
    int dimension = space.dimension();
    for (int b = 0; b < nodes; b++) {
      cell.basisGradient(b, slope);
      for (int k = 0; k < dimension; k++) {
        areaChange(area, slope, k, areaChange);
        if (axisymmetric && k == 1) {
          Vectors.add(areaChange, cell.basis(b) / radius, area);
        }
        double sizeChange = Vectors.dot(area, areaChange) / size;
        for (int i = 0; i < 3; i++) {
          force[i] = pressure * areaChange[i] - traction[i] * sizeChange;
        }
        if (!load.material()) {
          Vectors.add(
              force,
              cell.basis(b) * Slopes.of(load.pressure(), position, time, k, cell.length()),
              area);
          load.traction().addSlope(-cell.basis(b) * size, position, time, k, cell.length(), force);
        }
        cell.spread(force, out, (b * dimension + k) * rows);
      }
    }
  }
}
