package couplet.model;

import couplet.fem.Entries;
import couplet.fem.Refusals;
import couplet.participant.Grid;
import couplet.participant.Port;
import couplet.participant.PortRequest;
import couplet.participant.Probe;
import couplet.participant.ProbeRequest;
import couplet.participant.Setup;
import couplet.participant.Snapshot;
import java.util.List;
import java.util.SortedMap;
import java.util.function.Supplier;

/**
 * What a tube's participant shows: one input, one output, probes and fields, all along its axis.
 */
final class TubePorts {
  static final String AREA = "area";
  static final String PRESSURE = "pressure";

  private final String participant;
  private final TubeAxis axis;
  private final Grid grid;
  private final List<Port> ports;

  TubePorts(Setup setup, TubeAxis axis, String input, String output) {
    participant = setup.name();
    this.axis = axis;
    grid = axis.grid();
    ports = setup.ports().stream().map(request -> port(request, input, output)).toList();
  }

  private Port port(PortRequest request, String input, String output) {
    Refusals.requireKnown(participant, request, List.of(input), List.of(output));
    Refusals.requireWhole(participant, request);
    return Port.of(request, Port.Kind.CONSISTENT, 1, grid);
  }

  List<Port> list() {
    return ports;
  }

  Probe probe(ProbeRequest request, Supplier<SortedMap<String, double[]>> fields) {
    if (!fields.get().containsKey(request.field())) {
      throw Refusals.noSuchField(request, fields.get().keySet());
    }
    double[] at = request.at();
    if (!request.on().isEmpty() || at.length != 1 || at[0] < 0 || at[0] > axis.length()) {
      throw request.error(
          "must lie on the axis of participant \""
              + participant
              + "\". Give it \"at\" with one number from 0 to "
              + axis.length()
              + ", and no \"on\".");
    }
    return () -> new double[] {axis.interpolate(Entries.of(fields.get(), request.field()), at[0])};
  }

  Snapshot snapshot(SortedMap<String, double[]> fields) {
    return new Snapshot(
        grid,
        fields.entrySet().stream()
            .map(field -> new Snapshot.Field(field.getKey(), 1, field.getValue()))
            .toList());
  }
}
