package couplet.physics;

import static org.assertj.core.api.Assertions.assertThat;

import couplet.mesh.Tools;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** GMRES with multigrid needs few iterations for six digits, and hardly more on a finer mesh. */
class MultigridCountsTest {
  /** A digit in ten iterations. */
  private static final int MOST = 60;

  /** Relaxation alone would double the count when the cells are halved. */
  private static final double GROWTH = 1.5;

  @TempDir Path directory;

  @ParameterizedTest
  @CsvSource({
    "laplace, 12, 0, ''",
    "laplace, 6, 0, degree = 2",
    "flat-cells, 12, 0, ''",
    "convection, 12, 0, ''",
    "elasticity, 7, 0, ''",
    "plate, 16, 0, ''",
    "mesh, 4, 0, ''",
    "mesh, 4, 0, method = pseudo-elastic",
    "stokes, 6, 0, element = equal-order",
    "reynolds-100, 6, 0, element = equal-order",
    "reynolds-100, 3, 0, 'element = taylor-hood, stabilisation = none'",
    "cavity, 6, 0, element = equal-order",
    "pulse, 6, 1e-4, element = equal-order",
    "pulse, 3, 1e-4, element = taylor-hood",
    "pulse, 3, 1e-4, element = q2-p1"
  })
  @Tag("slow")
  void countsStayBoundedWhenCellsAreHalved(String name, int cells, double size, String keys) {
    String all = keys + "\n" + Blocks.MULTIGRID;
    assertBounded(Blocks.of(name, cells, all), Blocks.of(name, 2 * cells, all), size);
  }

  @Test
  @Tag("slow")
  void countsStayBoundedInAVesselOfTetrahedraPrismsAndPyramids() throws Exception {
    String coarse = vessel();
    String fine = coarse + ", refine = 1";
    String flow =
        "region = lumen, element = equal-order, initial.pressure = 0, boundaries { inlet.pressure = 1333, wet.no-slip = true }";
    for (double size : new double[] {1e-4, 0}) {
      assertBounded(
          Plan.fluid(coarse, Blocks.BLOOD, flow, Blocks.MULTIGRID),
          Plan.fluid(fine, Blocks.BLOOD, flow, Blocks.MULTIGRID),
          size);
    }
    String wall = "region = wall, degree = 1, boundaries.ends.displacement = [0, 0, 0]";
    assertBounded(
        Plan.solid(coarse, Blocks.STEEL, wall, Blocks.MULTIGRID),
        Plan.solid(fine, Blocks.STEEL, wall, Blocks.MULTIGRID),
        0);
  }

  /** Each of its many iterations cancels a little, which one pass of Gram-Schmidt lets add up. */
  @Test
  void aPoorSchurComplementStillGivesSixTrueDigits() {
    String keys = "element = equal-order, schur = cahouet-chabard, " + Blocks.MULTIGRID;
    assertThat(MultigridTable.iterations(Blocks.of("reynolds-100", 8, keys), 0, MOST))
        .isLessThan(MOST);
  }

  private String vessel() throws Exception {
    Tools.gmsh(
        directory,
        "n = 4;\n"
            + Files.readString(Path.of("../examples/vessel-mesh/vessel.geo"))
            + "Mesh 3; Save \"vessel.msh\";\n");
    return "scale = 0.001, file = \"\"\"" + directory.resolve("vessel.msh") + "\"\"\"";
  }

  private static void assertBounded(Plan coarse, Plan fine, double size) {
    int before = MultigridTable.iterations(coarse, size, MOST);
    int after = MultigridTable.iterations(fine, size, MOST);
    assertThat(after).isLessThanOrEqualTo((int) Math.ceil(GROWTH * before));
  }
}
