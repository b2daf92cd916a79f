package couplet.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the commands of the tutorials as they stand in the Markdown. */
@DisabledOnOs(OS.WINDOWS)
@Tag("slow")
class TutorialIT {
  /** Makes {@code mvn} the Maven of this build, with its repository, and offline if it is. */
  private static final String SAME_MAVEN =
      """
      maven=$2 repository=$3 offline=$4
      mvn() { "$maven/bin/mvn" -B -Dmaven.repo.local="$repository" $offline "$@"; }
      """;

  @TempDir Path folder;
  private Shell shell;

  @BeforeEach
  void openShell() throws Exception {
    // No folder can be made below a file: these starts go without class data, and must not mind.
    shell = new Shell(folder, Files.createFile(folder.resolve("no cache")));
  }

  @Test
  void theGeometryBecomesFieldsThatVtkOpens() throws Exception {
    assumeTrue(shell.run("command -v gmsh").code() == 0, "gmsh is not installed");
    Shell.Outcome outcome = shell.succeed(Tutorial.read("mesh").script("package"), shell.unpack());
    assertThat(outcome.err()).isEmpty();
    Path results = folder.resolve("leaflet/results/leaflet");
    assertThat(results.resolve("report.html")).content().contains("tip.x");

    assumeTrue(
        shell.run("/usr/bin/python3 -c 'import vtkmodules'").code() == 0,
        "python3-vtk9 is not installed");
    shell.succeed(
        "/usr/bin/python3 \"$1\" \"$2\"",
        Path.of("src/test/python/view_leaflet.py").toAbsolutePath(),
        results);
  }

  @ParameterizedTest
  @ValueSource(strings = {"package", "checkout"})
  void theDamperIsBuiltTestedAndMeetsItsExactSolution(String origin) throws Exception {
    Shell.Outcome outcome =
        shell.succeed(
            SAME_MAVEN + Tutorial.read("participant").script(origin),
            origin.equals("package") ? shell.unpack() : Shell.CHECKOUT,
            System.getProperty("couplet.maven"),
            System.getProperty("couplet.repository"),
            System.getProperty("couplet.network").equals("offline=true") ? "-o" : "");
    assertThat(outcome.out()).contains("Within tolerance: 2 of 2.");
    Path project = folder.resolve("java-damper");
    assertThat(project.resolve("target/surefire-reports/example.DamperTest.txt"))
        .content()
        .contains("Tests run: 1, Failures: 0, Errors: 0, Skipped: 0");
    assertThat(project.resolve("results/impact/probes.csv")).exists();
  }

  @ParameterizedTest
  @CsvSource({"mesh, leaflet", "participant, java-damper"})
  void everyListingIsPartOfTheExample(String tutorial, String example) throws Exception {
    StringBuilder sources = new StringBuilder();
    try (Stream<Path> files = Files.walk(Shell.CHECKOUT.resolve("examples").resolve(example))) {
      for (Path file :
          files
              .filter(f -> f.toString().matches(".*\\.(geo|conf|java|xml|ParticipantType)"))
              .toList()) {
        sources.append(Files.readString(file));
      }
    }
    assertThat(Tutorial.read(tutorial).listings())
        .isNotEmpty()
        .allSatisfy(listing -> assertThat(sources).containsIgnoringWhitespaces(listing));
  }
}
