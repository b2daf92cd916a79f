package couplet.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Uses the archive as someone would who has no checkout. */
@DisabledOnOs(OS.WINDOWS)
@Tag("slow")
class PackageIT {
  @TempDir static Path folder;
  private static Shell shell;
  private static Path home;

  @BeforeAll
  static void unpack() throws Exception {
    shell = new Shell(folder, folder.resolve("my cache"));
    home = shell.unpack();
  }

  private static List<String> files(Path top) throws Exception {
    try (Stream<Path> files = Files.walk(top)) {
      return files
          .filter(Files::isRegularFile)
          .map(f -> top.relativize(f).toString())
          .sorted()
          .toList();
    }
  }

  @Test
  void aReadOnlyPackageRunsTheFlapSilentlyThroughALink() throws Exception {
    List<String> before = files(home);
    Shell.Outcome outcome =
        shell.succeed(
            """
            trap 'chmod -R u+w "$1"' EXIT
            chmod -R a-w "$1"
            ln -s "$1/bin/couplet" link
            ./link run perpendicular-flap --set time.end=0.03
            """,
            home);
    assertThat(outcome.err()).isEmpty();
    assertThat(outcome.out()).contains("tip.x").doesNotContainIgnoringCase("akka", "warn");
    assertThat(Files.readAllLines(folder.resolve("results/perpendicular-flap/steps.csv")))
        .hasSize(1 + 3);
    assertThat(files(home)).isEqualTo(before);
    assertThat(files(shell.cache())).singleElement().asString().endsWith(".jsa");
  }

  @Test
  void theZipHoldsTheSameFiles() throws Exception {
    try (ZipFile zip = new ZipFile(Shell.archive(".zip").toFile())) {
      assertThat(zip.stream().filter(e -> !e.isDirectory()).map(ZipEntry::getName))
          .containsExactlyInAnyOrderElementsOf(
              files(home).stream().map(f -> Shell.PACKAGE + "/" + f).toList());
    }
  }

  @Test
  void theWindowsLauncherHasWindowsLineEnds() {
    assertThat(home.resolve("bin/couplet.cmd"))
        .content()
        .contains("\r\n")
        .doesNotContainPattern("(?<!\r)\n|\r\r");
  }

  @Test
  void everyLibraryHasANotice() throws Exception {
    String notices = Files.readString(home.resolve("THIRD-PARTY.md"));
    assertThat(files(home.resolve("lib")))
        .filteredOn(name -> name.endsWith(".jar") && !name.startsWith("couplet-"))
        .isNotEmpty()
        .allSatisfy(
            jar -> assertThat(notices).contains("`" + jar.replaceFirst("[-_]\\d.*", "") + "`"));
  }

  @Test
  void everyLinkOfTheManualLeadsToAFileInThePackageAndToItsHeading() throws Exception {
    Pattern link = Pattern.compile("\\]\\(([^):#]*)(?:#([^)]+))?\\)");
    for (String name : files(home).stream().filter(f -> f.endsWith(".md")).toList()) {
      Path page = home.resolve(name);
      for (MatchResult found : link.matcher(Files.readString(page)).results().toList()) {
        Path target = found.group(1).isEmpty() ? page : page.resolveSibling(found.group(1));
        assertThat(target).as(name).exists();
        if (found.group(2) != null) {
          assertThat(anchors(target)).as("%s in %s", found.group(), name).contains(found.group(2));
        }
      }
    }
  }

  private static List<String> anchors(Path page) throws Exception {
    return Files.readAllLines(page).stream()
        .filter(line -> line.matches("#+ .*"))
        .map(line -> line.toLowerCase(Locale.ROOT).replaceAll("[^\\w -]", "").strip())
        .map(heading -> heading.replace(' ', '-'))
        .toList();
  }

  @Test
  void theJavadocShowsTheApiAndNothingInternal() throws Exception {
    assertThat(files(home.resolve("docs/api/couplet")))
        .contains("Couplet.html", "participant/Participant.html", "mapping/Mapping.html")
        .doesNotContain("participant/Limit.html", "mapping/Mappings.html");
    assertThat(home.resolve("docs/api/couplet/Couplet.html"))
        .content()
        .contains("id=\"run()\"")
        .doesNotContain("rehearse");
  }
}
