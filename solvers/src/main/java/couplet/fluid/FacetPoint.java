package couplet.fluid;

import couplet.fem.CellValues;
import couplet.fem.SurfaceLoad;
import couplet.fem.Tabulation;
import couplet.linalg.Vectors;

/**
 * A quadrature point of a facet, and the area that it stands for. In a body of revolution that is
 * the area of the whole ring.
 */
final class FacetPoint {
  private final CellValues cell;
  private final boolean axisymmetric;
  private final double[] position = new double[3];
  private final double[] section = new double[3];
  private final double[] area = new double[3];
  private final double[] slope = new double[3];
  private double girth;

  FacetPoint(FlowSpaces spaces) {
    cell = new CellValues(spaces.dimension());
    axisymmetric = spaces.axisymmetric();
  }

  /** The facet's cell, which the caller enters. */
  CellValues cell() {
    return cell;
  }

  void at(Tabulation table, int point) {
    cell.at(table, table, point);
    cell.position(position);
    cell.area(section);
    girth = axisymmetric ? 2 * Math.PI * position[1] : 1;
    for (int i = 0; i < 3; i++) {
      area[i] = girth * section[i];
    }
  }

  /** The outward normal times the area. The next point reuses the array. */
  double[] area() {
    return area;
  }

  /** As {@link #area}, but without the ring's girth, so that it has a direction on the axis too. */
  double[] section() {
    return section;
  }

  /** The next point reuses the array. */
  double[] position() {
    return position;
  }

  /** Writes the change of {@link #area} when one of the cell's nodes moves along an axis. */
  void areaChange(int node, int axis, double[] out) {
    cell.basisGradient(node, slope);
    SurfaceLoad.areaChange(area, slope, axis, out);
    if (axisymmetric && axis == 1) {
      Vectors.add(out, 2 * Math.PI * cell.basis(node), section);
    }
  }
}
