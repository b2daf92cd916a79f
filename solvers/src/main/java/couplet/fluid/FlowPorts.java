package couplet.fluid;

import couplet.fem.Domain;
import couplet.fem.Refusals;
import couplet.fem.Trace;
import couplet.mesh.Facet;
import couplet.participant.Port;
import couplet.participant.PortRequest;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The fluid's ports.
 *
 * @param all in the order requested
 * @param walls the inputs {@code displacement}: walls that the fluid sticks to
 * @param forces the outputs {@code force}, in the order requested
 * @param loaded the nodes of those outputs
 * @param movingMesh whether there is an input {@code mesh-displacement}
 * @param givesVelocity whether there is an output {@code velocity}
 */
record FlowPorts(
    List<Port> all,
    SortedMap<String, Wall> walls,
    Map<String, Wall> forces,
    BitSet loaded,
    boolean movingMesh,
    boolean givesVelocity) {
  static final String MESH = "mesh-displacement";

  record Wall(List<Facet> facets, Trace trace) {
    static Wall of(PortRequest request, Domain domain, FlowSpaces spaces) {
      Trace trace = domain.trace(spaces.velocity(), request);
      return new Wall(domain.facets(request.on(), request.origin()), trace);
    }
  }

  static FlowPorts of(List<PortRequest> requests, Domain domain, FlowSpaces spaces) {
    List<Port> all = new ArrayList<>();
    SortedMap<String, Wall> walls = new TreeMap<>();
    Map<String, Wall> forces = new LinkedHashMap<>();
    boolean movingMesh = false;
    boolean givesVelocity = false;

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
        Wall wall = Wall.of(request, domain, spaces);
        walls.put(request.name(), wall);
        all.add(wall.trace().port(request, Port.Kind.CONSISTENT));
      } else if (request.field().equals("force")) {
        Wall wall = Wall.of(request, domain, spaces);
        forces.put(request.name(), wall);
        wall.trace().mark(loaded);
        all.add(wall.trace().port(request, Port.Kind.CONSERVATIVE));
      } else {
        givesVelocity = true;
        all.add(domain.whole(spaces.velocity(), request).port(request, Port.Kind.CONSISTENT));
      }
    }
    return new FlowPorts(all, walls, forces, loaded, movingMesh, givesVelocity);
  }
}
