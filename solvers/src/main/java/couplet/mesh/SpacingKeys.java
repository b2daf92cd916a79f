package couplet.mesh;

import couplet.participant.Key;
import couplet.participant.Settings;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** The keys that divide a box or a block into cells. */
final class SpacingKeys {
  static final Key<List<Integer>> CELLS =
      Key.counts("cells", 1).required().doc("The number of cells in each direction.");
  static final Key<List<Double>> GRADING =
      Key.listOf("grading", Key.positive("grading"))
          .doc("For each direction, the last cell's size over the first one's; 1 if absent.");

  private SpacingKeys() {}

  static List<Spacing> read(Settings block, int dimension) {
    List<Integer> cells = block.get(CELLS);
    List<Double> grading = block.find(GRADING).orElse(Collections.nCopies(dimension, 1.0));
    checkLength(block, CELLS, cells.size(), dimension);
    checkLength(block, GRADING, grading.size(), dimension);
    return IntStream.range(0, dimension)
        .mapToObj(axis -> new Spacing(cells.get(axis), grading.get(axis)))
        .toList();
  }

  static void checkLength(Settings block, Key<?> key, int length, int dimension) {
    if (length != dimension) {
      throw block.error(
          key,
          "\""
              + key.name()
              + "\" has "
              + length
              + " entries, but a "
              + dimension
              + "D mesh needs "
              + dimension
              + ", one for each direction.");
    }
  }
}
