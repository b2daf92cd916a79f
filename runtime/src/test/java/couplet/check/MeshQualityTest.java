package couplet.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import couplet.participant.CellType;
import couplet.participant.Grid;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MeshQualityTest {
  private static MeshQuality of(CellType type, double... points) {
    int[][] cells = {IntStream.range(0, type.nodeCount()).toArray()};
    return MeshQuality.of(new Grid(type.shape().dimension(), points, new CellType[] {type}, cells))
        .orElseThrow();
  }

  @Test
  void wedgesAndPyramidsAreJudgedByTheirCorners() {
    assertThat(
            of(CellType.WEDGE6, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 3, 1, 0, 3, 0, 1, 3)
                .jacobian()
                .value())
        .isCloseTo(Math.sqrt(0.5), within(1e-14));
    assertThat(
            of(CellType.PYRAMID5, 0, 0, 0, 2, 0, 0, 2, 2, 0, 0, 2, 0, 1, 1, -1).jacobian().value())
        .isCloseTo(-Math.sqrt(1.0 / 3), within(1e-14));
  }

  @Test
  void aShearedCellHasTheSineOfItsAngle() {
    assertThat(of(CellType.QUAD4, 0, 0, 10, 0, 13, 4, 3, 4).jacobian().value())
        .isCloseTo(0.8, within(1e-12));
  }

  @Test
  void aClockwiseCellIsNegative() {
    assertThat(of(CellType.QUAD4, 0, 0, 0, 1, 1, 1, 1, 0).jacobian().value()).isEqualTo(-1);
  }

  @Test
  void aCubeCornerIsJudgedAtItsSharpVertices() {
    assertThat(of(CellType.TET4, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1).jacobian().value())
        .isCloseTo(0.5, within(1e-12));
  }
}
