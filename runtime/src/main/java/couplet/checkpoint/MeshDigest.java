package couplet.checkpoint;

import couplet.participant.Grid;
import couplet.participant.Participant;
import couplet.participant.Port;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.stream.LongStream;

/**
 * Tells one participant's mesh from another. Checkpoints hold the digest, so its bytes, which
 * docs/checkpoints.md lists, must never change.
 */
public final class MeshDigest {
  /** Coordinates count to so many binary places of a grid's extent, so round-off seldom shows. */
  private static final int PLACES = 26;

  private MeshDigest() {}

  /**
   * Of a participant that has just been built: the grid of its fields, or else those of its ports.
   */
  public static String of(Participant participant, List<Port> ports) {
    return of(
        participant
            .snapshot()
            .map(fields -> List.of(fields.grid()))
            .orElseGet(
                () ->
                    ports.stream()
                        .sorted(Comparator.comparing(Port::name).thenComparing(Port::direction))
                        .map(Port::grid)
                        .toList()));
  }

  static String of(List<Grid> grids) {
    MessageDigest digest;
    try {
      digest = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException missing) {
      throw new IllegalStateException("every JDK has SHA-256", missing);
    }
    grids.forEach(grid -> add(grid, digest));
    return HexFormat.of().formatHex(digest.digest());
  }

  private static void add(Grid grid, MessageDigest digest) {
    ByteBuffer number = ByteBuffer.allocate(Long.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    LongConsumer put = value -> digest.update(number.clear().putLong(value).flip());
    int exponent = exponent(grid);
    LongStream.of(grid.dimension(), grid.pointCount(), grid.cellCount(), exponent).forEach(put);
    for (double coordinate : grid.coordinates()) {
      put.accept(Math.round(Math.scalb(coordinate, PLACES - exponent)));
    }
    for (int[] cell : grid.cells()) {
      put.accept(cell.length);
      for (int point : cell) {
        put.accept(point);
      }
    }
  }

  /** The factor keeps round extents, such as 1, away from a change of the exponent. */
  private static int exponent(Grid grid) {
    double extent = 0;
    for (int axis = 0; axis < grid.dimension(); axis++) {
      for (int point = 1; point < grid.pointCount(); point++) {
        extent =
            Math.max(extent, Math.abs(grid.coordinate(point, axis) - grid.coordinate(0, axis)));
      }
    }
    return extent == 0 ? 0 : Math.getExponent(Math.sqrt(2) * extent);
  }
}
