package couplet.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import couplet.Couplet;
import couplet.builtin.Builtins;
import couplet.report.RunReport;
import couplet.run.RunListener;
import couplet.run.StepRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the page of a run draws and says. All the pages are opened once, in one browser. */
@Tag("slow")
class ReportPageTest {
  private static final List<String> SIZES =
      List.of("1", "1e-300", "1e-30", "4e-15", "3e-10", "1e17", "1e300");

  /** It beats twice in each period. Its highest peak is 1.1, and its troughs are -1.00125. */
  private static final String BEATS =
      """
      time { step = 0.005, end = 5.6 }
      participants.ramp.value = "cos(4 * pi * t) + 0.1 * cos(2 * pi * t)"
      reference { kind = benchmark, values = [
        { mean = level, expect = 0.06, percent = 2, of = amplitude }
        { amplitude = level, expect = 1.05, percent = 1, kind = exact }
      ] }
      """;

  private static final Map<String, Browser> PAGES = new TreeMap<>();

  @TempDir static Path root;

  @BeforeAll
  static void openPages() throws Exception {
    Browser.assumeInstalled();
    writeSizes(Files.createDirectory(root.resolve("sizes")));
    ramp("beats", BEATS);
    writeAsReleased(ramp("released", BEATS));
    ramp(
        "early",
        "reference.values = [{ max = level, expect = 60, percent = 1 }, { value = level, at = 7, range = [0, 1] }]");
    ramp("doubtful", "participants.ramp.value = \"t / t\"");
    interruptTube(root.resolve("interrupted"));
    List<Path> folders =
        Stream.of("sizes", "beats", "released", "early", "doubtful", "interrupted")
            .map(root::resolve)
            .toList();
    for (Path folder : folders) {
      RunReport.write(folder);
    }
    List<Browser> pages = Browser.open(folders);
    IntStream.range(0, pages.size())
        .forEach(i -> PAGES.put(folders.get(i).getFileName().toString(), pages.get(i)));
  }

  private static Path ramp(String name, String more) throws IOException {
    Path file = Files.writeString(root.resolve(name + ".conf"), RampType.SCENARIO + more);
    Couplet.scenario(file).out(root.resolve(name)).run();
    return root.resolve(name);
  }

  /** Sines of many sizes over a picosecond, with residuals from zero to the largest numbers. */
  private static void writeSizes(Path folder) throws IOException {
    List<String> probes = new ArrayList<>(List.of("time,ripple,level," + String.join(",", SIZES)));
    List<String> steps =
        new ArrayList<>(List.of("step,time,dt,iterations,rejections,residual,seconds"));
    double[] residuals = {4e-15, 0, 1e-300, 1e-7, 1e300};
    for (int i = 1; i <= 100; i++) {
      double sine = StrictMath.sin(i / 10.0);
      probes.add(
          i * 1e-14
              + ","
              + (101325 + 1e-4 * sine)
              + ",1e-20,"
              + SIZES.stream()
                  .map(size -> String.valueOf(Double.parseDouble(size) * sine))
                  .collect(Collectors.joining(",")));
      steps.add(
          i
              + ","
              + i * 1e-14
              + ",1e-14,2,0,"
              + residuals[i % residuals.length]
              + ","
              + (4e-15 + i * 1e-17));
    }
    Files.write(folder.resolve("probes.csv"), probes);
    Files.write(folder.resolve("steps.csv"), steps);
  }

  /** The first release wrote fewer keys, and took the swing over one beat. */
  private static void writeAsReleased(Path folder) throws IOException {
    Path file = folder.resolve("summary.json");
    JsonObject summary = JsonParser.parseString(Files.readString(file)).getAsJsonObject();
    summary.remove("warnings");
    summary
        .getAsJsonArray("references")
        .forEach(one -> one.getAsJsonObject().keySet().removeAll(List.of("kind", "scale_name")));
    JsonObject level = summary.getAsJsonObject("probes").getAsJsonObject("level");
    level.keySet().retainAll(List.of("last", "min", "max", "frequency"));
    level.addProperty("mean", -0.05);
    level.addProperty("amplitude", 0.95);
    Files.writeString(file, summary.toString());
  }

  private static void interruptTube(Path folder) {
    Thread runner = Thread.currentThread();
    RunListener stop =
        new RunListener() {
          @Override
          public void stepped(StepRecord step) {
            if (step.step() == 3) {
              runner.interrupt();
            }
          }
        };
    Builtins.packaged()
        .scenario("elastic-tube-1d")
        .set("time.end", 1e4)
        .set("output.fields-every", 1_000_000)
        .out(folder)
        .listener(stop)
        .run();
    assertThat(Thread.interrupted()).isTrue();
  }

  @Test
  void aSineFillsItsChartWhateverItsSize() {
    Browser page = PAGES.get("sizes");
    int height = page.chart("1").rows();
    assertThat(height).isGreaterThan(140);
    for (String size : SIZES) {
      assertThat(page.chart(size).rows()).as(size).isCloseTo(height, within(3));
    }
    assertThat(page.chart("ripple").rows()).isCloseTo(height, within(3));
    assertThat(page.chart("ripple").up()).contains("101325", "101325.0001");
    assertThat(page.chart("1e-30").up()).contains("-1e-30", "0", "1e-30");
    assertThat(page.chart("level").up()).contains("1e-20");
    assertThat(page.chart("Residual at acceptance").up()).contains("1e-300", "1", "1e300");
    assertThat(page.chart("Wall seconds per step").up()).containsExactly("1e-15", "1e-14");
  }

  @Test
  void anErrorSaysWhatItIsAShareOfAndEachValueItsKind() {
    assertThat(PAGES.get("beats").text())
        .containsSubsequence(
            "mean of levelbenchmark", "-1 % of the amplitude, 1.051", "amplitude of levelexact")
        .doesNotContain("Warning", "misse");
    assertThat(PAGES.get("released").text()).contains("-1 % of 1.051");
  }

  @Test
  void aCaptionAgreesWithTheReferenceValues() {
    assertThat(PAGES.get("beats").text())
        .containsPattern("Last period \\(1\\): midrange 0.0493. ± 1.051, time average");
    assertThat(PAGES.get("released").text()).containsPattern("midrange 0.0493. ± 1.051");
  }

  @Test
  void missesComeFirstWithTheirReason() {
    assertThat(PAGES.get("early").text())
        .containsSubsequence(
            "completed, with 2 missed reference values",
            "misses 2 of its 2",
            "too early for 2",
            "couplet resume",
            "0 of 2",
            "fail",
            "the run ends at t = 1, before t = 7",
            "not measured");
  }

  @Test
  void aWarningComesFirstWithItsRemedy() {
    assertThat(PAGES.get("doubtful").text())
        .containsSubsequence(
            "completed, with 1 warning", "Warning: probe \"level\"", "Remedy: ", "time reached");
  }

  @Test
  void anInterruptedRunSaysHowOldItsFieldsAreAndHowToGoOn() {
    assertThat(PAGES.get("interrupted").text())
        .containsSubsequence(
            "interrupted", "couplet resume", "written at t = 0, but the run reached t = ");
  }
}
