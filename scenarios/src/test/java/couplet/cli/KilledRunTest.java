package couplet.cli;

import static couplet.cli.RunFolders.assertSameResults;
import static couplet.cli.RunFolders.couplet;
import static couplet.cli.RunFolders.succeed;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Ends real processes by signals at 20 seeded moments, two or three in a chain for each way of
 * coupling.
 */
@DisabledOnOs(OS.WINDOWS)
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class KilledRunTest {
  private static final int KILLED = 137;
  private static final int INTERRUPTED = 130;

  @TempDir Path root;
  private Process process;

  @AfterEach
  void endProcess() {
    if (process != null) {
      process.destroyForcibly();
    }
  }

  @ParameterizedTest
  @EnumSource
  void aRunThatIsKilledAgainAndAgainEndsWithTheSameBytes(TinyFlap flap) throws Exception {
    SplittableRandom random = new SplittableRandom(20 + flap.ordinal());
    boolean saveAlways = flap.ordinal() % 2 == 0;
    String[] settings = {"time.end=4", "checkpoint.every=" + (saveAlways ? 1 : 3)};
    Path whole = root.resolve("whole");
    Path cut = root.resolve("cut");
    succeed(flap.run(whole, settings));

    List<String> command = flap.run(cut, settings);
    for (int moment = 0; moment < (saveAlways ? 3 : 2); moment++) {
      int step = rows(cut) + 1 + random.nextInt(6);
      boolean whileSaving = saveAlways && moment != 1;
      boolean gently = !whileSaving && (flap.ordinal() / 2 + moment) % 2 == 0;
      start(command);
      while (process.isAlive() && rows(cut) < step) {
        LockSupport.parkNanos(1_000_000);
      }
      if (whileSaving) {
        awaitUnfinishedCheckpoint(cut, step + 1);
      } else {
        LockSupport.parkNanos(random.nextInt(20_000_000));
      }
      if (gently) {
        process.destroy();
      } else {
        process.destroyForcibly();
      }
      assertThat(process.waitFor())
          .as(Files.readString(root.resolve("log")))
          .isEqualTo(gently ? INTERRUPTED : KILLED);
      if (gently) {
        assertThat(cut.resolve("summary.json")).content().contains("\"interrupted\"");
      }
      command = List.of("resume", cut.toString());
    }
    assertThat(succeed(command).err()).isEmpty();
    assertSameResults(cut, whole);
    assertThat(RunFolders.contents(cut).keySet()).isEqualTo(RunFolders.contents(whole).keySet());
  }

  @Test
  void anotherProcessKeepsRunsOutOfItsFolder() throws Exception {
    Path folder = root.resolve("busy");
    start(TinyFlap.PARTITIONED.run(folder, "time.end=1e5"));
    while (process.isAlive() && rows(folder) < 1) {
      LockSupport.parkNanos(10_000_000);
    }
    List<String> again = new ArrayList<>(TinyFlap.PARTITIONED.run(folder));
    again.add("--overwrite");
    for (Outcome outcome : List.of(couplet(again), couplet(List.of("resume", folder)))) {
      assertThat(outcome.err()).contains("Another run is writing");
      assertThat(outcome.code()).isEqualTo(2);
    }
    process.destroyForcibly().waitFor();
  }

  /** The file is there for about a millisecond, so this spins, and tries again if it misses one. */
  private void awaitUnfinishedCheckpoint(Path folder, int first) {
    for (int step = first; step < first + 4; step++) {
      String name = String.format(Locale.ROOT, "checkpoints/step-%06d.ckpt", step);
      while (process.isAlive() && !Files.exists(folder.resolve(name))) {
        if (Files.exists(folder.resolve(name + ".tmp"))) {
          return;
        }
      }
    }
  }

  private static int rows(Path folder) throws IOException {
    Path steps = folder.resolve("steps.csv");
    return Files.exists(steps) ? Math.max(0, Files.readAllLines(steps).size() - 1) : 0;
  }

  private void start(List<String> arguments) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-Xmx256m", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"));
    command.add("--add-exports=java.base/jdk.internal.module=ALL-UNNAMED");
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    command.addAll(arguments);
    process =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(root.resolve("log").toFile())
            .start();
  }
}
