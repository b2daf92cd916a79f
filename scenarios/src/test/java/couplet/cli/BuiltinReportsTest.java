package couplet.cli;

import static org.assertj.core.api.Assertions.assertThat;

import couplet.Couplet;
import couplet.builtin.Builtins;
import couplet.participant.Expression;
import couplet.participant.Key;
import couplet.reference.References;
import couplet.report.RunReport;
import couplet.run.RunResult;
import couplet.scenario.Scenario;
import couplet.time.TimePlan;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Opens the report of every built-in scenario after its first steps, and of every stored run. */
@Tag("slow")
class BuiltinReportsTest {
  private static final Key<Expression> STEP = Key.expression("step");

  @Test
  void noPageHangsFailsOrHasAnEmptyChart(@TempDir Path root) throws Exception {
    Browser.assumeInstalled();
    List<Path> folders = new ArrayList<>();
    for (String name : Builtins.packaged().names()) {
      Path folder = root.resolve(name);
      RunResult result = cutShort(Builtins.packaged().scenario(name)).out(folder).run();
      assertThat(result.status())
          .as(name + ": " + result.message())
          .isEqualTo(RunResult.Status.COMPLETED);
      RunReport.write(folder);
      folders.add(folder);
    }
    List<Browser> pages = Browser.open(folders);
    for (int i = 0; i < pages.size(); i++) {
      Browser page = pages.get(i);
      String name = folders.get(i).getFileName().toString();
      assertThat(page.text()).as(name).startsWith(name).contains("Reference values", "Probes");
      if (page.text().contains("time reached")) {
        assertThat(page.charts()).as(name).hasSizeGreaterThan(3);
      }
      if (page.text().contains("Colour range")) {
        assertThat(page.colours()).as("the colours of the fields of " + name).isGreaterThan(2);
      }
    }
  }

  @Test
  void aStoredRunHasASoundPage(@TempDir Path root) throws Exception {
    Path stored = Path.of("src/test/promises/format-1");
    List<Path> folders = new ArrayList<>();
    try (Stream<Path> files = Files.walk(stored)) {
      for (Path file : files.skip(1).toList()) {
        Path copy = Files.copy(file, root.resolve(stored.relativize(file)));
        if (copy.endsWith("probes.csv")) {
          folders.add(copy.getParent());
        }
      }
    }
    for (Path folder : folders) {
      RunReport.write(folder);
    }
    assertThat(Browser.open(folders)).isNotEmpty().allMatch(page -> !page.charts().isEmpty());
  }

  private static Couplet cutShort(Couplet scenario) {
    Scenario read = scenario.read();
    double end = read.time().end();
    int steps = read.references().duration() == References.Duration.SHORT ? 20 : 3;
    double step =
        read.settings()
            .get(TimePlan.KEY)
            .find(STEP)
            .map(size -> size.at(0, 0, 0, 0))
            .orElse(end / 1000);
    return end == 0 ? scenario : scenario.set("time.end", Math.min(end, steps * step));
  }
}
