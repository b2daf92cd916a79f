package couplet.fluid;

import couplet.fem.CellValues;
import couplet.fem.Domain;
import couplet.fem.Location;
import couplet.fem.NodalSpace;
import couplet.fem.Positions;
import couplet.fem.Quadrature;
import couplet.fem.Tabulation;
import couplet.fem.Tensors;
import couplet.linalg.Vectors;
import couplet.mesh.Facet;
import couplet.participant.CellType;
import couplet.participant.Probe;
import couplet.participant.ProbeRequest;
import couplet.participant.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The wall shear stress: the part along the wall of the fluid's pull on it, -mu (grad u + grad u')
 * n, from the gradient in the cell beside the wall.
 */
final class WallShear {
  static final String FIELD = "wall-shear-stress";

  private final FlowSpaces spaces;
  private final NodalSpace space;
  private final double viscosity;
  private final List<Facet> walls;

  /** Points on one facet of a cell. */
  private record Site(int cell, Tabulation table) {}

  /** For the field at the nodes of these walls. */
  WallShear(FlowSpaces spaces, double viscosity, List<Facet> walls) {
    this.spaces = spaces;
    space = spaces.velocity();
    this.viscosity = viscosity;
    this.walls = walls;
  }

  boolean hasWalls() {
    return !walls.isEmpty();
  }

  /** The stress at a point, from the velocity at the nodes of its cell. */
  double[] at(FacetPoint point, double[] velocity) {
    double[] gradient = new double[9];
    point.cell().gradient(velocity, gradient);
    double[] normal = point.section().clone();
    Vectors.scale(normal, 1 / Vectors.norm(normal));
    double[] stress = new double[3];
    for (int i = 0; i < 3; i++) {
      stress[i] =
          -viscosity * (Tensors.row(gradient, i, normal) + Tensors.column(gradient, i, normal));
    }
    Vectors.add(stress, -Vectors.dot(stress, normal), normal);
    return Arrays.copyOf(stress, space.dimension());
  }

  /** Follows a point of the boundary. Where a wall meets another boundary, the wall counts. */
  Probe probe(ProbeRequest request, Domain domain, FlowState state) {
    Location location = Location.of(request, domain, space);
    List<Site> onWalls = sites(location, walls);
    List<Site> sites = onWalls.isEmpty() ? sites(location, domain.outerFacets()) : onWalls;
    if (sites.isEmpty()) {
      throw request.error(
          "reads the wall shear stress at "
              + Positions.format(request.at())
              + ", which is inside the fluid. Give a point on the undeformed wall.");
    }
    return () -> {
      double[] coordinates = state.coordinates();
      double[] velocity = state.levels(FlowState.VELOCITY).last();
      double[] mean = new double[space.dimension()];
      for (Site site : sites) {
        Vectors.add(mean, 1.0 / sites.size(), along(site, coordinates, velocity)[0]);
      }
      return mean;
    };
  }

  /** At each node of a wall, the mean over the facets that meet there; elsewhere zero. */
  double[] nodal(double[] coordinates, double[] velocity) {
    int dimension = space.dimension();
    double[] field = new double[coordinates.length];
    int[] counts = new int[space.size()];
    for (Facet facet : walls) {
      CellType type = space.grid().types()[facet.cell()];
      double[][] points =
          Arrays.stream(space.localNodes(facet)).mapToObj(type::node).toArray(double[][]::new);
      double[][] stresses = along(site(facet, points), coordinates, velocity);
      int[] nodes = space.nodes(facet);
      for (int a = 0; a < nodes.length; a++) {
        counts[nodes[a]]++;
        for (int i = 0; i < dimension; i++) {
          field[nodes[a] * dimension + i] += stresses[a][i];
        }
      }
    }
    Arrays.setAll(field, k -> field[k] / Math.max(1, counts[k / dimension]));
    return field;
  }

  private List<Site> sites(Location location, List<Facet> facets) {
    List<Site> sites = new ArrayList<>();
    for (Location.Place place : location.places()) {
      for (Facet facet : facets) {
        if (facet.cell() == place.cell() && location.touches(space, List.of(facet))) {
          sites.add(site(facet, new double[][] {place.point()}));
        }
      }
    }
    return sites;
  }

  /** For points in the reference coordinates of the facet's cell. */
  private Site site(Facet facet, double[][] points) {
    Shape shape = space.grid().types()[facet.cell()].shape();
    double[] weights = new double[points.length];
    Arrays.fill(weights, 1);
    Tabulation inside = Tabulation.of(space.basis(facet.cell()), new Quadrature(points, weights));
    Quadrature any = new Quadrature(new double[][] {new double[2]}, new double[] {1});
    double[] normal =
        Tabulation.onFacet(space.basis(facet.cell()), shape, facet.side(), any).normal();
    return new Site(
        facet.cell(),
        new Tabulation(inside.size(), weights, inside.values(), inside.gradients(), normal));
  }

  private double[][] along(Site site, double[] coordinates, double[] velocity) {
    FacetPoint point = new FacetPoint(spaces);
    double[] local = new double[CellValues.MAX_VALUES];
    point.cell().enter(coordinates, space.dofs(site.cell()));
    point.cell().gather(velocity, space.dofs(site.cell()), local);
    double[][] stresses = new double[site.table().points()][];
    for (int q = 0; q < stresses.length; q++) {
      point.at(site.table(), q);
      stresses[q] = at(point, local);
    }
    return stresses;
  }
}
