package couplet.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import couplet.participant.InputException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MshRefusalsTest {
  private static final String V2 = "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n";
  private static final String V4 = "$MeshFormat\n4.1 0 8\n$EndMeshFormat\n";
  private static final String BOX = "box { from = [0, 0, 0], to = [1, 1, 1], cells = ";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      ''                                            | is empty
      version https://git-lfs.example/spec/v1       | git lfs pull
      \\37\\213\\10                                 | gunzip
      \\211HDF\\r\\n                                | MED
      <?xml version="1.0"?>\\n<VTKFile type=        | VTK XML
      <!DOCTYPE html>                               | web page
      (2 3)\\n(10 (0 1 8 0 3))                      | Fluent
      MESH "a" dimension 3 ElemType Tetrahedra      | GiD
      121 200 40\\n0 0 4                            | FreeFEM
      8  3  0  1\\n1 0 0 0 1                        | TetGen
      6  4  0\\n1 1 2 3 4                           | TetGen
      """)
  void otherFormatIsNamedByItsContent(String start, String message) {
    byte[] bytes = start.translateEscapes().getBytes(StandardCharsets.ISO_8859_1);
    assertThatThrownBy(() -> GmshImport.read("a.msh", bytes, 1))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  /** Later versions of Gmsh list the entities of all partitions in the file of each. */
  @Test
  void aPartitionWhoseElementsAreMissingIsNoticed() {
    String file =
        V4
            + """
    $PartitionedEntities
    2 0 0 0 2 0
    2 2 1 1 1 0 0 0 1 1 0 1 7 0
    3 2 1 1 2 0 0 0 1 1 0 1 7 0
    $EndPartitionedEntities
    $Nodes
    1 3 1 3 2 2 0 3 1 2 3 0 0 0 1 0 0 0 1 0
    $EndNodes
    $Elements
    1 1 1 1 2 2 2 1 1 1 2 3
    $EndElements
    """;
    assertThatThrownBy(() -> Meshes.read(file))
        .hasMessageContainingAll("only one of the partitions", "-part_split");
    assertThat(
            Meshes.read(file.replace("3 2 1 1 2 0 0 0 1 1 0 1 7 0", "3 2 1 1 2 0 0 0 1 1 0 0 0"))
                .cellCount())
        .isOne();
  }

  @Test
  void aTangledCurvedCellNamesGmshsCure() {
    String file =
        V2
            + "$Nodes\n6\n1 0 0 0\n2 1 0 0\n3 0 0.1 0\n4 0.5 0.04 0\n5 0.5 0.05 0\n6 0 0.05 0\n$EndNodes\n$Elements\n1\n1 9 0 1 2 3 4 5 6\n$EndElements\n";
    assertThatThrownBy(() -> Meshes.read(file))
        .hasMessageContainingAll("inside out", "-optimize_ho");
  }

  @Test
  @Tag("slow")
  void excessIsRefusedInASmallHeap(@TempDir Path directory) throws Exception {
    String nodes = "$Nodes\n1 1 1 1\n0 1 0 1\n1\n0 0 0\n$EndNodes\n";
    List<Map.Entry<String, String>> cases =
        List.of(
            Map.entry(V2 + "$Nodes\n99999999\n1 0 0 0\n", "99999999 nodes are announced"),
            Map.entry(V2 + "$Elements\n99999999\n", "99999999 elements are announced"),
            Map.entry(V4 + "$Nodes\n1 1 1 1\n2 1 0 99999999\n", "99999999 nodes are announced"),
            Map.entry(V4 + "$Entities\n9000000000000 0 0 0\n", "entities are announced"),
            Map.entry(
                "$MeshFormat\n4.1 1 8\n\1\0\0\0\n$EndMeshFormat\n$Nodes\n" + "z".repeat(32),
                "are announced"),
            Map.entry(
                V2 + "$Nodes\n1\n1 " + "0".repeat(5_000_000) + "1 0 0\n",
                "one word or number, and the limit is 1000"),
            Map.entry(
                V2 + "$PhysicalNames\n1\n2 1 " + "a".repeat(5_000_000),
                "name of a group, and the limit is 1000"),
            Map.entry(
                V2 + "$PhysicalNames\n100001\n" + "2 1 a\n".repeat(100_001),
                "groups, and the limit is 100000"),
            Map.entry(
                V2
                    + "$Nodes\n1\n1 0 0 0\n$EndNodes\n$Elements\n100001\n"
                    + IntStream.rangeClosed(1, 100_001)
                        .mapToObj(i -> "1 15 1 " + i + " 1\n")
                        .collect(Collectors.joining()),
                "groups, and the limit is 100000"),
            Map.entry(
                V4
                    + "$Entities\n1 0 0 0\n1 0 0 0 50000"
                    + " 1".repeat(50_000)
                    + "\n$EndEntities\n"
                    + nodes
                    + "$Elements\n1 5000 1 5000\n0 1 15 5000\n"
                    + "1 1\n".repeat(5000),
                "the limit is 200000000"),
            Map.entry(BOX + "[2000000000, 2000000000, 2000000000] }", "limit is 20000000"),
            Map.entry(BOX + "[1, 1, 1] }\nrefine = 2000000000", "limit of 20000000"));
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx64m",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Loader.class.getName()));
    for (int i = 0; i < cases.size(); i++) {
      Files.writeString(directory.resolve(i + ".txt"), cases.get(i).getKey());
      command.add(i + ".txt");
    }
    assertThat(Tools.run(directory, command.toArray(String[]::new)))
        .zipSatisfy(cases, (line, expected) -> assertThat(line).contains(expected.getValue()));
  }

  /** Prints the first line of the refusal of each mesh file or block. */
  static final class Loader {
    private Loader() {}

    public static void main(String[] files) throws IOException {
      for (String file : files) {
        String text = Files.readString(Path.of(file));
        try {
          System.out.println(
              (text.startsWith("$") ? Meshes.read(text) : Meshes.load(text)).cellCount());
        } catch (InputException refusal) {
          System.out.println(String.valueOf(refusal.getMessage()).lines().findFirst().orElse(""));
        }
      }
    }
  }
}
