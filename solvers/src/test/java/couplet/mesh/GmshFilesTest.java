package couplet.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import couplet.participant.CellType;
import couplet.participant.InputException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GmshFilesTest {
  private static final String SQUARE =
      """
      $MeshFormat
      2.2 0 8
      $EndMeshFormat
      $PhysicalNames
      1
      2 7 "Körper A"
      $EndPhysicalNames
      $Nodes
      5
      10 0 0 -5
      99 9 9 9
      30 0 2 -5
      20 2 0 -5
      45 2 2 -5
      $EndNodes
      $Notes
      $Nodes are fine
      $EndNotes
      $Elements
      3
      1 1 2 4 1 10 30
      2 2 2 7 1 10 20 45
      3 2 2 7 1 10 30 45
      $EndElements
      """;

  @ParameterizedTest
  @CsvSource({
    "order2-v22, QUAD9, TRI6",
    "order2-v41, QUAD9, TRI6",
    "order2-v22-binary, QUAD9, TRI6",
    "order2-v41-binary, QUAD9, TRI6",
    "serendipity-v41, QUAD8, TRI6",
    "order1-v22-parametric, QUAD4, TRI3",
    "order1-v41-parametric, QUAD4, TRI3",
    "order1-v22-partitioned, QUAD4, TRI3",
    "order1-v41-partitioned, QUAD4, TRI3"
  })
  void mixedPlateInEveryFormat(String variant, CellType quadrilateral, CellType triangle) {
    Mesh mesh = Meshes.sample("plate-" + variant);
    assertThat(mesh.cellCount()).isEqualTo(12);
    assertThat(mesh.regionNames()).containsExactly("2", "both", "quads");
    assertThat(mesh.region("quads").grid().types()).hasSize(4).containsOnly(quadrilateral);
    assertThat(mesh.region("2").grid().types()).hasSize(8).containsOnly(triangle);
    Region both = mesh.region("both");
    assertThat(Meshes.volume(both)).isCloseTo(2, within(1e-10));
    assertThat(Meshes.bend(both.grid())).isLessThan(1e-10);
    assertThat(both.boundaryNames()).containsExactly("côté gauche");
    assertThat(Meshes.nodesOn(both, "côté gauche")).allMatch(point -> point[0] == 0);
    assertThat(mesh.region("2").boundary("seam")).hasSize(2);
    assertThat(mesh.region("quads").pointSetNames()).isEmpty();
    Region right = mesh.region("2");
    assertThat(right.grid().point(right.pointSet("pin").get(0)[0])).containsExactly(2, 0);
  }

  @ParameterizedTest
  @CsvSource({
    "order1-v22, HEX8, TET4",
    "order2-v41-binary, HEX27, TET10",
    "serendipity-v22-binary, HEX20, TET10"
  })
  void solidsGetTheirNodesInVtkOrder(String variant, CellType hexahedron, CellType tetrahedron) {
    Mesh mesh = Meshes.sample("solids-" + variant);
    assertThat(mesh.region("hexahedra").grid().types()).containsOnly(hexahedron);
    assertThat(mesh.region("tetrahedra").grid().types()).containsOnly(tetrahedron);
    assertThat(Meshes.bend(mesh.whole().grid())).isLessThan(1e-10);
    assertThat(Meshes.volume(mesh.whole())).isCloseTo(2, within(1e-10));
    assertThat(mesh.whole().boundary("base")).hasSize(3);
    assertThat(mesh.whole().pointSet("hinge")).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"order1-v22", "order2-v41-binary", "serendipity-v22-binary"})
  void leftHandedSolidsAreTurned(String variant) {
    Region mirrored = GmshImport.read("solids.msh", Meshes.bytes("solids-" + variant), -1).whole();
    assertThat(Meshes.volume(mirrored)).isCloseTo(2, within(1e-10));
    assertThat(Meshes.bend(mirrored.grid())).isLessThan(1e-10);
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, false",
    "UTF-8, true",
    "UTF-16LE, true",
    "UTF-16BE, true",
    "windows-1252, false"
  })
  void untidyFileSavedOnWindows(String charset, boolean mark) {
    byte[] bytes =
        ((mark ? "\uFEFF" : "") + SQUARE.replace("\n", "\r\n")).getBytes(Charset.forName(charset));
    Region region = GmshImport.read("test.msh", bytes, 0.5).region("Körper A");
    assertThat(region.grid().pointCount()).isEqualTo(4);
    assertThat(Meshes.volume(region)).isCloseTo(1, within(1e-14));
    assertThat(region.boundaryNames()).containsExactly("4");
  }

  @Test
  void bigEndianVersion2() {
    ByteBuffer file =
        ByteBuffer.allocate(400)
            .put(ascii("$MeshFormat\n2.2 1 8\n"))
            .putInt(1)
            .put(ascii("\n$EndMeshFormat\n$Nodes\n3\n"));
    for (int node = 0; node < 3; node++) {
      file.putInt(node + 1).putDouble(node == 1 ? 3 : 0).putDouble(node == 2 ? 2 : 0).putDouble(0);
    }
    file.put(ascii("\n$EndNodes\n$Elements\n1\n"));
    IntStream.of(2, 1, 1, 1, 5, 1, 2, 3).forEach(file::putInt);
    file.put(ascii("\n$EndElements\n"));
    Mesh mesh = GmshImport.read("test.msh", Arrays.copyOf(file.array(), file.position()), 1);
    assertThat(Meshes.volume(mesh.region("5"))).isCloseTo(3, within(1e-14));
  }

  @Test
  void bigEndianVersion4FromA32BitMachineWithoutGroups() {
    ByteBuffer file =
        ByteBuffer.allocate(400)
            .put(ascii("$MeshFormat\n4.1 1 4\n"))
            .putInt(1)
            .put(ascii("\n$EndMeshFormat\n$Nodes\n"));
    IntStream.of(1, 3, 1, 3, 2, 1, 0, 3, 1, 2, 3).forEach(file::putInt);
    IntStream.of(0, 0, 0, 3, 0, 0, 0, 2, 0).forEach(file::putDouble);
    file.put(ascii("\n$EndNodes\n$Elements\n"));
    IntStream.of(1, 1, 1, 1, 2, 1, 2, 1, 1, 1, 2, 3).forEach(file::putInt);
    file.put(ascii("\n$EndElements\n"));
    Mesh mesh = GmshImport.read("test.msh", Arrays.copyOf(file.array(), file.position()), 1);
    assertThat(mesh.regionNames()).isEmpty();
    assertThat(Meshes.volume(mesh.whole())).isCloseTo(3, within(1e-14));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      2.2 0 8      | 4 0 8          | test.msh:2: MSH version "4" is not supported
      $MeshFormat  | (0 grid)       | test.msh:1: this looks like an ANSYS Fluent mesh
      $MeshFormat  | Point(1)       | test.msh:1: this looks like a Gmsh geometry script
      $MeshFormat  | Dear all       | test.msh:1: this is not a Gmsh mesh
      20 2 0 -5    | 20 2,5 0 -5    | test.msh:13: expected a number in $Nodes, but found "2,5"
      20 2 0 -5    | 20 NaN 0 -5    | test.msh:13: node 20 has the coordinate NaN
      20 2 0 -5    | 30 2 0 -5      | test.msh:13: node 30 is given twice
      10 20 45     | 10 21 45       | test.msh:22: an element uses node 21
      2 2 2 7      | 2 90 2 7       | test.msh:22: element type 90 is not supported: it is a third-order prism
      2 2 2 7      | 2 21 2 7       | test.msh:22: element type 21 is not supported
      2 2 2 7      | 2 2 99999999 7 | test.msh:22: 99999999 tags are announced
      20 2 0 -5    | 20 1 1 -5      | triangle with corners (0, 0), (1, 1), (2, 2) has no area
      20 2 0 -5    | 20 1 3 -5      | overlaps its neighbour
      20 2 0 -5    | 20 2 0 -4      | must lie in a plane of constant z
      """)
  void mistakeIsNamedWithItsPlace(String right, String wrong, String message) {
    assertThatThrownBy(() -> Meshes.read(SQUARE.replace(right, wrong)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void headerThatClaimsMoreThanTheFileHolds() {
    assertThatThrownBy(() -> Meshes.read(SQUARE.replace("$Nodes\n5", "$Nodes\n2000000000")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("test.msh:9: 2000000000 nodes are announced");
  }

  @Test
  void onlyCurvesWereSaved() {
    String lines =
        SQUARE.replaceAll("(?m)^[23] 2 2 7.*\n", "").replace("$Elements\n3", "$Elements\n1");
    assertThatThrownBy(() -> Meshes.read(lines)).hasMessageContaining("Physical Surface");
  }

  @Test
  void concaveQuadrilateral() {
    String arrow =
        SQUARE.replace("45 2 2", "45 0.5 0.5").replaceAll("(?s)\\$Elements.*", "")
            + "$Elements\n1\n1 3 1 7 10 20 45 30\n$EndElements\n";
    assertThatThrownBy(() -> Meshes.read(arrow)).hasMessageContaining("inside out at (0.5, 0.5)");
  }

  @Property(tries = 400, seed = "1")
  void fileCutOffAnywhereIsRefused(@ForAll boolean binary, @ForAll boolean old, @ForAll long seed) {
    byte[] whole = plate(binary, old);
    byte[] cut = Arrays.copyOf(whole, new Random(seed).nextInt(whole.length - 1));
    assertThatThrownBy(() -> GmshImport.read("cut.msh", cut, 1))
        .isInstanceOf(InputException.class)
        .hasMessageFindingMatch("^cut\\.msh:\\d+");
  }

  @Property(tries = 1500, seed = "2")
  void damagedFileIsRefusedOrStillValid(
      @ForAll boolean binary, @ForAll boolean old, @ForAll long seed) {
    Random random = new Random(seed);
    byte[] bytes = plate(binary, old);
    for (int i = random.nextInt(3); i >= 0; i--) {
      bytes[random.nextInt(bytes.length)] =
          (byte)
              (random.nextBoolean()
                  ? random.nextInt(256)
                  : "0123456789 -\n".charAt(random.nextInt(13)));
    }
    try {
      assertThat(GmshImport.read("bad.msh", bytes, 1).refined().whole().outerFacets()).isNotEmpty();
    } catch (InputException refusal) {
      assertThat(refusal).hasMessageStartingWith("bad.msh:");
    }
  }

  private static byte[] plate(boolean binary, boolean old) {
    return Meshes.bytes("plate-order2-v" + (old ? "22" : "41") + (binary ? "-binary" : ""));
  }

  private static byte[] ascii(String text) {
    return text.getBytes(StandardCharsets.US_ASCII);
  }
}
