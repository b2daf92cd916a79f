package couplet.fluid;

import couplet.fem.Domain;
import couplet.fem.Location;
import couplet.fem.Refusals;
import couplet.participant.Grid;
import couplet.participant.Probe;
import couplet.participant.ProbeRequest;
import couplet.participant.Snapshot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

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
  private final Hydrostatics hydrostatics;
  private final BoundaryTerms terms;
  private final FlowState state;
  private final boolean movingMesh;
  private final WallShear shear;
  private final BoundaryProbes integrals;

  FlowResults(
      Domain domain,
      FlowSpaces spaces,
      Hydrostatics hydrostatics,
      FlowState state,
      BoundaryTerms terms,
      WallShear shear,
      boolean movingMesh) {
    this.domain = domain;
    this.spaces = spaces;
    this.hydrostatics = hydrostatics;
    this.terms = terms;
    this.state = state;
    this.movingMesh = movingMesh;
    this.shear = shear;
    integrals = new BoundaryProbes(domain, spaces, state, hydrostatics, terms.sealed());
  }

  Probe probe(ProbeRequest request) {
    return switch (request.field()) {
      case "velocity" ->
          pointProbe(
              request,
              place -> place.read(spaces.velocity(), state.unknowns(), 0, spaces.dimension()));
      case "pressure" -> pointProbe(request, this::pressureAt);
      case "force" -> new ForceProbe(domain.facets(request), spaces, terms, state);
      case "flow-rate" -> integrals.flowRate(request, false);
      case "relative-flow-rate" -> integrals.flowRate(request, true);
      case "mean-pressure" -> integrals.meanPressure(request);
      case "volume" -> integrals.volume(request);
      case "mean-wall-shear-stress" -> shear.mean(integrals.withArea(request));
      case WallShear.FIELD -> shear.probe(request, domain);
      default -> throw Refusals.noSuchField(request, FIELDS);
    };
  }

  /**
   * A probe stays where it is while the mesh moves. On the boundary, or once a body covers it, it
   * follows the mesh.
   */
  private Probe pointProbe(ProbeRequest request, Function<Location, double[]> reader) {
    Location start = Location.of(request, domain, spaces.velocity());
    boolean follows = !movingMesh || start.touches(spaces.velocity(), domain.outerFacets());
    return () -> {
      Location now =
          follows ? start : Location.find(spaces.velocity(), state.coordinates(), request.at());
      return reader.apply(now.found() ? now : start);
    };
  }

  private double[] pressureAt(Location place) {
    double[] pressure = place.read(spaces.pressure(), state.unknowns(), spaces.velocitySize(), 1);
    if (hydrostatics.acts()) {
      pressure[0] +=
          hydrostatics.pressure(
              hydrostatics.gradient(state.clock().time()),
              place.read(spaces.velocity(), state.coordinates(), 0, spaces.dimension()));
    }
    return pressure;
  }

  Snapshot snapshot() {
    return snapshot(
        state.clock().time(),
        state.unknowns(),
        state.levels(FlowPorts.MESH).last(),
        flow -> shear.onWalls());
  }

  /** Any flow, on a mesh with any displacement. */
  Snapshot snapshot(double time, double[] unknowns, double[] displacement) {
    return snapshot(time, unknowns, displacement, shear::onWalls);
  }

  private Snapshot snapshot(
      double time,
      double[] unknowns,
      double[] displacement,
      Function<FlowStage, ShearField> stress) {
    Grid grid = spaces.velocity().grid().displaced(displacement);
    double[] pressure = nodalPressure(unknowns);
    double[] gradient = hydrostatics.gradient(time);
    for (int node = 0; node < pressure.length && hydrostatics.acts(); node++) {
      pressure[node] += hydrostatics.pressure(gradient, grid.point(node));
    }
    List<Snapshot.Field> fields = new ArrayList<>();
    fields.add(
        new Snapshot.Field(
            "velocity", spaces.dimension(), Arrays.copyOf(unknowns, spaces.velocitySize())));
    fields.add(new Snapshot.Field("pressure", 1, pressure));
    if (movingMesh) {
      fields.add(new Snapshot.Field("displacement", spaces.dimension(), displacement));
    }
    if (!shear.walls().isEmpty()) {
      fields.add(
          new Snapshot.Field(
              WallShear.FIELD,
              spaces.dimension(),
              stress.apply(FlowStage.frozen(time, grid.coordinates(), unknowns)).nodal()));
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
