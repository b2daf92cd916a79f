package couplet.fluid;

import couplet.fem.CellValues;
import couplet.fem.Domain;
import couplet.fem.Tabulation;
import couplet.linalg.Vectors;
import couplet.participant.Probe;
import couplet.participant.ProbeRequest;

/** Probes that integrate the committed flow over the current boundary. */
final class BoundaryProbes {
  private final Domain domain;
  private final FlowSpaces spaces;
  private final FlowState state;
  private final WallShear shear;

  /** What one quadrature point adds. */
  private interface Share {
    /**
     * The point's share.
     *
     * @param velocity at the nodes of its cell
     */
    double of(FacetPoint point, double[] velocity, double pressure);
  }

  BoundaryProbes(Domain domain, FlowSpaces spaces, FlowState state, WallShear shear) {
    this.domain = domain;
    this.spaces = spaces;
    this.state = state;
    this.shear = shear;
  }

  /** The volume that leaves in a unit of time; if relative, as the moving boundary sees it. */
  Probe flowRate(ProbeRequest request, boolean relative) {
    FlowSpaces.Tables tables = spaces.facets(domain.facets(request));
    double[] value = new double[3];
    return () -> {
      double[] unknowns = state.unknowns();
      if (relative) {
        double[] mesh = state.meshVelocity();
        for (int k = 0; k < mesh.length; k++) {
          unknowns[k] -= mesh[k];
        }
      }
      Share flow =
          (point, velocity, pressure) -> {
            point.cell().value(velocity, value);
            return Vectors.dot(value, point.area());
          };
      return new double[] {integrate(tables, unknowns, flow)[0]};
    };
  }

  Probe meanPressure(ProbeRequest request) {
    return mean(request, (point, velocity, pressure) -> pressure * Vectors.norm(point.area()));
  }

  /** The mean of the magnitude. */
  Probe meanShear(ProbeRequest request) {
    return mean(
        request,
        (point, velocity, pressure) ->
            Vectors.norm(shear.at(point, velocity)) * Vectors.norm(point.area()));
  }

  /** The integral of x n_x over the whole boundary, which is exact for the cells' shapes. */
  Probe volume(ProbeRequest request) {
    if (!request.on().isEmpty() || request.at().length > 0) {
      throw request.error("reads the volume of the whole region. Give no \"on\" and no \"at\".");
    }
    FlowSpaces.Tables tables = spaces.facets(domain.outerFacets());
    double origin = spaces.velocity().grid().coordinates()[0];
    Share volume = (point, velocity, pressure) -> (point.position()[0] - origin) * point.area()[0];
    return () -> new double[] {integrate(tables, state.unknowns(), volume)[0]};
  }

  private Probe mean(ProbeRequest request, Share share) {
    FlowSpaces.Tables tables = spaces.facets(domain.facets(request));
    if (integrate(tables, state.unknowns(), share)[1] == 0) {
      throw request.error(
          "takes a mean over the axis, which has no area. Name another boundary, or read a point.");
    }
    return () -> {
      double[] sums = integrate(tables, state.unknowns(), share);
      return new double[] {sums[0] / sums[1]};
    };
  }

  /** The sum of the shares, and the area. */
  private double[] integrate(FlowSpaces.Tables tables, double[] unknowns, Share share) {
    double[] coordinates = state.coordinates();
    FacetPoint point = new FacetPoint(spaces);
    double[] velocity = new double[CellValues.MAX_VALUES];
    double[] sums = new double[2];
    for (int item = 0; item < tables.patch().size(); item++) {
      int cell = tables.patch().cell(item);
      Tabulation table = tables.velocity()[item];
      point.cell().enter(coordinates, spaces.velocity().dofs(cell));
      point.cell().gather(unknowns, spaces.velocity().dofs(cell), velocity);
      for (int q = 0; q < table.points(); q++) {
        point.at(table, q);
        double pressure = spaces.pressureAt(cell, tables.pressure()[item].values()[q], unknowns);
        sums[0] += share.of(point, velocity, pressure);
        sums[1] += Vectors.norm(point.area());
      }
    }
    return sums;
  }
}
