package couplet.cli;

import static org.assertj.core.api.Assertions.assertThat;

import couplet.builtin.Builtins;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Runs commands in this JVM, and compares the folders that they leave. */
public final class RunFolders {
  private RunFolders() {}

  static Outcome couplet(List<?> words) {
    return Outcome.of(Builtins.packaged(), words.toArray());
  }

  static Outcome succeed(List<?> words) {
    Outcome outcome = couplet(words);
    assertThat(outcome.code()).as(outcome.err()).isZero();
    return outcome;
  }

  public static List<Path> checkpoints(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder.resolve("checkpoints"))) {
      return files.filter(file -> file.toString().endsWith(".ckpt")).sorted().toList();
    }
  }

  /** The relative path of every file. */
  public static List<String> files(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files
          .filter(Files::isRegularFile)
          .map(folder::relativize)
          .map(Path::toString)
          .toList();
    }
  }

  /** Every file's bytes, by its relative path. */
  public static SortedMap<String, String> contents(Path folder) throws IOException {
    SortedMap<String, String> contents = new TreeMap<>();
    for (String file : files(folder)) {
      contents.put(file, HexFormat.of().formatHex(Files.readAllBytes(folder.resolve(file))));
    }
    return contents;
  }

  /** All but the wall times must agree. */
  static void assertSameResults(Path actual, Path expected) throws IOException {
    assertThat(actual.resolve("probes.csv"))
        .hasContent(Files.readString(expected.resolve("probes.csv")))
        .hasSameBinaryContentAs(expected.resolve("probes.csv"));
    assertThat(steps(actual)).isEqualTo(steps(expected));
    assertThat(summary(actual)).isEqualTo(summary(expected));
    SortedMap<String, String> fields = contents(actual.resolve("fields"));
    SortedMap<String, String> wanted = contents(expected.resolve("fields"));
    assertThat(fields.keySet()).isEqualTo(wanted.keySet());
    assertThat(fields.keySet())
        .allMatch(name -> Objects.equals(fields.get(name), wanted.get(name)));
  }

  private static List<String> steps(Path folder) throws IOException {
    return Files.readAllLines(folder.resolve("steps.csv")).stream()
        .map(row -> row.substring(0, row.lastIndexOf(',')))
        .toList();
  }

  private static String summary(Path folder) throws IOException {
    return Files.readString(folder.resolve("summary.json"))
        .replaceFirst("(?s)\"wall_seconds\".*?\"probes\"", "");
  }
}
