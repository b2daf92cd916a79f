package couplet.cli;

import static couplet.cli.Children.signal;
import static couplet.cli.Children.words;
import static couplet.cli.RunFolders.couplet;
import static couplet.cli.RunFolders.succeed;
import static couplet.cli.WatchedRun.ENDLESS;
import static couplet.cli.WatchedRun.TUBE;
import static couplet.cli.WatchedRun.set;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a run meets on a cluster. */
@EnabledOnOs(OS.LINUX)
class HardConditionsTest extends ProcessTest {
  /** Answers as Lustre does without flock, and as CIFS does for a folder. */
  private static final String FILE_SYSTEM =
      """
      #define _GNU_SOURCE
      #include <errno.h>
      #include <sys/stat.h>
      #include <sys/syscall.h>
      #include <unistd.h>
      int fcntl(int fd, int command, long argument) {
        if (command == 6 /* F_SETLK */) { errno = ENOSYS; return -1; }
        return syscall(SYS_fcntl, fd, command, argument);
      }
      int fcntl64(int fd, int command, long argument) { return fcntl(fd, command, argument); }
      int fsync(int fd) {
        struct stat file;
        if (fstat(fd, &file) == 0 && S_ISDIR(file.st_mode)) { errno = EINVAL; return -1; }
        return syscall(SYS_fsync, fd);
      }
      """;

  private Path results() {
    return root.resolve("results");
  }

  @Test
  void aFileSystemWithoutLocksOrSyncedFoldersGetsANotice() throws Exception {
    Files.writeString(root.resolve("shim.c"), FILE_SYSTEM);
    assumeTrue(children.start("sh", "-c", "cc -shared -fPIC -o shim.so shim.c").exitCode() == 0);
    for (List<String> command :
        List.of(words(TUBE, "--out", results()), words("resume", results(), "--out", "copy"))) {
      Child run =
          children.start(
              "env",
              "LD_PRELOAD=" + root.resolve("shim.so"),
              QuickJvm.command(),
              command,
              set("time.end=0.3"));
      run.assertExit(0);
      assertThat(run.output())
          .containsOnlyOnce("gives no locks")
          .containsOnlyOnce("cannot sync a folder");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"fields/wall-000000.vtu", "steps.csv", "scenario.conf", "summary.json"})
  void aFullDiskNamesItsFile(String name) throws IOException {
    Path file = results().resolve(name);
    Files.createDirectories(file.getParent());
    boolean atomic = !name.endsWith(".vtu") && !name.endsWith(".csv");
    Path link = atomic ? Path.of(file + ".tmp") : file;
    Files.createSymbolicLink(link, Path.of("/dev/full"));
    Outcome outcome = couplet(words(TUBE, "--out", results(), set("time.end=0.02")));
    assertThat(outcome.err()).contains(file + ": ");
    assertThat(outcome.code()).isEqualTo(1);
  }

  /** The table has 30 MB, and its numbers take 12 MB in memory. */
  @Test
  void aResumeNeedsNoMoreHeapThanTheRun() throws Exception {
    List<String> probes = new ArrayList<>(List.of("time.end=30", "checkpoint.every=1000"));
    for (int i = 0; i < 500; i++) {
      probes.add(
          "probes.p" + i + "={ participant = fluid, field = pressure, at = " + i / 100.0 + " }");
    }
    List<String> jvm =
        QuickJvm.command().stream().map(word -> word.replace("-Xmx256m", "-Xmx80m")).toList();
    children.start(jvm, TUBE, set(probes.toArray(String[]::new)), "--out", results()).assertExit(0);
    assertThat(Files.size(results().resolve("probes.csv"))).isGreaterThan(20_000_000);
    children.start(jvm, "resume", results(), set("time.end=30.1")).assertExit(0);
    assertThat(WatchedRun.rows(results())).isEqualTo(3010);
  }

  @Test
  void aStoppedNodeEndsWithItsKilledLauncher() throws Exception {
    WatchedRun run = launch(TUBE, set("participants.fluid.node=a"), ENDLESS, "--spawn");
    run.advance(1);
    ProcessHandle node = run.launcher().spawned("a");
    try {
      signal("STOP", node);
      run.launcher().process().destroyForcibly().waitFor();
      for (int tries = 0; tries < 600 && !Children.hasExited(node); tries++) {
        Thread.sleep(100);
      }
      assertThat(node).matches(Children::hasExited);
    } finally {
      node.destroyForcibly();
    }
  }

  @Test
  void aProgramOnASpawnedNodeMayFinishAndItsEndIsTold() throws Exception {
    assumeTrue(
        children.start("sh", "-c", "/usr/bin/python3 -c 'import google.protobuf'").exitCode() == 0);
    Files.writeString(
        root.resolve("p.py"),
        """
        import sys, time, couplet
        class P(couplet.Participant):
            def __init__(self, setup): super().__init__({}, {}, {"u": 0})
            def solve(self, state, step, inputs, accuracy): return state
        couplet.run(P); time.sleep(12); sys.exit("last words")
        """);
    Files.writeString(
        root.resolve("p.conf"),
        """
        participants.p { type = external, command = ["/usr/bin/python3", p.py], files = [p.py], node = a }
        time { step = 1, end = 1 }
        """);
    Child launcher = launch("run", "p.conf", "--spawn", "--allow-external").launcher();
    launcher.assertExit(0);
    assertThat(launcher.output()).contains("still at work", "last words");
  }

  /** Runs the very script of the manual. */
  @Test
  void aRequeuedJobGoesOn() throws Exception {
    Matcher job =
        Pattern.compile("(?s)## Slurm.*?```bash\n(.*?)```")
            .matcher(Files.readString(Path.of("../docs/cluster.md")));
    assertThat(job.find()).isTrue();
    succeed(List.of("init", "elastic-tube-1d", root));
    Files.writeString(
        root.resolve("flag.conf"),
        "include \"elastic-tube-1d.conf\"\ntime.end = 1e5\ncheckpoint.every = 20\n");
    Path launcher =
        Files.writeString(
            root.resolve("couplet"),
            "#!/bin/sh\nexec '" + String.join("' '", QuickJvm.command()) + "' \"$@\"\n");
    assertThat(launcher.toFile().setExecutable(true)).isTrue();
    List<String> script = List.of("env", "SLURM_CPUS_PER_TASK=1", "bash", "-c", job.group(1));
    WatchedRun first = new WatchedRun(children.start(script), root.resolve("results/flag"));
    first.advance(25);
    first.launcher().process().destroyForcibly().waitFor();
    children.start(script).awaitOutput("resumed after step [1-9]", 1);
  }
}
