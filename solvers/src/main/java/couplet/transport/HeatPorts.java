package couplet.transport;

import couplet.fem.Domain;
import couplet.fem.NodalSpace;
import couplet.fem.Refusals;
import couplet.fem.Trace;
import couplet.linalg.SparseMatrix;
import couplet.mesh.Facet;
import couplet.participant.Port;
import couplet.participant.PortRequest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The ports of a transport participant. Each matrix picks a port's points from the nodes.
 *
 * @param all in the order requested
 * @param drains the facets of the outputs {@code heat-flow}, in the order requested
 * @param inputFacets those of the inputs on boundaries
 * @param held the nodes whose temperature an input gives
 * @param takesVelocity whether there is an input {@code velocity}
 */
record HeatPorts(
    List<Port> all,
    SortedMap<String, SparseMatrix> temperaturesIn,
    SortedMap<String, SparseMatrix> heatIn,
    SortedMap<String, SparseMatrix> temperaturesOut,
    SortedMap<String, SparseMatrix> heatOut,
    Map<String, List<Facet>> drains,
    SortedMap<String, List<Facet>> inputFacets,
    BitSet held,
    boolean takesVelocity) {
  static final String TEMPERATURE = "temperature";
  static final String HEAT_FLOW = "heat-flow";
  static final String VELOCITY = "velocity";

  static HeatPorts of(List<PortRequest> requests, Domain domain, NodalSpace space) {
    HeatPorts ports =
        new HeatPorts(
            new ArrayList<>(),
            new TreeMap<>(),
            new TreeMap<>(),
            new TreeMap<>(),
            new TreeMap<>(),
            new LinkedHashMap<>(),
            new TreeMap<>(),
            new BitSet(),
            requests.stream().anyMatch(HeatPorts::isVelocity));
    // A node between two interfaces takes its temperature from the first.
    for (PortRequest request : requests) {
      Refusals.requireKnown(
          domain.participant(),
          request,
          List.of(HEAT_FLOW, TEMPERATURE, VELOCITY),
          List.of(HEAT_FLOW, TEMPERATURE));
      boolean input = request.direction() == Port.Direction.INPUT;
      if (isVelocity(request)) {
        ports.all.add(domain.whole(space, request).port(request, Port.Kind.CONSISTENT));
      } else if (request.field().equals(TEMPERATURE)) {
        Trace trace = domain.trace(space, request);
        (input ? ports.temperaturesIn : ports.temperaturesOut)
            .put(
                request.name(),
                trace.selection(space.size(), 1, input ? ports.held : new BitSet()));
        ports.all.add(Port.of(request, Port.Kind.CONSISTENT, 1, trace.grid()));
      } else {
        Trace trace = domain.trace(space, request);
        (input ? ports.heatIn : ports.heatOut)
            .put(request.name(), trace.selection(space.size(), 1, new BitSet()));
        ports.all.add(Port.of(request, Port.Kind.CONSERVATIVE, 1, trace.grid()));
      }
      if (!isVelocity(request) && (input || request.field().equals(HEAT_FLOW))) {
        (input ? ports.inputFacets : ports.drains)
            .put(request.name(), domain.facets(request.on(), request.origin()));
      }
    }
    return ports;
  }

  /** The nodes through which heat or temperature passes. */
  BitSet interfaceNodes() {
    BitSet nodes = new BitSet();
    Stream.of(temperaturesIn, heatIn, temperaturesOut, heatOut)
        .flatMap(picks -> picks.values().stream())
        .flatMapToInt(pick -> Arrays.stream(pick.columnIndex(), 0, pick.nonZeros()))
        .forEach(nodes::set);
    return nodes;
  }

  private static boolean isVelocity(PortRequest request) {
    return request.direction() == Port.Direction.INPUT && request.field().equals(VELOCITY);
  }
}
