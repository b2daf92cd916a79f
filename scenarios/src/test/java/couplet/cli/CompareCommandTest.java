package couplet.cli;

import static org.assertj.core.api.Assertions.assertThat;

import couplet.Couplet;
import couplet.builtin.Builtins;
import couplet.run.RunResult;
import java.io.IOException;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompareCommandTest {
  /** The loop's slope is -3: plain iteration diverges, and a relaxation of 1/4 is exact. */
  private static final String LOOP =
      """
      participants { a { type = line, slope = 1 }, b { type = line, slope = -3 } }
      interfaces.y { type = exchange, from { participant = a, field = y }, to { participant = b, field = y } }
      interfaces.x { type = exchange, from { participant = b, field = x }, to { participant = a, field = x } }
      coupling.accelerator { type = aitken, relaxation = 0.01 }
      time { step = 0.1, end = 0.5 }
      probes.x { participant = b, field = value }
      """;

  private final ClassLoader usual = Thread.currentThread().getContextClassLoader();
  @TempDir Path folder;
  private URLClassLoader plugins;

  @BeforeEach
  void plugIn() throws IOException {
    plugins = UserPlugins.loader(folder.resolve("jar"));
    Thread.currentThread().setContextClassLoader(plugins);
  }

  @AfterEach
  void unplug() throws IOException {
    Thread.currentThread().setContextClassLoader(usual);
    plugins.close();
  }

  private Outcome compare(String more, String... options) throws IOException {
    Path file = Files.writeString(folder.resolve("loop.conf"), LOOP + more);
    return Outcome.of(
        Builtins.packaged(),
        Stream.concat(
                Stream.of("compare", file, "--out", folder.resolve("out")), Stream.of(options))
            .toArray());
  }

  /** The cells of each row by strategy, in the order of the table. */
  private Map<String, String[]> rows() throws IOException {
    Map<String, String[]> rows = new LinkedHashMap<>();
    Files.readAllLines(folder.resolve("out/compare.csv")).stream()
        .skip(1)
        .map(line -> line.split(",", 8))
        .forEach(cells -> rows.put(cells[1], cells));
    return rows;
  }

  @Test
  void theDefaultSetHoldsAUsersAcceleratorAndEveryFailureIsARow() throws IOException {
    Outcome outcome = compare("");
    assertThat(outcome.code()).as(outcome.err()).isZero();
    Map<String, String[]> rows = rows();
    assertThat(rows.get("serial-quarter")[2]).isEqualTo("accurate");
    assertThat(rows.get("serial-none")[2]).isEqualTo("failed");
    assertThat(rows.get("monolithic-direct")[2]).isEqualTo("refused");
    assertThat(rows.get("monolithic-direct")[7]).contains("cannot be linearised");
    assertThat(rows.get("explicit-serial"))
        .startsWith("", "explicit-serial", "inaccurate", "1.0", "10");
    assertThat(rows.keySet())
        .contains("parallel-iqn-ils")
        .noneMatch(name -> name.startsWith("mapping"));
    assertThat(outcome.out().strip().lines().toList())
        .last()
        .asString()
        .startsWith("Use " + rows.keySet().iterator().next());
    for (String name : List.of("serial-quarter", "serial-iqn-ils", "parallel-iqn-ils")) {
      RunResult pasted =
          Couplet.text(LOOP + Files.readString(folder.resolve("out/strategies/" + name + ".conf")))
              .run();
      assertThat(pasted.totalSolverCalls()).isEqualTo(Long.parseLong(rows.get(name)[4]));
    }
  }

  @Test
  void aUsersMappingShowsUpWhereMeshesDoNotMatch() throws IOException {
    Outcome outcome =
        compare(
            "participants.a.points = [0, 1], participants.b.points = [0, 0.5, 1], interfaces { x.mapping = mean, y.mapping = mean }",
            "--strategy",
            "mapping-mean");
    assertThat(outcome.out())
        .as(outcome.err())
        .contains("Use mapping-mean: interfaces.x.mapping = mean, interfaces.y.mapping = mean");
  }

  @Test
  void declaredStrategiesReplaceTheDefaultsAndASlowOneIsStopped() throws IOException {
    compare(
        """
        compare.strategies {
          as-it-is {}
          damped { coupling.accelerator { type = constant, relaxation = 0.25 } }
          misspelt { coupling.tolerence = 1e-3 }
          slow { coupling { max-iterations = 9999, accelerator { type = constant, relaxation = 0.01 } } }
          unset { coupling.accelerator.type = constant, coupling.accelerator.relaxation = null }
        }
        """);
    Map<String, String[]> rows = rows();
    assertThat(rows).containsOnlyKeys("as-it-is", "damped", "misspelt", "slow", "unset");
    assertThat(rows.get("damped")[2]).isEqualTo("accurate");
    assertThat(rows.get("slow")[2]).isEqualTo("stopped");
    assertThat(rows.get("misspelt")[7]).contains("Did you mean");
    // The default relaxation of 1/2 turns the error over for ever.
    assertThat(rows.get("unset")[2]).isEqualTo("failed");
  }

  @Test
  void anInaccurateStrategyIsNeverTheAnswer() throws IOException {
    Outcome outcome = compare("", "--strategy", "cheap { coupling.scheme = explicit-serial }");
    assertThat(outcome.code()).isEqualTo(3);
    assertThat(outcome.out()).contains("Use none of these: the closest, cheap");
  }

  @Test
  void theReferenceFallsBackOnAnotherAcceleratorAndALooserTolerance() throws IOException {
    assertThat(compare("coupling.accelerator.type = none", "--strategy", "serial-quarter").out())
        .contains("from serial-iqn-ils at tolerance 1e-10");
    assertThat(
            compare(
                    "participants.b.noise = 1e-5, coupling.tolerance = 1e-3, time.end = 2",
                    "--strategy",
                    "serial-quarter",
                    "--overwrite")
                .out())
        .containsPattern("Differences are from .* at tolerance 1e-0[346]");
  }

  @Test
  void earlierResultsAreReplacedOnlyOnRequestAndAUsersFilesNever() throws IOException {
    compare("", "--strategy", "serial-aitken");
    Path own = Files.writeString(folder.resolve("out/strategies/mine.conf"), "mine");
    assertThat(compare("", "--strategy", "serial-quarter").err()).contains("--overwrite");
    assertThat(compare("", "--strategy", "mine {}", "--overwrite").code()).isEqualTo(2);
    assertThat(compare("", "--strategy", "serial-quarter", "--overwrite").code()).isZero();
    assertThat(own).hasContent("mine");
    assertThat(folder.resolve("out/strategies/serial-aitken.conf")).doesNotExist();
  }

  @Test
  void theColumnsAreNamedAsInTheSummaryAndEachStrategyHasAFileOfItsOwn() throws IOException {
    compare(
        "compare.strategies.\"a b\" {}",
        "--strategy",
        "a b",
        "--strategy",
        "a_b { coupling.predictor = linear }");

    assertThat(Files.readAllLines(folder.resolve("out/compare.csv")).get(0))
        .isEqualTo(
            "rank,strategy,status,mean_iterations,solver_calls,wall_seconds,difference,message,settings");
    assertThat(folder.resolve("out/strategies/a b.conf")).content().doesNotContain("linear");
    assertThat(folder.resolve("out/strategies/a_b.conf")).content().contains("linear");
  }

  @Test
  void theFolderOfARunIsRefused() throws IOException {
    Files.writeString(Files.createDirectory(folder.resolve("out")).resolve("summary.json"), "{}");

    assertThat(compare("", "--overwrite").err()).contains("the results of a run");
  }

  @Test
  void mistakesAreBadInput() throws IOException {
    assertThat(compare("", "--strategy", "serial-aitkin").err())
        .contains("Did you mean \"serial-aitken\"");
    assertThat(compare("probes = null").err()).contains("no probes");
    assertThat(compare("probes.x.field = nothing").code()).isEqualTo(2);
  }
}
