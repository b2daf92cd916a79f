package couplet.acoustics;

import couplet.acoustics.SideCondition.Kind;
import couplet.participant.Probe;
import couplet.participant.ProbeRequest;
import couplet.participant.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;

/** All sides of a grid that carries a pressure, with their conditions and areas. */
public final class Boundary {
  private final UniformGrid grid;
  private final SideValues areas;
  private final List<SideCondition> conditions = new ArrayList<>();

  /** Those with a given pressure, by falling name: at a corner, the first by name is set last. */
  private final List<SideCondition> held;

  /** Reads the key {@code boundaries} of a participant whose sides' nodes have these areas. */
  public Boundary(Settings settings, UniformGrid grid, SideValues areas) {
    this.grid = grid;
    this.areas = areas;
    grid.sides()
        .forEach(side -> conditions.add(SideCondition.wall(side, grid.nodesOn(side), settings)));
    settings
        .get(SoundKeys.boundaries())
        .forEach(
            (name, block) -> {
              Side side = grid.side(name, block::error);
              conditions.set(side.ordinal(), SideCondition.read(side, grid.nodesOn(side), block));
            });
    held =
        with(Kind.PRESSURE).stream()
            .sorted(Comparator.comparing((SideCondition own) -> own.side().label()).reversed())
            .toList();
  }

  public UniformGrid grid() {
    return grid;
  }

  public SideCondition on(Side side) {
    return conditions.get(side.ordinal());
  }

  /** The conditions of one kind, in the order of {@link Side}. */
  public List<SideCondition> with(Kind kind) {
    return conditions.stream().filter(condition -> condition.kind() == kind).toList();
  }

  /** The nodes whose pressure is given, by rising number. */
  public int[] heldNodes() {
    return held.stream()
        .flatMapToInt(condition -> Arrays.stream(condition.nodes()))
        .distinct()
        .sorted()
        .toArray();
  }

  /** Writes the given pressures into a field. */
  public void hold(double time, double[] pressure) {
    for (SideCondition condition : held) {
      for (int node : condition.nodes()) {
        pressure[node] = condition.value().at(grid, node, time);
      }
    }
  }

  /** The given velocities into the medium, in new arrays; zero on all other sides. */
  SideValues velocities(double time) {
    SideValues velocities = SideValues.zero(grid);
    for (SideCondition condition : conditions) {
      if (condition.kind() == Kind.VELOCITY) {
        Arrays.setAll(
            velocities.on(condition.side()),
            k -> condition.value().at(grid, condition.nodes()[k], time));
      }
    }
    return velocities;
  }

  Surface surface(List<Side> sides) {
    return new Surface(grid, sides, areas);
  }

  /** The probe of the force that a field of pressure puts on the requested sides. */
  public Probe force(ProbeRequest request, Supplier<double[]> pressure) {
    Surface surface = surface(grid.sides(request));
    return () -> surface.totalForce(pressure.get());
  }
}
