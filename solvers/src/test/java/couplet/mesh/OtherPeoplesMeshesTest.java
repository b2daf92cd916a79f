package couplet.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OtherPeoplesMeshesTest {
  private final Path directory = Path.of(System.getProperty("couplet.shared", "absent"), "meshes");

  @BeforeEach
  void needsTheMeshes() {
    assumeTrue(Files.isDirectory(directory), "no meshes in " + directory + "; set couplet.shared");
  }

  @Test
  void everyMeshLoads() throws IOException {
    try (Stream<Path> files = Files.list(directory)) {
      assertThat(files.filter(file -> file.toString().endsWith(".msh")).sorted().toList())
          .isNotEmpty()
          .allSatisfy(
              file -> {
                Mesh mesh = load(file, 1);
                assertThat(mesh.source()).isEqualTo(file.getFileName().toString());
                assertThat(mesh.regionNames())
                    .isNotEmpty()
                    .allMatch(name -> Meshes.volume(mesh.region(name)) > 0);
              });
    }
  }

  @ParameterizedTest
  @CsvSource({
    "cantilever_hex27_v41, 8, 5e-4",
    "cube_hex8_v41, 27, 1",
    "periodic_tet10_v22, 1506, 2",
    "precice_flap_quad4_v22, 45, 0.1",
    "single_hex20_v41, 1, 1",
    "square_tri6_v41, 134, 2",
    "two_blocks_tet4_v41, 1391, 2",
    "two_squares_tri3_v41_binary, 28, 2"
  })
  void boxIsFilled(String name, int cells, double volume) {
    Mesh mesh = load(directory.resolve(name + ".msh"), 1);
    assertThat(mesh.cellCount()).isEqualTo(cells);
    assertThat(Meshes.volume(mesh.whole())).isCloseTo(volume, withinPercentage(1e-6));
  }

  @Test
  void membraneInMillimetres() {
    // The file's mid-nodes lie on chords. This is the shoelace area of its boundary lines.
    Mesh mesh = load(directory.resolve("nafems_le1_quad8_v41.msh"), 0.001);
    assertThat(Meshes.volume(mesh.whole())).isCloseTo(5.38904193, within(1e-8));
  }

  @Test
  void curvedCylinderStaysCurvedWhenRefined() {
    Mesh mesh = load(directory.resolve("cylinder_flow_tri6_quad9_v22.msh"), 1);
    double hole = 43 * 16 - Meshes.volume(mesh.whole());
    assertThat(hole).isCloseTo(Math.PI / 4, withinPercentage(0.01));
    assertThat(43 * 16 - Meshes.volume(mesh.refined().whole())).isCloseTo(hole, within(1e-8));
  }

  @Test
  void interfaceBoundsBothOfItsRegions() {
    Mesh mesh = load(directory.resolve("turek_hron_tri3_v41.msh"), 1);
    assertThat(mesh.region("solid").boundaryNames()).containsExactly("fixed", "interface");
    assertThat(mesh.region("fluid").boundary("interface"))
        .hasSameSizeAs(mesh.region("solid").boundary("interface"));
    assertThatThrownBy(() -> mesh.region("fluid").boundary("inlt"))
        .hasMessageContaining("Did you mean \"inlet\"?");
  }

  private static Mesh load(Path file, double scale) {
    return Meshes.load(
        "scale = " + scale + ", file = \"" + file.toString().replace('\\', '/') + "\"");
  }
}
