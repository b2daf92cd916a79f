package couplet.cli;

import static couplet.cli.RunFolders.assertSameResults;
import static couplet.cli.RunFolders.couplet;
import static couplet.cli.RunFolders.succeed;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Ends real processes by signals at 20 seeded moments, two or three in a chain for each way of
 * coupling.
 */
@DisabledOnOs(OS.WINDOWS)
class KilledRunTest extends ProcessTest {
  private static final int KILLED = 137;
  private static final int INTERRUPTED = 130;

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
      int step = WatchedRun.rows(cut) + 1 + random.nextInt(6);
      boolean whileSaving = saveAlways && moment != 1;
      boolean gently = !whileSaving && (flap.ordinal() / 2 + moment) % 2 == 0;
      Child child = children.couplet(command);
      Process process = child.process();
      while (process.isAlive() && WatchedRun.rows(cut) < step) {
        LockSupport.parkNanos(1_000_000);
      }
      if (whileSaving) {
        awaitUnfinishedCheckpoint(process, cut, step + 1);
      } else {
        LockSupport.parkNanos(random.nextInt(20_000_000));
      }
      if (gently) {
        process.destroy();
      } else {
        process.destroyForcibly();
      }
      child.assertExit(gently ? INTERRUPTED : KILLED);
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
    new WatchedRun(children.couplet(TinyFlap.PARTITIONED.run(folder, "time.end=1e5")), folder)
        .advance(1);
    List<String> again = new ArrayList<>(TinyFlap.PARTITIONED.run(folder));
    again.add("--overwrite");
    for (Outcome outcome : List.of(couplet(again), couplet(List.of("resume", folder)))) {
      assertThat(outcome.err()).contains("Another run is writing");
      assertThat(outcome.code()).isEqualTo(2);
    }
  }

  /** The file is there for about a millisecond, so this spins, and tries again if it misses one. */
  private static void awaitUnfinishedCheckpoint(Process process, Path folder, int first) {
    for (int step = first; step < first + 4; step++) {
      String name = String.format(Locale.ROOT, "checkpoints/step-%06d.ckpt", step);
      while (process.isAlive() && !Files.exists(folder.resolve(name))) {
        if (Files.exists(folder.resolve(name + ".tmp"))) {
          return;
        }
      }
    }
  }
}
