package couplet.mapping;

import couplet.participant.Defaults;
import couplet.participant.Grid;
import couplet.participant.InputException;
import couplet.participant.Key;
import couplet.participant.Settings;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Tells a mesh in another unit, or in another place, from one that covers a part of its partner on
 * purpose. The gap between the grids cannot: beside a huge cell, every gap is small.
 *
 * @param small the side with the smaller box
 */
record Coverage(Footprint small, Footprint large) {
  static final Key<Boolean> PARTIAL =
      Key.flag("partial")
          .orElse(false)
          .doc(
              "Whether one side is meant to cover only a tiny part of the other, which otherwise counts as a mistake of units.");

  /** The ratios of metres, feet, inches, decimetres and their finer parts. */
  private static final double[] UNIT_RATIOS = {
    10, 12, 25.4, 1 / 0.0254, 100, 304.8, 1e3, 1e4, 1e6, 1e9
  };

  /** Boxes are alike if their corners agree to this share of their size. */
  private static final double ALIKE = 0.05;

  /** From this ratio of sizes, a side may be lost within a cell of the other. */
  private static final double TINY = 20;

  /** From this ratio, the same shape or too few points are no chance. */
  private static final double MINUTE = 200;

  /** So many of the larger side's points near the smaller show that it was meshed for it. */
  private static final int RESOLVING_POINTS = 4;

  /** A shift of this share of the size is more than the rounding of a mesh file. */
  private static final double NOTABLE_SHIFT = 0.005;

  /** Nothing if a side is a single point, which has no size. */
  static Optional<Coverage> of(String first, Grid one, String second, Grid other) {
    if (one.pointCount() < 2 || other.pointCount() < 2) {
      return Optional.empty();
    }
    Footprint a = Footprint.of(first, one);
    Footprint b = Footprint.of(second, other);
    return Optional.of(a.size() <= b.size() ? new Coverage(a, b) : new Coverage(b, a))
        .filter(pair -> pair.small.size() > 0 && Double.isFinite(a.size() + b.size()));
  }

  /**
   * Judges two grids that their mapping has accepted.
   *
   * @throws InputException if one is all but surely in another unit
   */
  void check(Settings block) {
    if (shift().isPresent() && !block.has(Gap.KEY)) {
      block.warn(
          "shifted",
          "the two sides of the interface are of one size, but do not meet. "
              + places()
              + " "
              + cause(),
          "Move one of the meshes. If the gap is meant, give the interface a max-gap, such as "
              + Gap.USUAL.share()
              + ".");
    }
    if (block.get(PARTIAL) || ratio() < (1 - ALIKE) * UNIT_RATIOS[0]) {
      return;
    }
    boolean copy = isScaledCopy() && unitRatio().isPresent();
    boolean lost = ratio() >= TINY && CellTree.dimension(small.grid()) > 0 && !isResolved();
    String problem =
        "the two sides of the interface differ in size by a factor of "
            + Footprint.show(ratio())
            + ", so "
            + uncoveredBySize()
            + ". "
            + places();
    String remedy =
        scaleAdvice()
            + " If it is meant to cover so small a part, set the interface's partial = true.";
    if ((copy && lost || (isScaledCopy() || lost) && ratio() >= MINUTE) && !Defaults.first(block)) {
      throw new InputException(problem + "\n" + remedy);
    }
    if (copy || lost) {
      block.warn("partial", problem, remedy);
    }
  }

  /** What to add to a mapping's refusal of the grids. It is empty if they lie in one place. */
  String diagnosis() {
    if (ratio() > 1 + 2 * ALIKE && (isScaledCopy() || ratio() >= TINY)) {
      return "\nThe two sides differ in size by a factor of "
          + Footprint.show(ratio())
          + ", so "
          + uncoveredBySize()
          + ". "
          + places()
          + "\n"
          + scaleAdvice();
    }
    String uncovered =
        Stream.of(uncovered(small, large), uncovered(large, small))
            .flatMap(Optional::stream)
            .collect(Collectors.joining(", and "));
    return uncovered.isEmpty() && shift().isEmpty()
        ? ""
        : "\n"
            + (uncovered.isEmpty() ? "" : "As they lie, " + uncovered + ". ")
            + places()
            + " "
            + cause();
  }

