package couplet.checkpoint;

import couplet.participant.Participant;
import couplet.participant.Port;
import couplet.wire.GridCodec;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;

/** Tells one participant's mesh from another. */
public final class MeshDigest {
  private MeshDigest() {}

  /**
   * Of a participant that has just been built: the grid of its fields, or else those of its ports.
   */
  public static String of(Participant participant, List<Port> ports) {
    MessageDigest digest;
    try {
      digest = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException missing) {
      throw new IllegalStateException("every JDK has SHA-256", missing);
    }
    participant
        .snapshot()
        .map(fields -> List.of(fields.grid()))
        .orElseGet(
            () ->
                ports.stream()
                    .sorted(Comparator.comparing(Port::name).thenComparing(Port::direction))
                    .map(Port::grid)
                    .toList())
        .forEach(grid -> digest.update(GridCodec.encode(grid).toByteArray()));
    return participant.unknowns()
        + " unknowns, SHA-256 "
        + HexFormat.of().formatHex(digest.digest());
  }
}
