package couplet.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The command that a refusal names is run, and must give a mesh that is read. */
@Tag("slow")
class ConversionAdviceTest {
  private static final String PYTHON = "/usr/bin/python3";

  @TempDir static Path saved;
  @TempDir Path directory;

  @BeforeAll
  static void save() throws Exception {
    Tools.gmsh(
        saved,
        """
        SetFactory("OpenCASCADE"); Box(1) = {0, 0, 0, 1, 1, 2}; Mesh.MeshSizeMin = 1;
        Physical Volume("body") = {1}; Physical Surface("inlet") = {2}; Mesh 3;
        Save "a.vtk"; Save "a.inp"; Save "a.unv"; Save "a.mesh"; Save "a.bdf";
        Mesh.MshFileVersion = 1; Save "a.v1.msh"; Mesh.MshFileVersion = 4; Save "a.v4.msh";
        """);
  }

  @ParameterizedTest
  @CsvSource({
    "a.unv, 1",
    "a.mesh, 1",
    "a.bdf, 1",
    "a.v1.msh, 1",
    "a.v4.msh, 1",
    "a.vtk, 0",
    "a.inp, 0"
  })
  void aFileWithTheWrongEndingIsConvertedAsAdvised(String name, int boundaries) throws Exception {
    byte[] bytes = Files.readAllBytes(saved.resolve(name));
    String advice = catchThrowable(() -> GmshImport.read("given.msh", bytes, 1)).getMessage();
    Files.write(directory.resolve(found("(FILE[.\\w]*)", advice)), bytes);
    if (advice.contains("groups.geo")) {
      Files.writeString(
          directory.resolve("groups.geo"),
          found("'(Merge .*?)'", advice)
              + found("'(Physical .*?)'", advice)
              + "Physical Volume(1) = {1};\n");
    }
    List<String> command =
        new ArrayList<>(List.of(found("\"((?:gmsh|meshio) .*?)\"", advice).split(" ")));
    if (command.get(0).equals("meshio")) {
      Tools.assumeInstalled("python3-meshio", PYTHON, "-c", "import meshio");
      command.set(0, "from meshio._cli import main; main()");
      command.addAll(0, List.of(PYTHON, "-c"));
    }
    Tools.run(directory, command.toArray(String[]::new));

    Region region = Tools.read(directory.resolve("new.msh")).whole();
    assertThat(Meshes.volume(region)).isCloseTo(2, within(1e-9));
    assertThat(region.boundaryNames()).hasSize(boundaries);
  }

  private static String found(String pattern, String text) {
    Matcher matcher = Pattern.compile(pattern).matcher(text);
    assertThat(matcher.find()).as(text).isTrue();
    return matcher.group(1);
  }
}
