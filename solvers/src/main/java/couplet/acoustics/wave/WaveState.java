package couplet.acoustics.wave;

import couplet.acoustics.SideValues;
import couplet.acoustics.UniformGrid;
import couplet.fem.Entries;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * All that a step leaves behind. Only the level's arrays are ever changed: a wave has two levels,
 * and swaps them to commit.
 *
 * @param size that of the step; zero at the start
 * @param steps how many have been taken
 * @param displacement of the sides that an input moves, into the medium
 * @param inflow the volume flow in through the sides, as its mean over the step
 */
record WaveState(Level level, double size, long steps, SideValues displacement, SideValues inflow) {
  SortedMap<String, double[]> save() {
    SortedMap<String, double[]> saved = new TreeMap<>();
    saved.put("pressure", level.pressure().clone());
    saved.put("pressure-rate", level.rate().clone());
    saved.put("last-step", new double[] {size});
    saved.put("steps", new double[] {(double) steps});
    displacement.save("side-displacement", saved);
    inflow.save("side-inflow", saved);
    return saved;
  }

  /** Copies the saved fields into a level, which the result then has. */
  static WaveState restore(UniformGrid grid, Map<String, double[]> saved, Level level) {
    int nodes = grid.nodeCount();
    System.arraycopy(Entries.sized(saved, "pressure", nodes), 0, level.pressure(), 0, nodes);
    System.arraycopy(Entries.sized(saved, "pressure-rate", nodes), 0, level.rate(), 0, nodes);
    return new WaveState(
        level,
        Entries.number(saved, "last-step"),
        (long) Entries.number(saved, "steps"),
        SideValues.restore(grid, "side-displacement", saved),
        SideValues.restore(grid, "side-inflow", saved));
  }
}
