package couplet.acoustics.westervelt;

import couplet.acoustics.SideMotion;
import couplet.acoustics.SideValues;
import couplet.acoustics.UniformGrid;
import couplet.fem.Entries;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** All that outlives a step. Nobody changes it. */
record WesterveltState(TimeLevel level, SideMotion sides) {
  SortedMap<String, double[]> save() {
    SortedMap<String, double[]> saved = new TreeMap<>();
    saved.put("time", new double[] {level.time()});
    saved.put("last-step", new double[] {level.step()});
    saved.put("pressure", level.pressure());
    saved.put("pressure-rate", level.rate());
    sides.displacement().save("side-displacement", saved);
    sides.velocity().save("side-velocity", saved);
    return saved;
  }

  static WesterveltState restore(UniformGrid grid, Map<String, double[]> saved) {
    return new WesterveltState(
        new TimeLevel(
            Entries.number(saved, "time"),
            Entries.number(saved, "last-step"),
            Entries.sized(saved, "pressure", grid.nodeCount()),
            Entries.sized(saved, "pressure-rate", grid.nodeCount())),
        new SideMotion(
            SideValues.restore(grid, "side-displacement", saved),
            SideValues.restore(grid, "side-velocity", saved)));
  }
}
