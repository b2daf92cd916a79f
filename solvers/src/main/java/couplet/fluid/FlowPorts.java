package couplet.fluid;

import couplet.fem.Domain;
import couplet.fem.Refusals;
import couplet.fem.Trace;
import couplet.linalg.SparseMatrix;
import couplet.participant.Port;
import couplet.participant.PortRequest;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The fluid's ports.
 *
 * @param all in the order requested
 * @param walls the inputs {@code displacement}: walls that the fluid sticks to
 * @param forces the outputs {@code force}, each as the matrix that takes it from the weak residual
 * @param loaded the nodes of those outputs
 * @param movingMesh whether there is an input {@code mesh-displacement}
 * @param givesVelocity whether there is an output {@code velocity}
 */
record FlowPorts(
    List<Port> all,
    SortedMap<String, Wall> walls,
    SortedMap<String, SparseMatrix> forces,
    BitSet loaded,
    boolean movingMesh,
    boolean givesVelocity) {
  static final String MESH = "mesh-displacement";

  record Wall(PortRequest request, Trace trace) {}

  static FlowPorts of(List<PortRequest> requests, Domain domain, FlowSpaces spaces) {
    List<Port> all = new ArrayList<>();
    SortedMap<String, Wall> walls = new TreeMap<>();
    SortedMap<String, SparseMatrix> forces = new TreeMap<>();
    boolean movingMesh = false;
    boolean givesVelocity = false;
    // A node between two interfaces gives its force to the first.
    BitSet loaded = new BitSet();
    for (PortRequest request : requests) {
      Refusals.requireKnown(
          domain.participant(),
          request,
          List.of("displacement", MESH),
          List.of("force", FlowState.VELOCITY));
      boolean input = request.direction() == Port.Direction.INPUT;
      if (request.field().equals(MESH)) {
        movingMesh = true;
        all.add(domain.whole(spaces.velocity(), request).port(request, Port.Kind.CONSISTENT));
      } else if (input) {
        Trace trace = domain.trace(spaces.velocity(), request);
        walls.put(request.name(), new Wall(request, trace));
        all.add(trace.port(request, Port.Kind.CONSISTENT));
      } else if (request.field().equals("force")) {
        Trace trace = domain.trace(spaces.velocity(), request);
        forces.put(request.name(), trace.selection(spaces.size(), loaded).scaled(-1));
        all.add(trace.port(request, Port.Kind.CONSERVATIVE));
      } else {
        givesVelocity = true;
        all.add(domain.whole(spaces.velocity(), request).port(request, Port.Kind.CONSISTENT));
      }
    }
    return new FlowPorts(all, walls, forces, loaded, movingMesh, givesVelocity);
  }
}
