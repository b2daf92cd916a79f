package couplet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import couplet.participant.InputException;
import couplet.participant.Warning;
import couplet.run.RunListener;
import couplet.run.RunResult;
import couplet.run.RunStart;
import couplet.run.StepRecord;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A user opens, saves and removes the files of a run that is then resumed. */
class TouchedResultsTest {
  private static final List<String> TABLES = List.of("probes.csv", "steps.csv", "balances.csv");
  private static final Toy COPY = new Toy("copy", call -> call.out(call.input().newest()));

  /** After n steps, x = n. */
  private static final Toy.Law COUNTS = call -> call.out(call.state()[0] + 1);

  private static final double[] COUNTED = IntStream.rangeClosed(0, 10).asDoubleStream().toArray();

  private static final Map<Path, String> STORED = new TreeMap<>();

  @TempDir Path root;
  private final List<String> notices = new ArrayList<>();
  private final List<Integer> resumedAt = new ArrayList<>();

  enum Touch {
    REMOVED(text -> new byte[0]),
    EMPTIED(text -> new byte[0]),
    HEADER_ONLY(text -> utf8(text.substring(0, text.indexOf('\n') + 1))),
    ROUNDED(text -> utf8(text.replace(".0", "").replace("time", "t"))),
    CRLF(text -> utf8(text.replace("\n", "\r\n"))),
    MARKED_WITHOUT_LAST_LINE_END(text -> utf8("\uFEFF" + text.strip())),
    SEMICOLONS(text -> utf8(text.replace(',', ';').replace('.', ','))),
    QUOTED(text -> utf8(text.replaceAll("[^,\n]+", "\"$0\""))),
    UNICODE_TEXT(text -> text.replace(',', '\t').getBytes(StandardCharsets.UTF_16)),
    SUMMED_UP(text -> utf8(text + "sum,=SUM(B2:B10)\n"));

    @SuppressWarnings("ImmutableEnumChecker")
    private final Function<String, byte[]> change;

    Touch(Function<String, byte[]> change) {
      this.change = change;
    }

    void apply(Path file) throws IOException {
      Files.write(file, change.apply(Files.readString(file)));
      if (this == REMOVED) {
        Files.delete(file);
      }
    }
  }

  private static byte[] utf8(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }

  /** Eight steps, with checkpoints after none, four and eight. */
  private static Path run(Path folder) throws IOException {
    if (STORED.isEmpty()) {
      Toy.loop(COUNTS).set("checkpoint.every", 4).set("time.end", 0.8).out(folder).run();
      contents(folder).forEach((file, bytes) -> STORED.put(folder.relativize(file), bytes));
    }
    for (Map.Entry<Path, String> file : STORED.entrySet()) {
      Files.createDirectories(folder.resolve(file.getKey()).getParent());
      Files.writeString(
          folder.resolve(file.getKey()), file.getValue(), StandardCharsets.ISO_8859_1);
    }
    return folder;
  }

  private RunListener noting() {
    return new RunListener() {
      @Override
      public void noticed(String notice) {
        notices.add(notice);
      }

      @Override
      public void resumed(int step, double time) {
        resumedAt.add(step);
      }
    };
  }

  private Couplet resume(Path folder) {
    return Couplet.resume(folder)
        .type(COPY)
        .type(new Toy("law", COUNTS))
        .set("time.end", 1)
        .listener(noting());
  }

  /** As in a run of the first release. */
  private static void removeBackups(Path folder) throws IOException {
    for (String table : TABLES) {
      Files.delete(folder.resolve("checkpoints/" + table + ".backup"));
    }
  }

