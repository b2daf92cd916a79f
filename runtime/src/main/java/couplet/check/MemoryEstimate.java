package couplet.check;

import couplet.participant.Grid;
import java.util.Arrays;
import java.util.List;

/**
 * The live heap of a run with direct factors. In a nested-dissection order, the factors of n
 * unknowns have O(n log n) entries in 2D and O(n^(4/3)) in 3D (George 1973). The constants are
 * fitted to measured heaps.
 */
public final class MemoryEstimate {
  private static final double BASE_BYTES = 11e6;
  private static final double LINE_BYTES = 500;
  private static final double PLANE_BYTES = 250;
  private static final double SPACE_BYTES = 450;

  private MemoryEstimate() {}

  /** The bytes for all these participants in one process. */
  public static double bytes(List<Findings.Member> members) {
    // One that shows no cells, as mesh motion does not, is taken to be like the others.
    int usual =
        members.stream()
            .flatMap(member -> member.grid().stream())
            .mapToInt(MemoryEstimate::dimension)
            .max()
            .orElse(0);
    return BASE_BYTES
        + members.stream()
            .mapToDouble(
                member ->
                    bytesOf(
                        member.unknowns(),
                        member.grid().map(MemoryEstimate::dimension).orElse(usual)))
            .sum();
  }

  private static int dimension(Grid grid) {
    return Arrays.stream(grid.types()).mapToInt(type -> type.shape().dimension()).max().orElse(0);
  }

  private static double bytesOf(double unknowns, int dimension) {
    return unknowns
        * switch (dimension) {
          case 2 -> PLANE_BYTES * StrictMath.log(unknowns + 1);
          case 3 -> SPACE_BYTES * StrictMath.cbrt(unknowns);
          default -> LINE_BYTES;
        };
  }
}
