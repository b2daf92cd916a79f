package couplet.cli;

import static org.assertj.core.api.Assertions.assertThat;

import couplet.builtin.Builtins;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BuiltinsTest {
  @TempDir Path directory;
  private Path classes;
  private Builtins builtins;

  @BeforeEach
  void writeScenarios() throws IOException {
    classes = directory.resolve("class path");
    Path folder = Files.createDirectories(classes.resolve("cases/parts")).getParent();
    Files.writeString(folder.resolve("ramp.conf"), RampType.SCENARIO);
    Files.writeString(
        folder.resolve("tabled.conf"),
        """
        # Compare ramp.conf.
        include "parts/table.conf"
        description = "A value from a table."
        """);
    Files.writeString(
        folder.resolve("parts/table.conf"),
        "include required(\"base.conf\")\nparticipants.ramp.value { table = \"parts/level.csv\" }");
    Files.writeString(folder.resolve("parts/base.conf"), RampType.SCENARIO);
    Files.writeString(folder.resolve("parts/level.csv"), "t,level\n0,0\n2,10\n");
    builtins = in(classes);
  }

  private static Builtins in(Path entry) throws IOException {
    return new Builtins(new URLClassLoader(new URL[] {entry.toUri().toURL()}, null), "cases");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void scenariosAreListedFromAFolderOrAJar(boolean packed) throws IOException {
    Path jar = directory.resolve("cases.jar");
    ToolProvider.findFirst("jar")
        .orElseThrow()
        .run(System.out, System.err, "cf", jar.toString(), "-C", classes.toString(), ".");
    assertThat(Outcome.of(in(packed ? jar : classes), "list").out().lines())
        .containsExactly("ramp    A value that rises.", "tabled  A value from a table.");
  }

  @Test
  void aCopyHasAllThatItNeedsAndRunsLikeTheOriginal() {
    Path copy = directory.resolve("my case");
    assertThat(Outcome.of(builtins, "init", "tabled", copy).code()).isZero();
    assertThat(copy.resolve("ramp.conf")).doesNotExist();
    Outcome original = Outcome.of(builtins, "run", "tabled", "--out", directory.resolve("a"));
    Outcome copied =
        Outcome.of(builtins, "run", copy.resolve("tabled.conf"), "--out", directory.resolve("b"));
    assertThat(original.err() + copied.err()).isEmpty();
    assertThat(original.out()).contains("level   5.000000e+00");
    assertThat(directory.resolve("b/probes.csv"))
        .hasSameBinaryContentAs(directory.resolve("a/probes.csv"));
  }

  @Test
  void initWritesNothingWhereAFileWasEdited() throws IOException {
    Path copy = directory.resolve("copy");
    Files.createDirectories(copy);
    Files.writeString(copy.resolve("tabled.conf"), "mine");
    Outcome outcome = Outcome.of(builtins, "init", "tabled", copy);
    assertThat(outcome.code()).isEqualTo(2);
    assertThat(copy.resolve("tabled.conf")).hasContent("mine");
    assertThat(copy.resolve("parts")).doesNotExist();
  }

  @Test
  void aMisspeltNameGetsAHint() {
    for (Outcome outcome :
        new Outcome[] {
          Outcome.of(builtins, "run", "tabeld"), Outcome.of(builtins, "init", "tabeld", directory)
        }) {
      assertThat(outcome.code()).isEqualTo(2);
      assertThat(outcome.err()).contains("Did you mean \"tabled\"?");
    }
  }

  @Test
  void everyPackagedScenarioDescribesItself() throws IOException {
    Builtins packaged = Builtins.packaged();
    for (String name : packaged.names()) {
      assertThat(packaged.description(name)).as(name).isNotBlank();
    }
  }
}
