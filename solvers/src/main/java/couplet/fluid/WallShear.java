package couplet.fluid;

import couplet.fem.Domain;
import couplet.fem.Location;
import couplet.fem.Positions;
import couplet.fem.Tabulation;
import couplet.linalg.Vectors;
import couplet.mesh.Facet;
import couplet.participant.Probe;
import couplet.participant.ProbeRequest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The wall shear stress of the committed flow, for probes and frames. */
final class WallShear {
  static final String FIELD = "wall-shear-stress";

  private final FlowSpaces spaces;
  private final double viscosity;
  private final FlowState state;
  private final BoundaryTerms terms;
  private final Supplier<double[]> weakResidual;

  /** The walls; the other facets whose velocity is given; and the rest. */
  private final List<Group> groups;

  /** Facets whose stress is found together. It is kept until the flow changes. */
  private final class Group {
    private final List<Facet> facets;
    private final Set<Facet> members;
    private final boolean recovered;
    private @Nullable WallMesh mesh;
    private @Nullable ShearDefect defect;
    private @Nullable ShearField field;

    Group(List<Facet> facets, boolean recovered) {
      this.facets = facets;
      members = Set.copyOf(facets);
      this.recovered = recovered;
    }

    WallMesh mesh() {
      if (mesh == null) {
        mesh = new WallMesh(spaces, facets);
      }
      return mesh;
    }

    ShearField field() {
      if (field == null) {
        if (recovered && defect == null) {
          defect = new ShearDefect(spaces, terms, facets);
        }
        FlowStage now = state.now();
        field =
            new ShearField(
                spaces,
                viscosity,
                mesh(),
                now,
                defect == null ? new double[0] : defect.of(now, weakResidual.get()));
      }
      return field;
    }
  }

  /**
   * Prepares it.
   *
   * @param recovered whether the weak residual adds to the gradient's stress
   */
  WallShear(
      FlowSpaces spaces,
      double viscosity,
      FlowState state,
      FlowBoundaries boundaries,
      BoundaryTerms terms,
      Supplier<double[]> weakResidual,
      boolean recovered) {
    this.spaces = spaces;
    this.viscosity = viscosity;
    this.state = state;
    this.terms = terms;
    this.weakResidual = weakResidual;
    Set<Facet> walls = Set.copyOf(boundaries.walls());
    groups =
        List.of(
            new Group(boundaries.walls(), recovered),
            new Group(
                boundaries.facets(
                    facet -> !walls.contains(facet) && boundaries.restraint(facet).held()),
                recovered),
            new Group(
                boundaries.facets(
                    facet -> !walls.contains(facet) && !boundaries.restraint(facet).held()),
                false));
  }

  /** Call it when the committed flow has changed. */
  void forget() {
    groups.forEach(group -> group.field = null);
  }

  List<Facet> walls() {
    return groups.get(0).facets;
  }

  /** That on the walls. */
  ShearField onWalls() {
    return groups.get(0).field();
  }

  /** That of any flow on the walls, from its gradient alone. */
  ShearField onWalls(FlowStage flow) {
    return new ShearField(spaces, viscosity, groups.get(0).mesh(), flow, new double[0]);
  }

  /** Follows a point of the boundary. Where a wall meets another boundary, the wall counts. */
  Probe probe(ProbeRequest request, Domain domain) {
    Location location = Location.of(request, domain, spaces.velocity());
    for (Group group : groups) {
      List<Site> sites = sites(location, group.facets);
      if (!sites.isEmpty()) {
        return () -> {
          double[] mean = new double[3];
          sites.forEach(
              site ->
                  Vectors.add(
                      mean, 1.0 / sites.size(), group.field().at(site.facet(), site.table())[0]));
          return Arrays.copyOf(mean, spaces.dimension());
        };
      }
    }
    throw request.error(
        "reads the wall shear stress at "
            + Positions.format(request.at())
            + ", which is inside the fluid. Give a point on the undeformed wall.");
  }

  /** The mean of the magnitude over some facets. */
  Probe mean(List<Facet> facets) {
    List<List<Facet>> parts =
        groups.stream()
            .map(group -> facets.stream().filter(group.members::contains).toList())
            .toList();
    List<FlowSpaces.Tables> tables = parts.stream().map(spaces::facets).toList();
    return () -> {
      double[] sums = new double[3];
      for (int k = 0; k < parts.size(); k++) {
        if (!parts.get(k).isEmpty()) {
          Vectors.add(sums, 1, groups.get(k).field().integrals(parts.get(k), tables.get(k)));
        }
      }
      return new double[] {sums[0] / sums[2]};
    };
  }

  /** A point on one facet of a cell. */
  private record Site(Facet facet, Tabulation table) {}

  private List<Site> sites(Location location, List<Facet> facets) {
    List<Site> sites = new ArrayList<>();
    for (Location.Place place : location.places()) {
      for (Facet facet : facets) {
        if (facet.cell() == place.cell() && location.touches(spaces.velocity(), List.of(facet))) {
          sites.add(
              new Site(
                  facet,
                  WallMesh.tabulate(spaces.velocity(), facet, new double[][] {place.point()})));
        }
      }
    }
    return sites;
  }
}
