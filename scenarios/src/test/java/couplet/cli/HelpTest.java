package couplet.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import couplet.builtin.Builtins;
import couplet.text.TextDecoder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HelpTest {
  private static final Builtins BUILTINS = Builtins.packaged();

  @ParameterizedTest
  @ValueSource(
      strings = {
        "run",
        "check",
        "resume",
        "report",
        "validate",
        "compare",
        "node",
        "list",
        "init",
        "keys",
        "completion"
      })
  void everyCommandShowsAnExampleAndItsExitCodes(String command) {
    assertThat(Outcome.of(BUILTINS, command, "--help").out())
        .contains("Exit codes:", "Options:", "  couplet " + command);
  }

  @Test
  void misspeltCommandsOptionsAndTopicsGetAHint() {
    assertThat(Outcome.of(BUILTINS, "chek").err()).contains("Did you mean \"check\"?");
    assertThat(Outcome.of(BUILTINS, "run", "a", "--treads=2").err())
        .contains("Did you mean \"--threads\"?");
    assertThat(Outcome.of(BUILTINS, "keys", "soild").err()).contains("Did you mean \"solid\"?");
  }

  @Test
  void aNewUsersSlipsGetARemedy(@TempDir Path folder) throws IOException {
    Path scenario = Files.writeString(folder.resolve("a.conf"), "a = b = c");
    Path mesh = Files.writeString(folder.resolve("a.msh"), "$MeshFormat");

    assertThat(Outcome.of(BUILTINS, "help", "run").out()).contains("Usage: couplet run");
    assertThat(Outcome.of(BUILTINS, "run", "a", "time.end=1").err()).contains("--set time.end=1");
    assertThat(Outcome.of(BUILTINS, "run", folder.resolve("a")).err())
        .contains("Did you mean \"" + scenario);
    assertThat(Outcome.of(BUILTINS, "run", mesh).err()).contains("mesh.file");
    assertThat(Outcome.of(BUILTINS, "run", scenario).err())
        .contains("a.conf:1")
        .doesNotContain(".properties");
    assertThat(Outcome.of(BUILTINS, "keys", "material.density").err())
        .contains("These topics have it: solid.");
  }

  @ParameterizedTest
  @CsvSource({
    "che, check",
    "run osc, oscillator",
    "run --insecure osc, oscillator",
    "check my-, my-case.conf",
    "run --thr, --threads",
    "keys navi, navier-stokes"
  })
  void bashCompletesALine(String line, String word, @TempDir Path folder)
      throws IOException, InterruptedException {
    assumeTrue(Files.isExecutable(Path.of("/bin/bash")), "bash is not installed");
    Files.writeString(folder.resolve("my-case.conf"), "");
    Files.writeString(folder.resolve("script"), Outcome.of(BUILTINS, "completion").out());
    String typed =
        ". ./script; COMP_LINE='couplet "
            + line
            + "'; COMP_WORDS=($COMP_LINE); COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _couplet_with_names; echo ${COMPREPLY[@]}";
    Process bash = new ProcessBuilder("/bin/bash", "-c", typed).directory(folder.toFile()).start();
    assertThat(TextDecoder.decode(bash.getInputStream().readAllBytes()).strip()).isEqualTo(word);
    assertThat(bash.waitFor()).isZero();
  }
}
