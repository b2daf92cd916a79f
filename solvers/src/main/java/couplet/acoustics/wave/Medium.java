package couplet.acoustics.wave;

import couplet.acoustics.Given;
import couplet.acoustics.Interpolation;
import couplet.acoustics.Side;
import couplet.acoustics.SideValues;
import couplet.acoustics.SoundKeys;
import couplet.acoustics.UniformGrid;
import couplet.participant.InputException;
import couplet.participant.Settings;
import java.util.Arrays;
import java.util.function.Function;

/**
 * The finite volumes around the nodes. Speed and density are constant in each cell, so pressure and
 * (1/density) dp/dn are continuous between layers. The arrays are shared and never changed.
 *
 * <pre>compliance p'' = sum over faces of conductance (neighbour's p - p)</pre>
 */
final class Medium {
  /** With about 200 bytes each. */
  private static final int MAX_NODES = 10_000_000;

  final UniformGrid grid;
  final boolean revolved;

  /** By node: the volume, and its integrals of 1/density and of 1/(density speed^2). */
  final double[] volume;

  final double[] lightness;
  final double[] compliance;

  /** One over the compliance; zero inside an obstacle. */
  final double[] stiffness;

  /** By axis and node, for the face towards the next node: area / (density spacing). */
  final double[][] conductance;

  /** The same for the area alone. */
  final double[][] faceArea;

  /** Parts that an obstacle covers have no area. */
  final SideValues sideAreas;

  private final Skin[] skins = new Skin[Side.values().length];
  private final double section;
  private boolean uniform = true;
  private boolean obstructed;

  /** A side's nodes, with their areas and those areas' integrals of 1/density and 1/impedance. */
  record Skin(int[] nodes, double[] area, double[] lightness, double[] admittance) {}

  Medium(Settings settings) {
    grid = UniformGrid.read(settings, MAX_NODES);
    revolved = settings.get(WaveKeys.AXISYMMETRIC);
    if (revolved && (grid.dimension() == 1 || grid.position(1, 0) < 0)) {
      throw settings.error(
          WaveKeys.AXISYMMETRIC,
          "axisymmetric is true, so y is the radius. Give a 2D grid whose y starts at 0 or above.");
    }
    section = SoundKeys.area(settings, grid);
    sideAreas = SideValues.zero(grid);
    int count = grid.nodeCount();
    volume = new double[count];
    lightness = new double[count];
    compliance = new double[count];
    conductance = new double[grid.dimension()][count];
    faceArea = new double[grid.dimension()][count];
    for (Side side : grid.sides()) {
      int[] nodes = grid.nodesOn(side);
      skins[side.ordinal()] =
          new Skin(nodes, sideAreas.on(side), new double[nodes.length], new double[nodes.length]);
    }
    fill(settings);
    stiffness = Arrays.stream(compliance).map(value -> value > 0 ? 1 / value : 0).toArray();
    if (Arrays.stream(volume).allMatch(value -> value == 0)) {
      throw settings.error(
          WaveKeys.OBSTACLE, "the obstacle fills the whole grid. Make it 0 where the medium is.");
    }
  }

  private void fill(Settings settings) {
    Given speeds = Given.property(settings, WaveKeys.SOUND_SPEED, Given.Range.POSITIVE);
    Given densities = Given.property(settings, WaveKeys.DENSITY, Given.Range.POSITIVE);
    Given obstacle = Given.property(settings, WaveKeys.OBSTACLE, Given.Range.ANY);
    uniform = !speeds.expression().variesInSpace() && !densities.expression().variesInSpace();
    for (int j = 0; j < Math.max(1, grid.cells(1)); j++) {
      for (int i = 0; i < grid.cells(0); i++) {
        double x = grid.position(0, i + 0.5);
        double y = grid.position(1, j + 0.5);
        if (obstacle.at(x, y, 0) != 0) {
          obstructed = true;
          continue;
        }
        double speed = speeds.at(x, y, 0);
        double density = densities.at(x, y, 0);
        for (int corner = 0; corner < 2 * grid.dimension(); corner++) {
          addCorner(i, j, corner % 2, corner / 2, speed, density);
        }
      }
    }
  }

  /** Adds the part of cell (i, j) that is nearest to node (i + right, j + up). */
  private void addCorner(int i, int j, int right, int up, double speed, double density) {
    int node = i + right + (j + up) * grid.nodes(0);
    double width = grid.spacing(0) / 2;
    double across =
        grid.dimension() == 1 ? section : grid.spacing(1) / 2 * girth(j + 0.25 + 0.5 * up);
    volume[node] += width * across;
    lightness[node] += width * across / density;
    compliance[node] += width * across / (density * speed * speed);
    if (right == 0) {
      addFace(0, node, across, density);
    }
    if (up == 0 && grid.dimension() == 2) {
      addFace(1, node, width * girth(j + 0.5), density);
    }
    if (i + right == 0 || i + right == grid.cells(0)) {
      addSkin(right == 0 ? Side.LEFT : Side.RIGHT, j + up, across, speed, density);
    }
    if (grid.dimension() == 2 && (j + up == 0 || j + up == grid.cells(1))) {
      addSkin(up == 0 ? Side.BOTTOM : Side.TOP, i + right, width * girth(j + up), speed, density);
    }
  }

  private double girth(double row) {
    return revolved ? 2 * Math.PI * grid.position(1, row) : 1;
  }

  private void addFace(int axis, int node, double area, double density) {
    faceArea[axis][node] += area;
    conductance[axis][node] += area / (density * grid.spacing(axis));
  }

  private void addSkin(Side side, int point, double area, double speed, double density) {
    Skin skin = skin(side);
    skin.area()[point] += area;
    skin.lightness()[point] += area / density;
    skin.admittance()[point] += area / (density * speed);
  }

  /** An interpolation at a point, once that is found to lie in the medium. */
  Interpolation inside(
      Interpolation place, double[] point, Function<String, InputException> error) {
    for (int k = 0; k < place.nodes().length; k++) {
      if (volume[place.nodes()[k]] == 0 && Math.abs(place.weights()[k]) > 1e-9) {
        throw error.apply(
            "is at " + Arrays.toString(point) + ", inside the obstacle. Move it out.");
      }
    }
    return place;
  }

  Skin skin(Side side) {
    return skins[side.ordinal()];
  }

  /** The difference in number between neighbours along an axis. */
  int stride(int axis) {
    return axis == 0 ? 1 : grid.nodes(0);
  }

  /** Whether all cells are alike. */
  boolean uniform() {
    return uniform && !obstructed && !revolved;
  }

  boolean obstructed() {
    return obstructed;
  }

  /** Whether the bottom lies on the axis of revolution. */
  boolean touchesAxis() {
    return revolved && grid.position(1, 0) == 0;
  }

  double speedSquared(int node) {
    return lightness[node] * stiffness[node];
  }

  /** The conductance towards the node before, over the lightness, times the spacing squared. */
  double weightBefore(int axis, int node) {
    return grid.index(node, axis) == 0 ? 0 : weight(axis, node, node - stride(axis));
  }

  /** The same towards the next node. Both are 1 inside a uniform medium. */
  double weightAfter(int axis, int node) {
    return weight(axis, node, node);
  }

  private double weight(int axis, int node, int face) {
    double spacing = grid.spacing(axis);
    return lightness[node] == 0 ? 0 : conductance[axis][face] * spacing * spacing / lightness[node];
  }
}
