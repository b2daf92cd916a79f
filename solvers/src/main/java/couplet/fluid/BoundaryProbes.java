package couplet.fluid;

import couplet.fem.CellValues;
import couplet.fem.Domain;
import couplet.fem.Tabulation;
import couplet.linalg.Vectors;
import couplet.mesh.Facet;
import couplet.participant.Probe;
import couplet.participant.ProbeRequest;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/** Probes that integrate the committed flow over the current boundary. */
final class BoundaryProbes {
  private final Domain domain;
  private final FlowSpaces spaces;
  private final FlowState state;
  private final Hydrostatics hydrostatics;
  private final Set<Facet> sealed;

  /** What one quadrature point adds. */
  private interface Share {
    /**
     * The point's share.
     *
     * @param velocity at the nodes of its cell
     */
    double of(FacetPoint point, double[] velocity, double pressure);
  }

  BoundaryProbes(
      Domain domain,
      FlowSpaces spaces,
      FlowState state,
      Hydrostatics hydrostatics,
      List<Facet> sealed) {
    this.domain = domain;
    this.spaces = spaces;
    this.state = state;
    this.hydrostatics = hydrostatics;
    this.sealed = Set.copyOf(sealed);
  }

  /** The volume that leaves in a unit of time; if relative, as the moving boundary sees it. */
  Probe flowRate(ProbeRequest request, boolean relative) {
    List<Facet> facets = domain.facets(request);
    FlowSpaces.Tables tables =
        spaces.facets(facets.stream().filter(facet -> !sealed.contains(facet)).toList());
    // The equations let nothing cross a slip wall, whatever the velocity does between its nodes.
    FlowSpaces.Tables swept =
        spaces.facets(
            facets.stream().filter(facet -> !relative && sealed.contains(facet)).toList());
    double[] value = new double[3];
    return () -> {
      double[] unknowns = state.unknowns();
      double[] mesh = state.meshVelocity();
      for (int k = 0; relative && k < mesh.length; k++) {
        unknowns[k] -= mesh[k];
      }
      Share flow =
          (point, velocity, pressure) -> {
            point.cell().value(velocity, value);
            return Vectors.dot(value, point.area());
          };
      return new double[] {
        integrate(tables, unknowns, flow)[0]
            + integrate(swept, Arrays.copyOf(mesh, unknowns.length), flow)[0]
      };
    };
  }

  Probe meanPressure(ProbeRequest request) {
    FlowSpaces.Tables tables = spaces.facets(withArea(request));
    return () -> {
      double[] gradient = hydrostatics.gradient(state.clock().time());
      double[] sums =
          integrate(
              tables,
              state.unknowns(),
              (point, velocity, pressure) ->
                  (pressure + hydrostatics.pressure(gradient, point.position()))
                      * Vectors.norm(point.area()));
      return new double[] {sums[0] / sums[1]};
    };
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

  /** The facets over which a probe takes a mean. */
  List<Facet> withArea(ProbeRequest request) {
    List<Facet> facets = domain.facets(request);
    if (integrate(spaces.facets(facets), state.unknowns(), (point, velocity, pressure) -> 0)[1]
        == 0) {
      throw request.error(
          "takes a mean over the axis, which has no area. Name another boundary, or read a point.");
    }
    return facets;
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
