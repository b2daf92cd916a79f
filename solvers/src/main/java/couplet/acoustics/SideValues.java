package couplet.acoustics;

import couplet.fem.Entries;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** A number for each node of each side of a grid. A corner has one for either side. */
public final class SideValues {
  private final double[][] values;

  private SideValues(double[][] values) {
    this.values = values;
  }

  public static SideValues zero(UniformGrid grid) {
    List<Side> sides = grid.sides();
    double[][] values = new double[sides.size()][];
    Arrays.setAll(values, index -> new double[grid.nodes(1 - sides.get(index).axis())]);
    return new SideValues(values);
  }

  /** Reads what {@link #save} wrote. */
  public static SideValues restore(UniformGrid grid, String name, Map<String, double[]> saved) {
    SideValues restored = zero(grid);
    for (Side side : grid.sides()) {
      restored.values[side.ordinal()] =
          Entries.sized(saved, name + "." + side.label(), restored.on(side).length);
    }
    return restored;
  }

  /** Adds the arrays to a state. Nobody may change them afterwards. */
  public void save(String name, Map<String, double[]> saved) {
    for (int index = 0; index < values.length; index++) {
      saved.put(name + "." + Side.values()[index].label(), values[index]);
    }
  }

  /** The array of a side itself, by rising node. */
  public double[] on(Side side) {
    return values[side.ordinal()];
  }
}
