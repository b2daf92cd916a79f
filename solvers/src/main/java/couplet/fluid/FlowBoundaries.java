package couplet.fluid;

import couplet.fem.Domain;
import couplet.fem.NodalConditions;
import couplet.fem.NodalSpace;
import couplet.fem.SurfaceLoad;
import couplet.fem.VectorData;
import couplet.mesh.Facet;
import couplet.participant.Settings;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The fluid's boundary conditions.
 *
 * @param conditions on the velocity
 * @param loads tractions and pressures
 * @param doNothing the facets of do-nothing outlets
 * @param backflows the boundaries that resist entering flow
 * @param outlets resistances and Windkessels
 * @param walls the facets that the fluid sticks to
 * @param enclosed whether no boundary sets the level of the pressure
 */
record FlowBoundaries(
    NodalConditions conditions,
    List<Loaded> loads,
    List<Facet> doNothing,
    List<Backflow> backflows,
    List<Outlet> outlets,
    List<Facet> walls,
    boolean enclosed) {
  record Backflow(List<Facet> facets, double share) {}

  record Loaded(List<Facet> facets, SurfaceLoad.Load load) {}

  static FlowBoundaries read(Settings settings, Domain domain, NodalSpace space, FlowPorts ports) {
    NodalConditions conditions = new NodalConditions(space);
    if (domain.axisymmetric()) {
      conditions.holdOnAxis(domain.extent());
    }
    ports.walls().forEach((name, wall) -> conditions.follow(wall.trace().nodes(), name));
    List<Map.Entry<String, Settings>> boundaries =
        new ArrayList<>(settings.get(FluidKeys.BOUNDARIES).entrySet());
    boundaries.sort(Comparator.comparing(boundary -> !fixedWall(boundary.getValue())));
    List<Loaded> loads = new ArrayList<>();
    Set<Facet> doNothing = new LinkedHashSet<>();
    List<Backflow> backflows = new ArrayList<>();
    List<Outlet> outlets = new ArrayList<>();
    for (Map.Entry<String, Settings> boundary : boundaries) {
      Settings own = boundary.getValue();
      List<String> name = List.of(boundary.getKey());
      check(boundary.getKey(), own);
      if (own.has(FluidKeys.VELOCITY)) {
        conditions.prescribe(
            domain.nodes(space, boundary.getKey(), own.origin()),
            VectorData.components(own, FluidKeys.VELOCITY, space.dimension()));
      } else if (own.get(FluidKeys.NO_SLIP)) {
        conditions.follow(domain.nodes(space, boundary.getKey(), own.origin()), FlowPorts.MESH);
      } else {
        List<Facet> facets = domain.facets(name, own.origin());
        if (own.get(FluidKeys.SLIP)) {
          conditions.slide(facets, FlowPorts.MESH);
        }
      }
      if (own.has(FluidKeys.TRACTION) || own.has(FluidKeys.PRESSURE)) {
        VectorData traction = VectorData.read(own, FluidKeys.TRACTION, space.dimension());
        loads.add(
            new Loaded(
                domain.facets(name, own.origin()),
                new SurfaceLoad.Load(traction, own.get(FluidKeys.PRESSURE), false)));
      }
      if (own.get(FluidKeys.DO_NOTHING)) {
        doNothing.addAll(domain.facets(name, own.origin()));
      }
      if (own.get(FluidKeys.BACKFLOW) > 0) {
        backflows.add(new Backflow(domain.facets(name, own.origin()), own.get(FluidKeys.BACKFLOW)));
      }
      if (Outlet.declared(own)) {
        outlets.add(Outlet.read(boundary.getKey(), own, domain.facets(name, own.origin())));
      }
    }
    for (Outlet outlet : outlets) {
      if (outlet.facets().stream().allMatch(conditions::closes)) {
        throw outlet
            .boundary()
            .error(
                "boundary \""
                    + outlet.name()
                    + "\" has its normal velocity given, so a resistance or windkessel would have no effect. Remove one, or leave the boundary open.");
      }
    }
    return new FlowBoundaries(
        conditions,
        loads,
        List.copyOf(doNothing),
        backflows,
        outlets,
        walls(settings, domain, ports),
        domain.outerFacets().stream().allMatch(conditions::closes));
  }

  private static List<Facet> walls(Settings settings, Domain domain, FlowPorts ports) {
    Set<Facet> walls = new LinkedHashSet<>();
    for (FlowPorts.Wall wall : ports.walls().values()) {
      walls.addAll(domain.facets(wall.request().on(), wall.request().origin()));
    }
    settings
        .get(FluidKeys.BOUNDARIES)
        .forEach(
            (name, own) -> {
              if (fixedWall(own) && held(own) && domain.hasBoundary(name)) {
                walls.addAll(domain.facets(List.of(name), own.origin()));
              }
            });
    return List.copyOf(walls);
  }

  /** Whether a boundary's whole velocity is given. */
  private static boolean held(Settings boundary) {
    return boundary.get(FluidKeys.NO_SLIP)
        || boundary
            .find(FluidKeys.VELOCITY)
            .filter(velocity -> velocity.stream().allMatch(Optional::isPresent))
            .isPresent();
  }

  private static boolean fixedWall(Settings boundary) {
    return boundary.get(FluidKeys.NO_SLIP)
        || boundary.find(FluidKeys.VELOCITY).filter(VectorData::holdsStill).isPresent();
  }

  private static void check(String name, Settings boundary) {
    boolean noSlip = boundary.get(FluidKeys.NO_SLIP);
    if (Stream.of(boundary.has(FluidKeys.VELOCITY), noSlip, boundary.get(FluidKeys.SLIP))
            .filter(given -> given)
            .count()
        > 1) {
      throw boundary.error(
          "boundary \"" + name + "\" may have only one of velocity, no-slip and slip.");
    }
    if (held(boundary) && boundary.get(FluidKeys.BACKFLOW) > 0) {
      throw boundary.error(
          FluidKeys.BACKFLOW,
          "boundary \""
              + name
              + "\" has its whole velocity given, so backflow-stabilisation would have no effect. Give it on an open boundary.");
    }
    if (held(boundary)
        && (boundary.has(FluidKeys.TRACTION)
            || boundary.has(FluidKeys.PRESSURE)
            || boundary.get(FluidKeys.DO_NOTHING))) {
      throw boundary.error(
          "boundary \""
              + name
              + "\" has its whole velocity given, so a traction, pressure or do-nothing condition would have no effect. Remove one, or make a component free.");
    }
  }
}
