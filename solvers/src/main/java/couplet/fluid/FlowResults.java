package couplet.fluid;

import couplet.fem.Domain;
import couplet.fem.Location;
import couplet.fem.Refusals;
import couplet.fem.Space;
import couplet.mesh.Facet;
import couplet.participant.Grid;
import couplet.participant.Probe;
import couplet.participant.ProbeRequest;
import couplet.participant.Snapshot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Probes and fields of the committed flow. */
final class FlowResults {
  private static final List<String> FIELDS =
      List.of(
          "flow-rate",
          "force",
          "mean-pressure",
          "mean-wall-shear-stress",
          "pressure",
          "relative-flow-rate",
          "velocity",
          "volume",
          WallShear.FIELD);

  private final Domain domain;
  private final FlowSpaces spaces;
  private final double viscosity;
  private final FlowState state;
  private final boolean movingMesh;
  private final WallShear shear;
  private final BoundaryProbes integrals;

  FlowResults(
      Domain domain,
      FlowSpaces spaces,
      double viscosity,
      FlowState state,
      List<Facet> walls,
      boolean movingMesh) {
    this.domain = domain;
    this.spaces = spaces;
    this.viscosity = viscosity;
    this.state = state;
    this.movingMesh = movingMesh;
    shear = new WallShear(spaces, viscosity, walls);
    integrals = new BoundaryProbes(domain, spaces, state, shear);
  }

  Probe probe(ProbeRequest request) {
    return switch (request.field()) {
      case "velocity" -> pointProbe(request, spaces.velocity(), 0, spaces.dimension());
      case "pressure" -> pointProbe(request, spaces.pressure(), spaces.velocitySize(), 1);
      case "force" -> new ForceProbe(domain.facets(request), domain, spaces, viscosity, state);
      case "flow-rate" -> integrals.flowRate(request, false);
      case "relative-flow-rate" -> integrals.flowRate(request, true);
      case "mean-pressure" -> integrals.meanPressure(request);
      case "volume" -> integrals.volume(request);
      case "mean-wall-shear-stress" -> integrals.meanShear(request);
      case WallShear.FIELD -> shear.probe(request, domain, state);
      default -> throw Refusals.noSuchField(request, FIELDS);
    };
  }

  /**
   * A probe stays where it is while the mesh moves. On the boundary, or once a body covers it, it
   * follows the mesh.
   */
  private Probe pointProbe(ProbeRequest request, Space space, int offset, int components) {
    Location start = Location.of(request, domain, spaces.velocity());
    boolean follows = !movingMesh || start.touches(spaces.velocity(), domain.outerFacets());
    return () -> {
      Location now =
          follows ? start : Location.find(spaces.velocity(), state.coordinates(), request.at());
      return (now.found() ? now : start).read(space, state.unknowns(), offset, components);
    };
  }

  Snapshot snapshot() {
    return snapshot(state.unknowns(), state.levels(FlowPorts.MESH).last());
  }

  /** Any flow, on a mesh with any displacement. */
  Snapshot snapshot(double[] unknowns, double[] displacement) {
    List<Snapshot.Field> fields = new ArrayList<>();
    fields.add(
        new Snapshot.Field(
            "velocity", spaces.dimension(), Arrays.copyOf(unknowns, spaces.velocitySize())));
    fields.add(new Snapshot.Field("pressure", 1, nodalPressure(unknowns)));
    if (movingMesh) {
      fields.add(new Snapshot.Field("displacement", spaces.dimension(), displacement));
    }
    Grid grid = spaces.velocity().grid().displaced(displacement);
    if (shear.hasWalls()) {
      fields.add(
          new Snapshot.Field(
              WallShear.FIELD, spaces.dimension(), shear.nodal(grid.coordinates(), unknowns)));
    }
    return new Snapshot(grid, fields);
  }

  /** The pressure at the velocity's nodes; where it jumps, the mean. */
  private double[] nodalPressure(double[] unknowns) {
    Grid grid = spaces.velocity().grid();
    double[] sums = new double[grid.pointCount()];
    int[] counts = new int[sums.length];
    for (int cell = 0; cell < grid.cellCount(); cell++) {
      int[] nodes = grid.cells()[cell];
      for (int a = 0; a < nodes.length; a++) {
        sums[nodes[a]] +=
            spaces.pressure()
                .evaluate(unknowns, spaces.velocitySize(), 1, cell, grid.types()[cell].node(a))[0];
        counts[nodes[a]]++;
      }
    }
    Arrays.setAll(sums, node -> sums[node] / counts[node]);
    return sums;
  }
}
