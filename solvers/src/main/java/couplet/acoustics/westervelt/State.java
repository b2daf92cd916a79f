package couplet.acoustics.westervelt;

import couplet.acoustics.Side;
import couplet.fem.Entries;
import java.util.EnumMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * All that outlives a step. Nobody changes it.
 *
 * @param travel for each coupled side, how far its nodes have moved into the fluid
 * @param velocity for each side that moves, the mean of that motion's rate over the last step
 */
record State(Level level, Map<Side, double[]> travel, Map<Side, double[]> velocity) {
  SortedMap<String, double[]> save() {
    SortedMap<String, double[]> saved = new TreeMap<>();
    saved.put("clock", new double[] {level.time(), level.step()});
    saved.put("pressure", level.pressure());
    saved.put("slope", level.slope());
    travel.forEach((side, values) -> saved.put("travel/" + side.label(), values));
    velocity.forEach((side, values) -> saved.put("velocity/" + side.label(), values));
    return saved;
  }

  static State restore(Map<String, double[]> saved) {
    double[] clock = Entries.of(saved, "clock");
    return new State(
        new Level(clock[0], clock[1], Entries.of(saved, "pressure"), Entries.of(saved, "slope")),
        bySide(saved, "travel/"),
        bySide(saved, "velocity/"));
  }

  private static Map<Side, double[]> bySide(Map<String, double[]> saved, String prefix) {
    Map<Side, double[]> values = new EnumMap<>(Side.class);
    for (Side side : Side.values()) {
      double[] own = saved.get(prefix + side.label());
      if (own != null) {
        values.put(side, own);
      }
    }
    return values;
  }
}
