package couplet.promises;

import static couplet.cli.RunFolders.files;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import couplet.Couplet;
import couplet.participant.ParticipantType;
import couplet.run.RunListener;
import couplet.run.RunResult;
import couplet.scenario.Scenario;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Results folders that an earlier Couplet wrote must resume for good, so they are never renewed.
 * Each is a completed run of which only the checkpoint of step 4 was kept. Its own later rows are
 * thus the known values.
 */
class StoredRunsTest {
  private static final Path FORMAT_1 = Pin.FOLDER.resolve("format-1");
  private static final int CHECKPOINT = 4;

  /** Of a column's peak. The runs converge to 1e-10, and another processor rounds differently. */
  private static final double TOLERANCE = 1e-7;

  static List<Path> storedRuns() throws IOException {
    try (Stream<Path> folders = Files.list(FORMAT_1)) {
      return folders.sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("storedRuns")
  void resumesToItsKnownValues(Path stored, @TempDir Path folder) throws IOException {
    for (String file : files(stored)) {
      Files.createDirectories(folder.resolve(file).getParent());
      Files.copy(stored.resolve(file), folder.resolve(file));
    }
    List<String> news = new ArrayList<>();
    RunResult result = Couplet.resume(folder).listener(noting(news)).run();

    assertThat(result.status()).as(result.message()).isEqualTo(RunResult.Status.COMPLETED);
    assertThat(news).containsExactly("resumed at step " + CHECKPOINT);
    assertKnownProbes(result, Files.readAllLines(stored.resolve("probes.csv")));
    assertThat(files(folder))
        .containsAll(files(stored).stream().filter(file -> !file.endsWith(".ckpt")).toList());
    for (String table : List.of("probes.csv", "steps.csv", "balances.csv")) {
      List<String> before = Files.readAllLines(stored.resolve(table));
      assertThat(Files.readAllLines(folder.resolve(table)))
          .as(table)
          .hasSameSizeAs(before)
          .startsWith(before.subList(0, CHECKPOINT + 1).toArray(String[]::new));
    }
    assertThat(summaryKeys(folder)).containsAll(summaryKeys(stored));
  }

  /** The state of an external participant is laid out by its program, not by Couplet. */
  @Test
  void everyBuiltInTypeHasAStoredState() throws IOException {
    Set<String> stored = new TreeSet<>(Set.of("external"));
    for (Path run : storedRuns()) {
      Scenario scenario = Couplet.resume(run).read();
      scenario.participants().names().stream()
          .map(name -> scenario.participants().type(name).name())
          .forEach(stored::add);
    }
    assertThat(ServiceLoader.load(ParticipantType.class))
        .filteredOn(type -> !origin(type).equals(origin(this)))
        .extracting(ParticipantType::name)
        .isNotEmpty()
        .isSubsetOf(stored);
  }

  private static CodeSource origin(Object instance) {
    return instance.getClass().getProtectionDomain().getCodeSource();
  }

  private static void assertKnownProbes(RunResult result, List<String> table) {
    String[] columns = table.get(0).split(",");
    List<String[]> rows = table.stream().skip(1).map(row -> row.split(",")).toList();
    assertThat(rows).hasSizeGreaterThan(CHECKPOINT + 2);
    for (int i = 0; i < columns.length; i++) {
      int column = i;
      double[] known = rows.stream().mapToDouble(row -> Double.parseDouble(row[column])).toArray();
      double peak = Arrays.stream(known).map(Math::abs).max().orElseThrow();
      assertThat(result.probe(columns[i]))
          .as(columns[i])
          .containsExactly(known, within(TOLERANCE * peak));
    }
  }

  private static RunListener noting(List<String> news) {
    return new RunListener() {
      @Override
      public void resumed(int step, double time) {
        news.add("resumed at step " + step);
      }

      @Override
      public void noticed(String notice) {
        news.add(notice);
      }
    };
  }

  private static Set<String> summaryKeys(Path folder) throws IOException {
    Set<String> keys = new TreeSet<>();
    addKeys("", JsonParser.parseString(Files.readString(folder.resolve("summary.json"))), keys);
    return keys;
  }

  private static void addKeys(String path, JsonElement value, Set<String> keys) {
    keys.add(path);
    if (value.isJsonObject()) {
      value
          .getAsJsonObject()
          .asMap()
          .forEach((key, inner) -> addKeys(path + "/" + key, inner, keys));
    } else if (value.isJsonArray()) {
      value.getAsJsonArray().forEach(inner -> addKeys(path + "[]", inner, keys));
    }
  }
}
