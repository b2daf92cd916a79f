package couplet.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import couplet.participant.Grid;
import couplet.participant.Shape;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RefinementTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "plate-order1-v22-parametric",
        "plate-order2-v41",
        "plate-serendipity-v41",
        "solids-order1-v22",
        "solids-order2-v41-binary",
        "solids-serendipity-v22-binary"
      })
  void childrenFillTheirParentsAndKeepTheirGroups(String name) {
    Mesh coarse = Meshes.sample(name).refined();
    Mesh fine = coarse.refined();
    int children = 1 << coarse.dimension();
    assertThat(fine.coarser()).containsSame(coarse);
    for (String region : coarse.regionNames()) {
      Region before = coarse.region(region);
      Region after = fine.region(region);
      assertThat(after.grid().cellCount()).isEqualTo(children * before.grid().cellCount());
      assertThat(Meshes.volume(after)).isCloseTo(Meshes.volume(before), within(1e-12));
      assertThat(after.outerFacets()).hasSize(children / 2 * before.outerFacets().size());
      assertThat(after.pointSetNames()).isEqualTo(before.pointSetNames());
      for (String boundary : before.boundaryNames()) {
        assertThat(after.boundary(boundary))
            .hasSize(children / 2 * before.boundary(boundary).size());
      }
      assertNodesLieWhereTheirOriginsSay(before, after);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "plate-order2-v41, both, 153",
    "plate-serendipity-v41, quads, 65",
    "solids-order2-v41-binary, tetrahedra, 125",
    "solids-serendipity-v22-binary, hexahedra, 81"
  })
  void neighboursShareTheirNewNodes(String name, String region, int points) {
    assertThat(Meshes.sample(name).refined().region(region).grid().pointCount()).isEqualTo(points);
  }

  @Test
  void tetrahedraDoNotFlattenLevelByLevel() {
    Mesh mesh =
        Meshes.load(
            "simplices = true, refine = 3, box { from = [0, 0, 0], to = [8, 8, 8], cells = [1, 1, 1] }");
    Grid grid = mesh.whole().grid();
    for (int[] cell : grid.cells()) {
      for (int[] edge : Shape.TETRAHEDRON.edges()) {
        assertThat(Coordinates.distance(grid.point(cell[edge[0]]), grid.point(cell[edge[1]])))
            .isLessThan(Math.sqrt(3) + 1e-12);
      }
    }
  }

  private static void assertNodesLieWhereTheirOriginsSay(Region coarse, Region fine) {
    Geometry geometry = Geometry.of(coarse.grid());
    Grid grid = fine.grid();
    for (int cell = 0; cell < grid.cellCount(); cell++) {
      Origin origin = fine.origins().get(cell);
      for (int node = 0; node < grid.cells()[cell].length; node++) {
        double[] expected =
            geometry.position(origin.parent(), origin.subcell().map(grid.types()[cell].node(node)));
        assertThat(Coordinates.distance(grid.point(grid.cells()[cell][node]), expected))
            .isLessThan(1e-12);
      }
    }
  }
}
