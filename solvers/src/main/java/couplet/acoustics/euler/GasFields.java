package couplet.acoustics.euler;

import couplet.acoustics.Interpolation;
import couplet.acoustics.Side;
import couplet.fem.Refusals;
import couplet.participant.Probe;
import couplet.participant.ProbeRequest;
import couplet.participant.Snapshot;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What probes and field files show of a column. */
record GasFields(GasColumn column) {
  private static final List<String> NODAL =
      List.of("density", "velocity", "pressure", "sound-speed", Pistons.DISPLACEMENT);

  /** In the order of the conserved quantities. */
  private static final List<String> TOTALS = List.of("mass", "momentum", "energy");

  Probe probe(ProbeRequest request, Supplier<GasState> state) {
    String field = request.field();
    if (NODAL.contains(field)) {
      Interpolation point = column.grid().at(request, 1);
      return () -> {
        double sum = 0;
        for (int k = 0; k < point.nodes().length; k++) {
          sum += point.weights()[k] * nodal(field, state.get(), point.nodes()[k]);
        }
        return new double[] {sum};
      };
    }
    if (TOTALS.contains(field)) {
      Refusals.requireWhole(request);
      return () -> new double[] {total(state.get(), TOTALS.indexOf(field))};
    }
    if (field.equals(Pistons.FORCE)) {
      List<Side> ends =
          column.walls(
              column.grid().sides(request), message -> request.error("cannot be read: " + message));
      return () -> new double[] {ends.stream().mapToDouble(end -> force(state.get(), end)).sum()};
    }
    throw Refusals.noSuchField(
        request, Stream.of(NODAL, TOTALS, List.of(Pistons.FORCE)).flatMap(List::stream).toList());
  }

  /** The force on an end, from the pressure at its node. */
  double force(GasState state, Side end) {
    return column.force(end, nodal("pressure", state, column.node(end)), state.time());
  }

  Snapshot snapshot(GasState state) {
    List<Snapshot.Field> fields = new ArrayList<>();
    NODAL.forEach(name -> fields.add(new Snapshot.Field(name, 1, values(name, state))));
    return new Snapshot(
        column.grid().grid().displaced(values(Pistons.DISPLACEMENT, state)), List.copyOf(fields));
  }

  private double total(GasState state, int quantity) {
    return column.area()
        * column.duct().total(state.states(), quantity, column.spacing(state.displacements()));
  }

  private double[] values(String field, GasState state) {
    return IntStream.range(0, column.grid().nodeCount())
        .mapToDouble(node -> nodal(field, state, node))
        .toArray();
  }

  private double nodal(String field, GasState state, int node) {
    int at = node * IdealGas.SIZE;
    double[] ends = state.displacements();
    return switch (field) {
      case "density" -> state.states()[at + IdealGas.MASS];
      case "velocity" -> column.gas().velocity(state.states(), at);
      case "pressure" -> column.gas().pressure(state.states(), at);
      case "sound-speed" -> column.gas().soundSpeed(state.states(), at);
      case Pistons.DISPLACEMENT -> ends[0] + (ends[1] - ends[0]) * node / column.grid().cells(0);
      default -> throw new IllegalArgumentException(field);
    };
  }
}
