package couplet.checkpoint;

import static org.assertj.core.api.Assertions.assertThat;

import couplet.participant.CellType;
import couplet.participant.Grid;
import java.util.List;
import org.junit.jupiter.api.Test;

class MeshDigestTest {
  private static String ofLine(double... points) {
    CellType[] types = {CellType.LINE2, CellType.LINE2};
    return MeshDigest.of(List.of(new Grid(1, points, types, new int[][] {{0, 1}, {1, 2}})));
  }

  /** By Python's hashlib, of the integers 1, 3, 2, 2, 0, 2^23, 3 * 2^24, 2, 0, 1, 2, 1, 2. */
  @Test
  void itIsWhatTheManualSays() {
    assertThat(ofLine(0, 0.5, 3))
        .isEqualTo("f27e913f0618bdba37b48572e2fcb178344cee5eb1a86071b2d863b10496d67a");
  }

  @Test
  void roundOffMakesNoOtherMeshButAMovedPointDoes() {
    assertThat(ofLine(-1e-17, Math.nextUp(0.5), Math.nextDown(1.0))).isEqualTo(ofLine(0, 0.5, 1));
    assertThat(ofLine(0, 0.500001, 1)).isNotEqualTo(ofLine(0, 0.5, 1));
    assertThat(ofLine(0, 1, 2)).isNotEqualTo(ofLine(0, 0.5, 1));
  }
}