  private static Map<Path, String> contents(Path folder) throws IOException {
    Map<Path, String> contents = new TreeMap<>();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        contents.put(file, Files.readString(file, StandardCharsets.ISO_8859_1));
      }
    }
    return contents;
  }

  private void assertGoesOnWhole(Touch touch, boolean backups) throws IOException {
    Path out = run(root);
    if (!backups) {
      removeBackups(out);
    }
    Map<Path, String> written = contents(out);
    for (String table : TABLES) {
      touch.apply(out.resolve(table));
    }
    Map<Path, String> touched = contents(out);
    RunResult result = resume(out).run();
    assertThat(resumedAt).containsExactly(8);
    assertThat(result.probe("x")).containsExactly(COUNTED);
    assertThat(result.steps()).hasSize(10);
    assertThat(result.warnings()).isEmpty();
    for (String table : List.of("probes.csv", "steps.csv")) {
      assertThat(out.resolve(table)).content().startsWith(written.get(out.resolve(table)));
      assertThat(notices).anyMatch(notice -> notice.contains(table));
      assertThat(contents(out).getOrDefault(out.resolve("set-aside/" + table), ""))
          .isEqualTo(touched.getOrDefault(out.resolve(table), ""));
    }
  }

  @ParameterizedTest
  @EnumSource
  void aTouchedTableIsSetAsideAndWrittenAgain(Touch touch) throws IOException {
    assertGoesOnWhole(touch, true);
  }

  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.EXCLUDE,
      names = {"REMOVED", "EMPTIED", "HEADER_ONLY", "ROUNDED"})
  void aTableThatWasOnlySavedAnewNeedsNoBackup(Touch touch) throws IOException {
    assertGoesOnWhole(touch, false);
  }

  @Property(tries = 8, seed = "7")
  void noChangedByteEntersTheResults(
      @ForAll @IntRange(max = 9999) int place, @ForAll boolean backups) throws IOException {
    Path out = run(Files.createTempDirectory("touched"));
    try {
      if (!backups) {
        removeBackups(out);
      }
      byte[] bytes = Files.readAllBytes(out.resolve("probes.csv"));
      bytes[place % bytes.length] ^= 1;
      Files.write(out.resolve("probes.csv"), bytes);
      RunResult result = resume(out).run();
      assertThat(result.probe("x"))
          .endsWith(8, 9, 10)
          .containsExactly(
              Arrays.stream(result.probe("time")).map(time -> 10 * time).toArray(), within(1e-12));
      assertThat(result.warnings()).hasSize(backups ? 0 : 1);
      assertThat(out.resolve("set-aside/probes.csv")).hasBinaryContent(bytes);
    } finally {
      org.assertj.core.util.Files.delete(out.toFile());
    }
  }

  @Test
  void rowsThatAreGoneForGoodAreMissedInAWarningThatLasts() throws IOException {
    Path out = run(root);
    removeBackups(out);
    Files.delete(out.resolve("steps.csv"));
    Files.write(
        out.resolve("probes.csv"), Files.readAllLines(out.resolve("probes.csv")).subList(0, 8));
    resume(out).set("time.end", 0.9).run();
    notices.clear();
    RunResult result = resume(out).run();
    assertThat(resumedAt).containsExactly(8, 9);
    assertThat(notices).isEmpty();
    assertThat(result.probe("x")).containsExactly(0, 1, 2, 3, 4, 8, 9, 10);
    assertThat(result.steps()).extracting(StepRecord::step).containsExactly(9, 10);
    assertThat(result.warnings())
        .extracting(Warning::id)
        .containsExactly("probes.csv:rows-missing", "steps.csv:rows-missing");
  }

  @Test
  void aFinishedRunWithoutAnyTableKeepsItsLastValues() throws IOException {
    Path out = run(root);
    removeBackups(out);
    for (String table : TABLES) {
      Files.delete(out.resolve(table));
    }
    assertThat(resume(out).set("time.end", 0.8).run().probe("x")).containsExactly(8);
  }

  @Test
  void withoutACheckpointAnyTraceOfAStepKeepsTheResults() throws IOException {
    Path out = run(root);
    org.assertj.core.util.Files.delete(out.resolve("checkpoints").toFile());
    Files.delete(out.resolve("steps.csv"));
    Map<Path, String> before = contents(out);
    assertThatThrownBy(resume(out)::run).hasMessageContaining("--overwrite");
    assertThat(contents(out)).containsAllEntriesOf(before);
  }

  @Test
  void whatFollowsADamagedCheckpointIsSetAsideAndTheUsersFramesStay() throws IOException {
    Path out = run(root);
    String probes = Files.readString(out.resolve("probes.csv"));
    Files.writeString(out.resolve("checkpoints/step-000008.ckpt"), "?");
    Path slice =
        Files.writeString(
            Files.createDirectories(out.resolve("fields")).resolve("slice-000007.vtu"), "mine");
    resume(out).set("time.end", 0.5).run();
    assertThat(out.resolve("set-aside/step-000008.ckpt")).hasContent("?");
    assertThat(out.resolve("set-aside/probes.csv")).hasContent(probes);
    assertThat(slice).hasContent("mine");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aTableThatIsRemovedDuringTheRunComesBack(boolean recovers) {
    AtomicBoolean first = new AtomicBoolean(true);
    Toy.Law meddled =
        call -> {
          if (call.step().end() == 0.7 && first.getAndSet(false)) {
            assertThat(root.resolve("probes.csv").toFile().delete()).isTrue();
            if (recovers) {
              throw new IllegalStateException("crash");
            }
          }
          return COUNTS.solve(call);
        };
    CountDownLatch opened = new CountDownLatch(1);
    RunListener started =
        new RunListener() {
          @Override
          public void started(RunStart start) {
            opened.countDown();
          }
        };
    Toy.Law patient =
        call -> {
          assertThatCode(opened::await).doesNotThrowAnyException();
          return meddled.solve(call);
        };
    RunResult result =
        Toy.loop(patient).set("checkpoint.every", 4).listener(started).out(root).run();
    assertThat(result.recoveries()).isEqualTo(recovers ? 1 : 0);
    assertThat(root.resolve("probes.csv"))
        .content()
        .hasLineCount(12)
        .contains("\n0.1,1.0,", "\n1.0,10.0,");
  }

  @Test
  void aCopyWritesNothingToItsSource() throws IOException {
    Path out = run(root.resolve("first"));
    Files.delete(out.resolve("checkpoints/lock"));
    Touch.CRLF.apply(out.resolve("probes.csv"));
    Map<Path, String> before = contents(out);
    assertThat(resume(out).out(root.resolve("second")).run().probe("x")).containsExactly(COUNTED);
    assertThat(contents(out)).isEqualTo(before);
    assertThat(notices).isEmpty();
  }

  @Test
  void aCopyThatWasCutShortIsNoRunAndIsMadeAgain() throws IOException {
    Path out = run(root.resolve("first"));
    Path copy = root.resolve("second");
    Path obstacle = Files.createDirectories(copy.resolve("steps.csv.tmp"));
    assertThatThrownBy(resume(out).out(copy)::run).hasMessageContaining("steps.csv");
    assertThat(obstacle).doesNotExist();
    assertThatThrownBy(() -> resume(copy))
        .hasMessageContainingAll("unfinished copy", "--out " + copy);
    assertThat(resume(out).out(copy).run().probe("x")).containsExactly(COUNTED);
    assertThatThrownBy(resume(out).out(copy)::run).hasMessageContaining("--overwrite");
  }

  @Test
  void anotherEditionOfTheDefaultsIsRefused() throws IOException {
    Path out = run(root);
    Map<Path, String> before = contents(out);
    assertThatThrownBy(resume(out).set("defaults", 1)::run)
        .isInstanceOf(InputException.class)
        .hasMessageContaining("defaults was 2 and is now 1");
    assertThat(contents(out)).isEqualTo(before);
  }
}
