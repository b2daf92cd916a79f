package couplet.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.Gson;
import java.io.File;
import java.io.InputStream;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What {@code inspect.js} saw of a report in headless Chromium. */
record Browser(
    String text,
    int charts,
    int colours,
    boolean meshChanges,
    boolean fieldChanges,
    boolean sliderChanges,
    int foreign,
    int requests,
    List<String> problems) {
  /** Fails on a script error, on an attempt to load anything, and on markup that came from data. */
  static Browser open(Path folder) throws Exception {
    assumeTrue(
        Pattern.compile(File.pathSeparator)
            .splitAsStream(System.getenv("PATH"))
            .anyMatch(bin -> Files.isExecutable(Path.of(bin, "chromium"))),
        "chromium is not installed");
    Path scratch = Files.createTempDirectory(folder, "browser");
    Path dom = scratch.resolve("dom.html");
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
                "--user-data-dir=" + scratch.resolve("profile"),
                "--window-size=1200,900",
                "--virtual-time-budget=2000",
                "--dump-dom"));
    if ("root".equals(System.getProperty("user.name"))) {
      command.add("--no-sandbox");
    }
    command.add(
        Files.writeString(scratch.resolve("page.html"), inspected(folder)).toUri().toString());
    Process chromium =
        new ProcessBuilder(command)
            .redirectOutput(dom.toFile())
            .redirectError(scratch.resolve("log").toFile())
            .start();
    try {
      assertThat(chromium.waitFor(120, TimeUnit.SECONDS)).as("Chromium ends").isTrue();
    } finally {
      chromium.destroyForcibly();
    }
    Matcher found = Pattern.compile("<pre id=\"seen\">([^<]*)").matcher(Files.readString(dom));
    assertThat(found.find()).as(Files.readString(scratch.resolve("log"))).isTrue();
    Browser seen =
        new Gson()
            .fromJson(URLDecoder.decode(found.group(1), StandardCharsets.UTF_8), Browser.class);
    assertThat(seen.problems()).isEmpty();
    assertThat(seen.requests()).isZero();
    assertThat(seen.foreign()).isZero();
    return seen;
  }

  /** The page with one more script, which its policy is made to admit. */
  private static String inspected(Path folder) throws Exception {
    try (InputStream in = Objects.requireNonNull(Browser.class.getResourceAsStream("inspect.js"))) {
      String script = new String(in.readAllBytes(), StandardCharsets.UTF_8);
      return Files.readString(folder.resolve("report.html"))
          .replace("script-src ", "script-src 'nonce-inspect' ")
          .replace("</head>", "<script nonce=\"inspect\">" + script + "</script></head>");
    }
  }
}
