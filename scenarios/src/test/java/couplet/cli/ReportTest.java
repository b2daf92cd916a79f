package couplet.cli;

import static couplet.cli.RunFolders.couplet;
import static couplet.cli.RunFolders.succeed;
import static org.assertj.core.api.Assertions.assertThat;

import couplet.Couplet;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
  private static final String MARKUP = "</script><img src=x onerror=alert(1)><!--";

  @TempDir private Path folder;

  private List<Object> tube(String command, String... more) {
    List<Object> words =
        new ArrayList<>(
            List.of(
                command,
                "elastic-tube-1d",
                "--out",
                folder,
                "--set",
                "time.end=0.04",
                "--set",
                "reference.values=[]",
                "--set",
                "output.fields-every=1"));
    words.addAll(List.of(more));
    return words;
  }

  private void edit(String file, String from, String to) throws IOException {
    Files.writeString(
        folder.resolve(file), Files.readString(folder.resolve(file)).replace(from, to));
  }

  @Test
  @Tag("slow")
  void aFlapIsPaintedAndItsNamesStayText() throws Exception {
    succeed(
        TinyFlap.PARTITIONED.run(
            folder,
            "time.end=0.48",
            "description=\"one" + MARKUP + "\"",
            "reference.values=[{ max = force.x, range = [-2, -1], source = \"two"
                + MARKUP
                + "\" }]"));
    edit("probes.csv", "force.y", "three" + MARKUP);
    edit("summary.json", "\"flap\"", "\"four" + MARKUP + "\"");
    edit("fields/flap-000000.vtu", "\"velocity\"", "\"five" + MARKUP.replace("<", "&lt;") + "\"");
    Files.writeString(
        folder.resolve("balances.csv"),
        "step,time,exchange,quantity,sent,received\n1,1,six"
            + MARKUP
            + ",work,8,8\n2,2,six"
            + MARKUP
            + ",work,2,1\n");
    succeed(List.of("report", folder));

    Browser seen = Browser.open(folder);

    for (String place : List.of("one", "two", "three", "four", "five", "six")) {
      assertThat(seen.text()).contains(place + MARKUP);
    }
    // The gap of 1 is an eighth of the largest value.
    assertThat(seen.text()).contains("0 of 1", "-2 to -1", "fail", "expected max", "work80.132");
    assertThat(seen.colours()).isGreaterThan(100);
    assertThat(List.of(seen.meshChanges(), seen.fieldChanges(), seen.sliderChanges()))
        .containsOnly(true);
  }

  @Test
  @Tag("slow")
  void aKilledRunShowsItsWholeRowsAndFrames() throws Exception {
    succeed(tube("run"));
    Files.delete(folder.resolve("summary.json"));
    Files.writeString(
        folder.resolve("steps.csv"), "5,0.05,0.01,3,0,1e-9,0.", StandardOpenOption.APPEND);
    edit("fields/fluid-000002.vtu", "</Cells>", "");
    succeed(List.of("report", folder));

    Browser seen = Browser.open(folder);

    assertThat(seen.text())
        .contains("unfinished", "couplet resume", "4steps", "fluid-000002.vtu is left out");
    assertThat(seen.sliderChanges()).isTrue();
  }

  @Test
  @Tag("slow")
  void aComparisonHasAPageWithPlots() throws Exception {
    succeed(tube("compare", "--strategy", "serial-iqn-ils"));

    Browser seen = Browser.open(folder);

    assertThat(seen.text()).contains("Use serial-iqn-ils", "reference run");
    assertThat(seen.charts()).hasSizeGreaterThan(1);
  }

  @Test
  void aComparisonGivesEachWarningOnceAndNoneOfMissedValues() throws IOException {
    Files.writeString(folder.resolve("short.csv"), "0,0\n0.5,1\n");
    Path scenario =
        Files.writeString(
            folder.resolve("ramp.conf"),
            RampType.SCENARIO
                + """
      participants.ramp.value { table = short.csv }
      reference.values = [{ last = level, range = [5, 6] }]
      compare.strategies { one { coupling.tolerance = 1e-5 }, two { coupling.tolerance = 1e-6 } }
      """);
    Outcome outcome = succeed(List.of("compare", scenario, "--out", folder.resolve("out")));
    assertThat(outcome.out() + outcome.err()).containsOnlyOnce("Warning: ").contains("short.csv");
    assertThat(folder.resolve("out/report.html")).content().containsOnlyOnce("\"remedy\":");
  }

  @Test
  void aFailedRunAndItsResumptionEachGetTheirOwnPage() {
    Outcome failed = couplet(tube("run", "--set", "coupling.max-iterations=2"));
    assertThat(failed.code()).isEqualTo(3);
    assertThat(folder.resolve("report.html"))
        .content()
        .contains("\"status\":\"failed\",\"message\":");

    succeed(List.of("resume", folder, "--set", "coupling.max-iterations=100"));
    assertThat(folder.resolve("report.html")).content().contains("\"status\":\"completed\"");
  }

  @Test
  void aRunFromJavaLeavesNoStalePage() {
    succeed(tube("run"));
    assertThat(folder.resolve("report.html")).exists();
    Couplet.resume(folder).set("time.end", "0.05").run();
    assertThat(folder.resolve("report.html")).doesNotExist();
  }

  @Test
  void aRefusedRunWritesNoPage() throws IOException {
    succeed(tube("run"));
    Files.delete(folder.resolve("report.html"));
    assertThat(couplet(tube("run")).code()).isEqualTo(2);
    assertThat(folder.resolve("report.html")).doesNotExist();
  }

  @Test
  void aPageThatCannotBeWrittenDoesNotFailTheRun() throws IOException {
    Files.createDirectories(folder.resolve("report.html/in-the-way"));
    assertThat(succeed(tube("run")).err()).contains("report.html could not be written");
  }

  @Test
  void aFolderWithoutARunIsRefused() {
    Outcome outcome = couplet(List.of("report", folder));
    assertThat(outcome.code()).isEqualTo(2);
    assertThat(outcome.err()).contains("There is no run to report on");
  }
}
