package couplet.physics;

import static couplet.physics.Grids.vector;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * A Gmsh mesh of two quadrilaterals and four triangles, half of them clockwise, around an
 * off-centre node.
 */
class PatchTest {
  private static final String FILE =
      """
      $MeshFormat
      2.2 0 8
      $EndMeshFormat
      $PhysicalNames
      2
      1 1 "rim"
      2 2 "patch"
      $EndPhysicalNames
      $Nodes
      9
      1 0 0 0
      2 0.6 0 0
      3 1 0 0
      4 0 0.4 0
      5 0.45 0.55 0
      6 1 0.5 0
      7 0 1 0
      8 0.3 1 0
      9 1 1 0
      $EndNodes
      $Elements
      14
      1 1 2 1 1 1 2
      2 1 2 1 1 3 2
      3 1 2 1 1 3 6
      4 1 2 1 1 9 6
      5 1 2 1 1 9 8
      6 1 2 1 1 7 8
      7 1 2 1 1 7 4
      8 1 2 1 1 1 4
      9 3 2 2 2 1 2 5 4
      10 3 2 2 2 5 8 9 6
      11 2 2 2 2 2 3 5
      12 2 2 2 2 3 5 6
      13 2 2 2 2 4 5 7
      14 2 2 2 2 5 7 8
      $EndElements
      """;

  @TempDir Path directory;

  private String mesh() throws IOException {
    return "file = \"\"\"" + Files.writeString(directory.resolve("patch.msh"), FILE) + "\"\"\"";
  }

  @ParameterizedTest
  @CsvSource({"1, linear-elastic", "2, linear-elastic", "1, neo-hookean", "2, st-venant-kirchhoff"})
  void solidKeepsAnEvenStrain(int degree, String law) throws IOException {
    String linear = vector(2, "0.1 * x + 0.05 * y", "0.02 - 0.04 * x + 0.03 * y");
    Rig rig =
        Plan.solid(
                mesh(),
                "material { youngs-modulus = 1, poissons-ratio = 0.3, law = " + law + " }",
                "degree = " + degree,
                "boundaries.rim.displacement = " + linear)
            .solve();
    assertThat(rig.error("displacement", linear)).isLessThan(1e-12);
  }

  @Test
  void fluidKeepsPoiseuilleFlow() throws IOException {
    String parabola = vector(2, "y * (1 - y)", "0");
    Rig rig =
        Plan.fluid(
                mesh(),
                "density = 1, dynamic-viscosity = 1",
                "boundaries.rim.velocity = " + parabola)
            .solve();
    assertThat(rig.error("velocity", parabola)).isLessThan(1e-12);
    assertThat(rig.error("pressure", vector(1, "1 - 2 * x"))).isLessThan(1e-11);
  }

  @Test
  void pressurePushesInwardsOnEveryFacet() throws IOException {
    Rig rig =
        Plan.fluid(mesh(), "density = 1, dynamic-viscosity = 1, boundaries.rim.pressure = 5")
            .start()
            .stepTo(1);
    assertThat(rig.error("velocity", "[0, 0]")).isLessThan(1e-12);
    assertThat(rig.error("pressure", "[5]")).isLessThan(1e-11);
  }
}
