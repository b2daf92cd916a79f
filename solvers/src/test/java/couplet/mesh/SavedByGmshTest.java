package couplet.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import couplet.participant.InputException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The installed Gmsh saves one plate, with all its cells clockwise, in many ways. */
class SavedByGmshTest {
  @TempDir static Path directory;

  @BeforeAll
  static void save() throws Exception {
    Tools.gmsh(directory, Tools.resource("plate.geo") + Tools.resource("variants.geo"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "all",
        "all-binary",
        "parametric-binary",
        "periodic",
        "periodic-v22-binary",
        "partitioned-binary",
        "partitioned-v22",
        "ghosts",
        "ghosts-v22"
      })
  void plateIsTheSame(String name) throws Exception {
    Mesh mesh = Tools.read(directory.resolve(name + ".msh"));
    assertThat(mesh.cellCount()).isEqualTo(12);
    assertThat(mesh.regionNames()).containsExactly("2", "both", "quads");
    assertThat(Meshes.volume(mesh.region("both"))).isCloseTo(2, within(1e-10));
    assertThat(mesh.whole().grid().pointCount()).isEqualTo(15);
    assertThat(mesh.region("quads").boundaryNames()).containsExactly("côté gauche", "seam");
    assertThat(mesh.region("quads").boundary("côté gauche")).hasSize(2);
    assertThat(mesh.region("quads").boundary("seam")).hasSize(2);
    assertThat(mesh.whole().pointSet("pin")).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      v1.msh         | MSH version 1 is not
      v3.msh         | MSH version "3" is not
      v40.msh        | MSH version "4" is not
      all-v22.msh    | Mesh.SaveAll
      split_1.msh    | only one of 2 partitions
      split22_1.msh  | only one of the partitions
          third.msh      | a third-order line
      upright.msh    | lies in a plane of constant y
      unmerged.msh   | duplicate nodes at (1,
      plate.stl      | an STL surface
      binary.stl     | an STL surface
      plate.vtk      | a legacy VTK file
      plate.inp      | an Abaqus
      plate.unv      | an I-DEAS
      plate.mesh     | a Medit mesh
      plate.bdf      | a Nastran file
      script.geo     | a Gmsh geometry script
      """)
  void unusableFileIsNamed(String name, String message) {
    assertThatThrownBy(() -> Tools.read(directory.resolve(name)))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith(name)
        .hasMessageContaining(message);
  }

  @Test
  void slitWithANameStaysOpen() throws Exception {
    assertThat(Tools.read(directory.resolve("slit.msh")).whole().boundary("slit")).hasSize(4);
  }

  @Test
  void joinedSquaresWithoutAnyGroup() throws Exception {
    Mesh mesh = Tools.read(directory.resolve("merged.msh"));
    assertThat(mesh.regionNames()).isEmpty();
    assertThat(mesh.whole().outerFacets()).hasSize(12);
    assertThat(Meshes.volume(mesh.whole())).isCloseTo(2, within(1e-10));
  }
}
