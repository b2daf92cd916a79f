package couplet.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.Gson;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.assertj.core.api.SoftAssertions;

/** What {@code inspect.js} saw of a report in headless Chromium. */
record Browser(
    String text,
    List<Chart> charts,
    int colours,
    boolean meshChanges,
    boolean fieldChanges,
    boolean sliderChanges,
    int foreign,
    int requests,
    List<String> problems) {
  private static final Pattern SEEN = Pattern.compile("\"seen:([^\"]*)\"");

  /** A page that takes longer hangs. */
  private static final int PATIENCE_SECONDS = 90;

  /**
   * One chart.
   *
   * @param rows of pixels through which a line passes
   * @param across the labels of one axis
   * @param up those of the other
   */
  record Chart(String title, int rows, List<String> across, List<String> up) {}

  static void assumeInstalled() {
    assumeTrue(
        Pattern.compile(File.pathSeparator)
            .splitAsStream(System.getenv("PATH"))
            .anyMatch(bin -> Files.isExecutable(Path.of(bin, "chromium"))),
        "chromium is not installed");
  }

  static Browser open(Path folder) throws Exception {
    return open(List.of(folder)).get(0);
  }

  /**
   * Opens the reports of some folders in one Chromium. Fails on a hang, a script error, an empty
   * chart, an attempt to load anything, and markup that came from data.
   */
  static List<Browser> open(List<Path> folders) throws Exception {
    assumeInstalled();
    Path scratch = Files.createTempDirectory(folders.get(0), "browser");
    for (int i = 0; i < folders.size(); i++) {
      String next = i + 1 < folders.size() ? i + 1 + ".html" : "";
      Files.writeString(scratch.resolve(i + ".html"), inspected(folders.get(i), next));
    }
    List<Browser> pages = new ArrayList<>();
    Process chromium = start(scratch);
    try {
      BlockingQueue<String> sightings = new LinkedBlockingQueue<>();
      StringBuffer log = new StringBuffer();
      Thread listener = new Thread(() -> listen(chromium, sightings, log));
      listener.setDaemon(true);
      listener.start();
      for (Path folder : folders) {
        String seen = sightings.poll(PATIENCE_SECONDS, TimeUnit.SECONDS);
        assertThat(seen).as("the page of %s ends%n%s", folder.getFileName(), log).isNotEmpty();
        pages.add(new Gson().fromJson(URLDecoder.decode(seen, UTF_8), Browser.class));
      }
    } finally {
      end(chromium);
    }
    SoftAssertions.assertSoftly(
        softly ->
            IntStream.range(0, pages.size())
                .forEach(i -> pages.get(i).check(softly, folders.get(i).getFileName())));
    return pages;
  }

  Chart chart(String title) {
    return charts.stream().filter(chart -> chart.title().equals(title)).findFirst().orElseThrow();
  }

  private void check(SoftAssertions softly, Path name) {
    softly.assertThat(problems).as("the errors of %s", name).isEmpty();
    softly.assertThat(requests).as("the requests of %s", name).isZero();
    softly.assertThat(foreign).as("the foreign markup of %s", name).isZero();
    softly
        .assertThat(text)
        .as("the text of %s", name)
        .doesNotContain("undefined", "[object", "could not be");
    softly
        .assertThat(charts)
        .as("the charts of %s have lines, and labels that differ", name)
        .allMatch(
            chart -> chart.rows() > 0 && isLabelled(chart.across()) && isLabelled(chart.up()));
  }

  private static boolean isLabelled(List<String> labels) {
    return labels.size() > 1 && Set.copyOf(labels).size() == labels.size();
  }

  private static Process start(Path scratch) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                "chromium",
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--host-resolver-rules=MAP * ~NOTFOUND",
                "--user-data-dir=" + scratch.resolve("profile"),
                "--window-size=1200,900",
                "--enable-logging=stderr"));
    if ("root".equals(System.getProperty("user.name"))) {
      command.add("--no-sandbox");
    }
    command.add(scratch.resolve("0.html").toUri().toString());
    ProcessBuilder builder = new ProcessBuilder(command).directory(scratch.toFile());
    // Its temporary files go with the folder. The path is relative, since a socket's must be short.
    builder.environment().put("TMPDIR", ".");
    return builder.redirectErrorStream(true).start();
  }

  /** An empty sighting says that Chromium has gone. */
  private static void listen(Process chromium, BlockingQueue<String> sightings, StringBuffer log) {
    try (BufferedReader out = chromium.inputReader(UTF_8)) {
      for (String line = out.readLine(); line != null; line = out.readLine()) {
        Matcher seen = SEEN.matcher(line);
        if (seen.find()) {
          sightings.add(seen.group(1));
        } else {
          log.append(line).append('\n');
        }
      }
    } catch (IOException closed) {
      log.append(closed);
    }
    sightings.add("");
  }

  /** Waits for its helpers too, which would write into the folder while it is removed. */
  private static void end(Process chromium) throws InterruptedException {
    List<ProcessHandle> helpers = chromium.descendants().toList();

    chromium.destroyForcibly().waitFor();
    helpers.forEach(ProcessHandle::destroyForcibly);
    while (!helpers.stream().allMatch(Children::hasExited)) {
      Thread.sleep(10);
    }
  }

  /** The page with one more script, which its policy is made to admit. */
  private static String inspected(Path folder, String next) throws IOException {
    try (InputStream in = Objects.requireNonNull(Browser.class.getResourceAsStream("inspect.js"))) {
      String script = "const NEXT = '" + next + "';\n" + new String(in.readAllBytes(), UTF_8);
      return Files.readString(folder.resolve("report.html"))
          .replace("script-src ", "script-src 'nonce-inspect' ")
          .replace("</head>", "<script nonce=\"inspect\">" + script + "</script></head>");
    }
  }
}
