package couplet.model;

import couplet.participant.CellType;
import couplet.participant.Grid;
import couplet.participant.Key;
import couplet.participant.Limit;
import couplet.participant.Settings;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A straight tube at rest, cut into equal cells from x = 0.
 *
 * @param centred whether values lie at the centres of the cells, and not at their ends
 */
record TubeAxis(double length, double diameter, int cells, boolean centred) {
  private static final Key<Double> LENGTH =
      Key.positive("length").unit("m").doc("Of the tube, which starts at x = 0.").required();
  private static final Key<Double> DIAMETER =
      Key.positive("diameter").unit("m").doc("Inside the tube, at zero pressure.").required();
  private static final Key<Integer> CELLS =
      Key.count("cells", 4).orElse(100).doc("The number of equal cells along the tube.");
  private static final Key<String> POINTS =
      Key.choice("points", "nodes", "centres")
          .orElse("nodes")
          .doc("Where values lie: at the ends of the cells, or at their centres.");

  /** The keys of the axis, and a participant's own. */
  static List<Key<?>> keys(Key<?>... own) {
    return Stream.<Key<?>>concat(Stream.of(LENGTH, DIAMETER, CELLS, POINTS), Stream.of(own))
        .toList();
  }

  static TubeAxis read(Settings settings) {
    Limit.LINE_CELLS.check(
        settings.get(CELLS), settings.origin(CELLS) + ": cells is " + settings.get(CELLS));
    return new TubeAxis(
        settings.get(LENGTH),
        settings.get(DIAMETER),
        settings.get(CELLS),
        settings.get(POINTS).equals("centres"));
  }

  int points() {
    return centred ? cells : cells + 1;
  }

  double spacing() {
    return length / cells;
  }

  double position(int point) {
    return length * (centred ? point + 0.5 : point) / cells;
  }

  double restArea() {
    return Math.PI * diameter * diameter / 4;
  }

  /** The same value at every point. */
  double[] uniform(double value) {
    double[] values = new double[points()];
    Arrays.fill(values, value);
    return values;
  }

  Grid grid() {
    CellType[] types = new CellType[points() - 1];
    Arrays.fill(types, CellType.LINE2);
    return new Grid(
        1,
        IntStream.range(0, points()).mapToDouble(this::position).toArray(),
        types,
        IntStream.range(0, types.length).mapToObj(i -> new int[] {i, i + 1}).toArray(int[][]::new));
  }

  /** Linear between the points, and on to the ends of the tube. */
  double interpolate(double[] values, double position) {
    double place = (position - position(0)) / spacing();
    int left = Math.max(0, Math.min(points() - 2, (int) place));
    double share = place - left;
    return (1 - share) * values[left] + share * values[left + 1];
  }
}