  private String cause() {
    return shift()
        .map(
            by ->
                large.name()
                    + " is shifted by "
                    + large.show(by)
                    + " against "
                    + small.name()
                    + ".")
        .orElse("If a mesh is not in metres, set its scale.");
  }

  private String places() {
    return "The side of " + small + ", and that of " + large + ".";
  }

  private String scaleAdvice() {
    double factor = unitRatio().orElse(ratio());
    return isScaledCopy() || unitRatio().isPresent()
        ? "If the mesh of "
            + large.name()
            + " is in a smaller unit, multiply its mesh.scale by "
            + Footprint.show(1 / factor)
            + ", or else that of "
            + small.name()
            + " by "
            + Footprint.show(factor)
            + "."
        : "If a mesh is not in metres, set its mesh.scale, such as 0.001 for millimetres.";
  }

  private double ratio() {
    return large.size() / small.size();
  }

  private OptionalDouble unitRatio() {
    return Arrays.stream(UNIT_RATIOS)
        .filter(unit -> Math.abs(ratio() / unit - 1) < ALIKE)
        .findFirst();
  }

  /** Whether the larger box is the smaller one, stretched from the origin as by a scale. */
  private boolean isScaledCopy() {
    double allowed = ALIKE * (large.size() + Points.norm(large.centre()));
    return Points.norm(Points.sum(large.low(), -ratio(), small.low())) < allowed
        && Points.norm(Points.sum(large.high(), -ratio(), small.high())) < allowed;
  }

  private boolean isResolved() {
    PointTree.Hit[] near = new PointTree(large.grid()).nearest(small.centre(), RESOLVING_POINTS);
    return near.length == RESOLVING_POINTS && near[near.length - 1].distance() <= small.size();
  }

  /** The way from one box to the other, if they differ by nothing else. */
  private Optional<double[]> shift() {
    double[] low = Points.sum(large.low(), -1, small.low());
    double[] high = Points.sum(large.high(), -1, small.high());
    return Optional.of(low)
        .filter(
            by ->
                Points.norm(by) > NOTABLE_SHIFT * large.size()
                    && Points.distance(low, high) < ALIKE * Points.norm(by));
  }

  private String uncoveredBySize() {
    int dimension = CellTree.dimension(large.grid());
    double covered =
        dimension > 0
                && dimension == CellTree.dimension(small.grid())
                && large.measure() > small.measure()
            ? small.measure() / large.measure()
            : 1 / ratio();
    return "at least " + percent(1 - covered) + " of the side of " + large.name() + " is uncovered";
  }

  /** The share of one side that is farther from the other than the usual gap of the finer cells. */
  private static Optional<String> uncovered(Footprint side, Footprint other) {
    if (CellTree.dimension(side.grid()) == 0 || CellTree.dimension(other.grid()) == 0) {
      return Optional.empty();
    }
    double reach = Gap.USUAL.share() * Math.min(meanCell(side.grid()), meanCell(other.grid()));
    CellTree cells = new CellTree(other.grid());
    double share =
        side.integral(position -> cells.nearest(position).distance() > reach ? 1 : 0)
            / side.measure();
    return share > 0
        ? Optional.of(percent(share) + " of the side of " + side.name() + " is uncovered")
        : Optional.empty();
  }

  private static double meanCell(Grid grid) {
    return IntStream.range(0, grid.cellCount())
        .mapToDouble(cell -> CellTree.size(grid, cell))
        .average()
        .orElseThrow();
  }

  private static String percent(double share) {
    return Footprint.show(Math.floor(1e4 * share + 1e-6) / 100) + " %";
  }
}
