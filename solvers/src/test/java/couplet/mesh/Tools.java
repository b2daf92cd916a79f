package couplet.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Runs other programs for a test. */
public final class Tools {
  private Tools() {}

  /** Skips the test unless a command succeeds. */
  static void assumeInstalled(String name, String... command) throws InterruptedException {
    boolean works;
    try {
      works =
          new ProcessBuilder(command)
                  .redirectErrorStream(true)
                  .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                  .start()
                  .waitFor()
              == 0;
    } catch (IOException absent) {
      works = false;
    }
    assumeTrue(works, name + " is not installed");
  }

  /** The lines that a command prints. It must succeed. */
  static List<String> run(Path directory, String... command)
      throws IOException, InterruptedException {
    Path out = Files.createTempFile(directory, "out", ".txt");
    Path errors = Files.createTempFile(directory, "errors", ".txt");
    Process process =
        new ProcessBuilder(command)
            .directory(directory.toFile())
            .redirectOutput(out.toFile())
            .redirectError(errors.toFile())
            .start();
    try {
      assertThat(process.waitFor(2, TimeUnit.MINUTES)).as("%s ends", command[0]).isTrue();
      assertThat(process.exitValue()).as(Files.readString(errors)).isZero();
    } finally {
      process.destroyForcibly();
    }
    return Files.readAllLines(out);
  }

  static String resource(String name) throws IOException {
    try (InputStream in = Tools.class.getResourceAsStream(name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  /** Runs a Gmsh script, which saves its own meshes. */
  public static void gmsh(Path directory, String script) throws IOException, InterruptedException {
    assumeInstalled("gmsh", "gmsh", "--version");
    Files.writeString(directory.resolve("script.geo"), script);
    run(directory, "gmsh", "script.geo", "-v", "1", "-");
  }

  static Mesh read(Path file) throws IOException {
    return GmshImport.read(file.getFileName().toString(), Files.readAllBytes(file), 1);
  }
}
