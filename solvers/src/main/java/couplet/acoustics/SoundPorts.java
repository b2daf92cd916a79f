package couplet.acoustics;

import couplet.fem.Entries;
import couplet.fem.Refusals;
import couplet.participant.Port;
import couplet.participant.PortRequest;
import couplet.participant.Sample;
import couplet.participant.Setup;
import couplet.participant.Step;
import couplet.participant.Waveform;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * The ports of a grid that carries a pressure. Walls take a displacement or a velocity, though the
 * grid stays where it is. Any side gives a force or the pressure. The whole grid gives the pressure
 * too.
 */
public final class SoundPorts {
  public static final String PRESSURE = "pressure";
  public static final String FORCE = "force";
  private static final String DISPLACEMENT = "displacement";
  private static final String VELOCITY = "velocity";

  private final Boundary boundary;
  private final List<Port> ports = new ArrayList<>();
  private final Set<Side> moved = EnumSet.noneOf(Side.class);

  /** By port. */
  private final SortedMap<String, Surface> displacements = new TreeMap<>();

  private final SortedMap<String, Surface> velocities = new TreeMap<>();
  private final SortedMap<String, UnaryOperator<double[]>> outputs = new TreeMap<>();

  /** The requested ports, of a participant that also takes some scalars on its whole grid. */
  public SoundPorts(Setup setup, Boundary boundary, List<String> volumeInputs) {
    this.boundary = boundary;
    List<String> inputs =
        Stream.concat(Stream.of(DISPLACEMENT, VELOCITY), volumeInputs.stream()).toList();
    for (PortRequest request : setup.ports()) {
      Refusals.requireKnown(setup.name(), request, inputs, List.of(FORCE, PRESSURE));
      if (volumeInputs.contains(request.field()) || request.name().equals(PRESSURE)) {
        Refusals.requireWhole(setup.name(), request);
        addVolume(request);
      } else {
        addSurface(setup.name(), request);
      }
    }
  }

  private void addVolume(PortRequest request) {
    if (request.direction() == Port.Direction.OUTPUT) {
      outputs.put(request.name(), double[]::clone);
    }
    ports.add(Port.of(request, Port.Kind.CONSISTENT, 1, boundary.grid().grid()));
  }

  private void addSurface(String participant, PortRequest request) {
    Surface surface = boundary.surface(boundary.grid().sides(participant, request));
    for (Side side : surface.sides()) {
      if (request.direction() == Port.Direction.INPUT
          && (boundary.on(side).kind() != SideCondition.Kind.WALL || !moved.add(side))) {
        throw request.error(
            "participant \""
                + participant
                + "\" already has a condition or an input on side \""
                + side.label()
                + "\". Remove one of the two.");
      }
    }
    switch (request.field()) {
      case DISPLACEMENT -> displacements.put(request.name(), surface);
      case VELOCITY -> velocities.put(request.name(), surface);
      case FORCE -> outputs.put(request.name(), surface::forces);
      default -> outputs.put(request.name(), surface::values);
    }
    Port.Kind kind = request.field().equals(FORCE) ? Port.Kind.CONSERVATIVE : Port.Kind.CONSISTENT;
    int components = request.field().equals(PRESSURE) ? 1 : surface.grid().dimension();
    ports.add(Port.of(request, kind, components, surface.grid()));
  }

  public List<Port> all() {
    return List.copyOf(ports);
  }

  /** Whether an input moves a side. */
  public boolean moves(Side side) {
    return moved.contains(side);
  }

  /** The motion at time zero, from the inputs and from those of their rates that are known. */
  public SideMotion initialMotion(Map<String, double[]> inputs, Map<String, double[]> rates) {
    SideMotion motion = new SideMotion(SideValues.zero(boundary.grid()), boundary.velocities(0));
    inward(displacements, inputs, motion.displacement());
    inward(displacements, rates, motion.velocity());
    inward(velocities, inputs, motion.velocity());
    return motion;
  }

  private static void inward(
      Map<String, Surface> surfaces, Map<String, double[]> known, SideValues parts) {
    surfaces.forEach(
        (port, surface) -> {
          double[] vectors = known.get(port);
          if (vectors != null) {
            surface.inward(vectors, parts);
          }
        });
  }

  /** The motion in a step. A displacement counts from that which the step before left. */
  public SideMotion motion(SideValues before, Step step, Map<String, Waveform> inputs) {
    SideValues displacement = SideValues.zero(boundary.grid());
    SideValues velocity = boundary.velocities(step.at(0.5));
    velocities.forEach(
        (port, surface) -> surface.inward(Entries.of(inputs, port).view(step.at(0.5)), velocity));
    displacements.forEach(
        (port, surface) -> {
          surface.inward(Entries.of(inputs, port).view(step.end()), displacement);
          for (Side side : surface.sides()) {
            double[] start = before.on(side);
            double[] end = displacement.on(side);
            Arrays.setAll(velocity.on(side), k -> (end[k] - start[k]) / step.size());
          }
        });
    return new SideMotion(displacement, velocity);
  }

  /** The outputs under a field of pressure. */
  public Map<String, double[]> outputs(double[] pressure) {
    Map<String, double[]> values = new TreeMap<>();
    outputs.forEach((port, output) -> values.put(port, output.apply(pressure)));
    return values;
  }

  /** The same, as what a step gives. */
  public Map<String, List<Sample>> samples(Step step, double[] pressure) {
    Map<String, List<Sample>> samples = new TreeMap<>();
    outputs.forEach(
        (port, output) ->
            samples.put(port, List.of(new Sample(step.end(), output.apply(pressure)))));
    return samples;
  }
}
