package couplet.cli;

import static couplet.cli.Children.words;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A launcher and its results folder, by whose rows a test times its faults. */
record WatchedRun(Child launcher, Path folder) {
  /** More steps than any test takes, so that no fault can come too late. */
  static final List<String> ENDLESS = List.of("--set", "time.end=1e5");

  /** The 1D tube, in steps of 0.01. */
  static final List<String> TUBE =
      words(
          List.of("run", "elastic-tube-1d", "--threads", "1"),
          set("parameters.n_cells=20", "reference.values=[]", "checkpoint.every=20"));

  static final List<String> TUBE_ON_NODES =
      set("participants.fluid.node=a", "participants.wall.node=b");

  static List<String> set(String... settings) {
    return List.of(settings).stream()
        .flatMap(setting -> List.of("--set", setting).stream())
        .toList();
  }

  int rows() throws IOException {
    return rows(folder);
  }

  static int rows(Path folder) throws IOException {
    try {
      return (int) Math.max(0, Files.readString(folder.resolve("steps.csv")).lines().count() - 1);
    } catch (NoSuchFileException notYet) {
      return 0;
    }
  }

  /** Waits for so many steps beyond the present one. */
  void advance(int steps) throws Exception {
    int goal = rows() + steps;
    launcher.await("step " + goal, () -> rows() >= goal);
  }

  int recoveries() throws IOException {
    Matcher count =
        Pattern.compile("\"recoveries\"\\s*:\\s*(\\d+)")
            .matcher(Files.readString(folder.resolve("summary.json")));
    assertThat(count.find()).isTrue();
    return Integer.parseInt(count.group(1));
  }

  /** Ends the run as Ctrl-C would. */
  void interrupt() throws Exception {
    launcher.process().destroy();
    launcher.assertExit(130);
  }

  /** Compares with an undisturbed run in this JVM, of as many steps of 0.01. */
  void assertSameBytesAs(List<String> run) throws IOException {
    Path whole = folder.resolveSibling("undisturbed");
    RunFolders.succeed(words(run, set("time.end=" + rows() + "e-2"), "--out", whole));
    assertThat(folder.resolve("probes.csv")).hasSameBinaryContentAs(whole.resolve("probes.csv"));
  }
}
