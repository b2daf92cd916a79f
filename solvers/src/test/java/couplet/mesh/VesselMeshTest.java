package couplet.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import couplet.participant.CellType;
import couplet.participant.Grid;
import couplet.participant.Shape;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Gmsh's own prisms and pyramids, in the example's vessel with straight edges. */
@Tag("slow")
class VesselMeshTest {
  @TempDir Path directory;

  @ParameterizedTest
  @CsvSource({
    "1, 0, TET4, WEDGE6, PYRAMID5",
    "2, 0, TET10, WEDGE18, PYRAMID14",
    "2, 1, TET10, WEDGE15, PYRAMID13"
  })
  void cellsKeepTheirNodesAndRefineWithoutGaps(
      int order, int incomplete, CellType tetrahedron, CellType wedge, CellType pyramid)
      throws Exception {
    Tools.gmsh(
        directory,
        "n = 2; length = 3;\n"
            + Files.readString(Path.of("../examples/vessel-mesh/vessel.geo"))
            + "Mesh.SecondOrderLinear = 1; Mesh.ElementOrder = "
            + order
            + "; Mesh.SecondOrderIncomplete = "
            + incomplete
            + "; Mesh 3; Save \"vessel.msh\";\n");
    Mesh mesh = Tools.read(directory.resolve("vessel.msh"));
    Region coarse = mesh.region("lumen");
    Region fine = mesh.refined().region("lumen");
    for (Region region : new Region[] {coarse, fine}) {
      assertThat(region.grid().types()).containsOnly(tetrahedron, wedge, pyramid);
      assertThat(Meshes.bend(region.grid())).isLessThan(1e-12);
      // An octagon of radius 2 has the area 8 sqrt(2).
      assertThat(Meshes.volume(region)).isCloseTo(3 * 8 * Math.sqrt(2), withinPercentage(1e-10));
      assertThat(region.outerFacets())
          .hasSize(
              region.boundaryNames().stream().mapToInt(name -> region.boundary(name).size()).sum());
      Orientation.checkOverlap("vessel", region.grid());
    }
    assertThat(fine.outerFacets()).hasSize(4 * coarse.outerFacets().size());
    assertThat(mesh.refined().refined().cellCount()).isEqualTo((int) mesh.cellCountAfter(2));
    assertThat(count(fine.grid(), Shape.PYRAMID))
        .isEqualTo(6 * count(coarse.grid(), Shape.PYRAMID));
    assertOriginsPlaceEveryNode(coarse, fine);
  }

  private static long count(Grid grid, Shape shape) {
    return Arrays.stream(grid.types()).filter(type -> type.shape() == shape).count();
  }

  /** That is, the prolongation of the coarse coordinates gives the fine ones. */
  private static void assertOriginsPlaceEveryNode(Region coarse, Region fine) {
    Geometry geometry = Geometry.of(coarse.grid());
    for (int cell = 0; cell < fine.grid().cellCount(); cell++) {
      Origin origin = fine.origins().get(cell);
      CellType type = fine.grid().types()[cell];
      for (int node = 0; node < type.nodeCount(); node++) {
        assertThat(geometry.position(origin.parent(), origin.subcell().map(type.node(node))))
            .containsExactly(fine.grid().point(fine.grid().cells()[cell][node]), within(1e-12));
      }
    }
  }
}
