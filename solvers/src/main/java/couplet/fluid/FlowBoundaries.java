package couplet.fluid;

import couplet.fem.Domain;
import couplet.fem.NodalConditions;
import couplet.fem.NodalSpace;
import couplet.fem.SmoothPieces;
import couplet.fem.SurfaceLoad;
import couplet.fem.VectorData;
import couplet.mesh.Facet;
import couplet.participant.Defaults;
import couplet.participant.Expression;
import couplet.participant.Settings;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The fluid's boundary conditions.
 *
 * @param conditions on the velocity
 * @param loads tractions and pressures
 * @param doNothing the facets of do-nothing outlets
 * @param openings the boundaries that resist entering flow
 * @param outlets resistances and Windkessels
 * @param walls the facets that the fluid sticks to
 * @param restraints of each outer facet, in their order
 * @param sealed the slip facets that {@link SealKernel} acts on
 */
record FlowBoundaries(
    NodalConditions conditions,
    List<Loaded> loads,
    List<Facet> doNothing,
    List<Opening> openings,
    List<Outlet> outlets,
    List<Facet> walls,
    Map<Facet, Restraint> restraints,
    List<Facet> sealed) {
  /**
   * An open boundary.
   *
   * @param share of the backflow term, if the user gives it
   * @param outlet whether it has a resistance or a Windkessel, and so is no inlet
   */
  record Opening(List<Facet> facets, Optional<Double> share, boolean outlet) {}

  record Loaded(List<Facet> facets, SurfaceLoad.Load load) {}

  static FlowBoundaries read(Settings settings, Domain domain, NodalSpace space, FlowPorts ports) {
    NodalConditions conditions = new NodalConditions(space);
    if (domain.axisymmetric()) {
      conditions.holdOnAxis(domain.extent());
    }
    ports.walls().forEach((name, wall) -> conditions.follow(wall.trace().nodes(), name));
    List<Map.Entry<String, Settings>> boundaries =
        new ArrayList<>(settings.get(FluidKeys.BOUNDARIES).entrySet());
    boolean seals = !Defaults.first(settings);
    // Slip comes last: beside one axis of a given velocity, a normal that turns could come to lie
    // along it.
    boundaries.sort(
        Comparator.comparingInt(
            boundary ->
                fixedWall(boundary.getValue())
                    ? 0
                    : seals && boundary.getValue().get(FluidKeys.SLIP) ? 2 : 1));
    List<Loaded> loads = new ArrayList<>();
    Set<Facet> doNothing = new LinkedHashSet<>();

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
                new SurfaceLoad.Load(
                    traction,
                    seals && own.get(FluidKeys.SLIP)
                        ? Expression.constant(0)
                        : own.get(FluidKeys.PRESSURE),
                    false)));
      }
      if (own.get(FluidKeys.DO_NOTHING)) {
        doNothing.addAll(domain.facets(name, own.origin()));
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
    Map<Facet, Restraint> restraints = restraints(settings, domain, ports);
    return new FlowBoundaries(
        conditions,
        loads,
        List.copyOf(doNothing),
        openings(settings, domain, conditions),
        outlets,
        walls(settings, domain, ports),
        restraints,
        restraints.keySet().stream()
            .filter(facet -> seals && Objects.requireNonNull(restraints.get(facet)).slip())
            .toList());
  }

  Restraint restraint(Facet facet) {
    return restraints.getOrDefault(facet, Restraint.OPEN);
  }

  /** The outer facets that pass a test, in their order. */
  List<Facet> facets(Predicate<Facet> test) {
    return restraints.keySet().stream().filter(test).toList();
  }

  private static Map<Facet, Restraint> restraints(
      Settings settings, Domain domain, FlowPorts ports) {
    Map<Facet, Restraint> restraints = new LinkedHashMap<>();
    domain.outerFacets().forEach(facet -> restraints.put(facet, Restraint.OPEN));
    ports
        .walls()
        .values()
        .forEach(wall -> wall.facets().forEach(facet -> restraints.replace(facet, Restraint.HELD)));
    settings
        .get(FluidKeys.BOUNDARIES)
        .forEach(
            (name, own) -> {
              Restraint restraint =
                  held(own)
                      ? Restraint.HELD
                      : own.get(FluidKeys.SLIP)
                          ? Restraint.SLIP
                          : own.find(FluidKeys.VELOCITY).map(Restraint::of).orElse(Restraint.OPEN);
              if (domain.hasBoundary(name)) {
                domain
                    .facets(List.of(name), own.origin())
                    .forEach(
                        facet ->
                            restraints.computeIfPresent(
                                facet, (key, known) -> known.and(restraint)));
              }
            });
    return restraints;
  }

  /**
   * The boundaries that have a share of backflow, and then all other open ones, named or not. A
   * given traction is left as it is.
   */
  private static List<Opening> openings(
      Settings settings, Domain domain, NodalConditions conditions) {
    List<Opening> openings = new ArrayList<>();
    Set<Facet> left = new LinkedHashSet<>();
    if (!Defaults.first(settings)) {
      domain.outerFacets().stream().filter(facet -> !conditions.closes(facet)).forEach(left::add);
    }
    Set<Facet> outlets = new HashSet<>();
    settings
        .get(FluidKeys.BOUNDARIES)
        .forEach(
            (name, own) -> {
              if (backflow(own) > 0) {
                openings.add(
                    new Opening(
                        domain.facets(List.of(name), own.origin()),
                        own.find(FluidKeys.BACKFLOW),
                        true));
              }
              if (domain.hasBoundary(name)
                  && (own.has(FluidKeys.BACKFLOW) || own.has(FluidKeys.TRACTION))) {
                domain.facets(List.of(name), own.origin()).forEach(left::remove);
              }
              if (Outlet.declared(own)) {
                outlets.addAll(domain.facets(List.of(name), own.origin()));
              }
            });
    for (List<Facet> piece : SmoothPieces.of(conditions.space(), List.copyOf(left))) {
      openings.add(
          new Opening(piece, Optional.empty(), piece.stream().anyMatch(outlets::contains)));
    }
    return openings;
  }

  private static double backflow(Settings boundary) {
    return boundary.find(FluidKeys.BACKFLOW).orElse(0.0);
  }

  private static List<Facet> walls(Settings settings, Domain domain, FlowPorts ports) {
    Set<Facet> walls = new LinkedHashSet<>();
    for (FlowPorts.Wall wall : ports.walls().values()) {
      walls.addAll(wall.facets());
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
    if (held(boundary) && backflow(boundary) > 0) {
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
