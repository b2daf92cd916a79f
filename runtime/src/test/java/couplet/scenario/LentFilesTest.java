package couplet.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import couplet.participant.InputFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LentFilesTest {
  @TempDir Path folder;

  @Test
  void aNodeGetsTheFilesThatTheScenarioNamesAsTheyFirstWereAndNoOthers() throws IOException {
    Files.writeString(folder.resolve("part.conf"), "mesh.file = a.msh");
    Files.writeString(folder.resolve("a.msh"), "mesh");
    Files.writeString(folder.resolve("secret"), "secret");
    ResolvedInput input = read("include \"part.conf\"");
    Files.writeString(folder.resolve("part.conf"), "edited");

    assertThat(input.lend("part.conf")).asString().isEqualTo("mesh.file = a.msh");
    assertThat(input.lend("a.msh")).asString().isEqualTo("mesh");
    assertThatThrownBy(() -> input.lend("secret")).isInstanceOf(NoSuchFileException.class);
  }

  @Test
  void aCopyThatOnlyANodeReadsIsKeptUnderItsOriginalPath() throws IOException {
    Files.writeString(folder.resolve("copy"), "mesh");
    ResolvedInput input = read("mesh.file = a.msh, scenario-files { \"a.msh\" = copy }");

    input.lend("copy");

    assertThat(input.bundle().files()).containsOnlyKeys("scenario-files/1-a.msh");
  }

  private ResolvedInput read(String text) {
    return new ResolvedInput(
        new ScenarioSource("s.conf", InputFiles.in(folder), Optional.of(text)), List.of());
  }
}
