package couplet.transport;

import couplet.fem.Domain;
import couplet.fem.Location;
import couplet.fem.NodalSpace;
import couplet.fem.PortShares;
import couplet.fem.Refusals;
import couplet.fem.Trace;
import couplet.linalg.SparseMatrix;
import couplet.linalg.Vectors;
import couplet.mesh.Facet;
import couplet.participant.Probe;
import couplet.participant.ProbeRequest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Probes of the committed temperature and heat flows. */
record HeatProbes(
    Domain domain,
    NodalSpace space,
    HeatBoundaries boundaries,
    HeatState state,
    Conduction conduction,
    boolean split) {
  Probe probe(ProbeRequest request) {
    return switch (request.field()) {
      case HeatPorts.TEMPERATURE -> {
        Location location = Location.of(request, domain, space);
        yield () -> location.read(space, state.temperature(), 0, 1);
      }
      case HeatPorts.HEAT_FLOW -> heatFlow(request);
      default ->
          throw Refusals.noSuchField(request, List.of(HeatPorts.HEAT_FLOW, HeatPorts.TEMPERATURE));
    };
  }

  /**
   * What the boundaries' own conditions lose, less the weak residual where they are open. Other
   * open facets keep their share of the nodes on the rim.
   */
  private Probe heatFlow(ProbeRequest request) {
    List<Facet> open = new ArrayList<>(domain.facets(request));
    open.retainAll(
        Set.copyOf(
            domain.facets(
                request.on().stream().filter(boundaries::open).toList(), request.origin())));
    int[] nodes = Trace.of(space, open).nodes();
    SparseMatrix rim =
        conduction.outThrough(
            split ? PortShares.beside(space, open, boundaries.openFacets()) : List.of());
    int[] surfaces =
        IntStream.range(0, boundaries.surfaces().size())
            .filter(k -> request.on().contains(boundaries.surfaces().get(k).name()))
            .toArray();
    return () -> {
      HeatForm.Balance balance = state.balance();
      return new double[] {
        sum(balance.losses(), surfaces)
            - sum(balance.intake(), nodes)
            - sum(Vectors.product(rim, state.temperature()), nodes)
      };
    };
  }

  private static double sum(double[] values, int[] indices) {
    return Arrays.stream(indices).mapToDouble(k -> values[k]).sum();
  }
}
