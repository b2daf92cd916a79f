package couplet.check;

import java.util.Arrays;
import java.util.List;

/**
 * The live heap of a run with direct factors. In a nested-dissection order, the factors of n
 * unknowns have O(n log n) entries in 2D and O(n^(4/3)) in 3D (George 1973). The constants are
 * fitted to measured heaps.
 */
public final class MemoryEstimate {
  private static final double BASE_BYTES = 12e6;
  private static final double LINE_BYTES = 500;
  private static final double PLANE_BYTES = 200;
  private static final double SPACE_BYTES = 500;

  private MemoryEstimate() {}

  /** The bytes for all these participants in one process. */
  public static double bytes(List<Findings.Member> members) {
    return BASE_BYTES + members.stream().mapToDouble(MemoryEstimate::bytesOf).sum();
  }

  private static double bytesOf(Findings.Member member) {
    double unknowns = member.unknowns();
    int dimension =
        member.grid().stream()
            .flatMap(grid -> Arrays.stream(grid.types()))
            .mapToInt(type -> type.shape().dimension())
            .max()
            .orElse(0);
    return unknowns
        * switch (dimension) {
          case 2 -> PLANE_BYTES * StrictMath.log(unknowns + 1);
          case 3 -> SPACE_BYTES * StrictMath.cbrt(unknowns);
          default -> LINE_BYTES;
        };
  }
}
