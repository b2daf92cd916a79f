package couplet.motion;

import couplet.fem.Domain;
import couplet.fem.FlowElement;
import couplet.fem.Location;
import couplet.fem.NodalSpace;
import couplet.fem.Refusals;
import couplet.fem.Trace;
import couplet.participant.Port;
import couplet.participant.PortRequest;
import couplet.participant.Probe;
import couplet.participant.ProbeRequest;
import couplet.participant.Settings;
import couplet.participant.Setup;
import couplet.participant.Waveform;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;

/**
 * The mesh that a motion moves, with the ports that were asked for.
 *
 * @param space the nodes of the moved participant's element
 * @param ports in the order requested
 * @param walls the nodes of each input
 */
record MovedMesh(
    Domain domain, NodalSpace space, List<Port> ports, SortedMap<String, Trace> walls) {
  static final String OUTPUT = "mesh-displacement";
  static final String DISPLACEMENT = "displacement";

  static MovedMesh of(Setup setup) {
    Settings settings = setup.settings();
    String name = settings.get(MotionType.MOVES);
    Setup.Declaration moved = setup.declarations().get(name);
    if (moved == null) {
      throw settings.error(MotionType.MOVES, "there is no participant \"" + name + "\" to move.");
    }
    Domain domain = Domain.of(setup.name(), moved);
    NodalSpace space = NodalSpace.of(domain.grid(), FlowElement.degree(moved.settings()));
    List<Port> ports = new ArrayList<>();
    SortedMap<String, Trace> walls = new TreeMap<>();
    for (PortRequest request : setup.ports()) {
      boolean input = request.direction() == Port.Direction.INPUT;
      Refusals.requireKnown(setup.name(), request, List.of(DISPLACEMENT), List.of(OUTPUT));
      Trace trace = input ? domain.trace(space, request) : domain.whole(space, request);
      ports.add(trace.port(request, Port.Kind.CONSISTENT));
      if (input) {
        walls.put(request.name(), trace);
      }
    }
    return new MovedMesh(domain, space, ports, walls);
  }

  /** The inputs at time zero, as those of a steady step. */
  static Map<String, Waveform> held(Map<String, double[]> inputs) {
    Map<String, Waveform> constant = new TreeMap<>();
    inputs.forEach((name, values) -> constant.put(name, Waveform.constant(values)));
    return constant;
  }

  /** The number of values that its displacement has. */
  int size() {
    return space.size() * space.dimension();
  }

  Probe probe(ProbeRequest request, Supplier<double[]> displacement) {
    if (!request.field().equals(DISPLACEMENT)) {
      throw Refusals.noSuchField(request, List.of(DISPLACEMENT));
    }
    Location location = Location.of(request, domain, space);
    return () -> location.read(space, displacement.get(), 0, space.dimension());
  }
}
