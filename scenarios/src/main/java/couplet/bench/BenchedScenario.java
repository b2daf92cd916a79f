package couplet.bench;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import couplet.cli.Main;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Finds and resizes the scenario that a benchmark is given. */
final class BenchedScenario {
  private BenchedScenario() {}

  /** The options of a {@link ReportingRun} that multiply each parameter n_* by a factor. */
  static Stream<String> scaledCounts(Path file, List<String> overrides, double factor)
      throws IOException {
    List<String> given = overrides.stream().filter(text -> text.startsWith("parameters.")).toList();
    Config parameters =
        ConfigFactory.parseString("parameters {}\n" + String.join("\n", given))
            .withFallback(ConfigFactory.parseFile(file.toAbsolutePath().toFile()))
            .resolve()
            .getConfig("parameters");
    List<String> counts =
        new TreeSet<>(parameters.root().keySet())
            .stream().filter(key -> key.startsWith("n_")).toList();
    if (counts.isEmpty()) {
      throw new IOException(file + " has no parameters n_* to scale.");
    }
    return counts.stream()
        .map(
            key ->
                "--resize=parameters." + key + "=" + Math.round(factor * parameters.getInt(key)));
  }

  /** A file as it is, or a built-in scenario as a copy in the folder. */
  static Path locate(String scenario, Path folder) throws IOException, InterruptedException {
    if (Files.isRegularFile(Path.of(scenario))) {
      return Path.of(scenario);
    }
    ProcessBuilder init = SteppedJvm.java(Main.class, List.of("init", scenario, folder.toString()));
    if (init.redirectOutput(Redirect.DISCARD).start().waitFor() != 0) {
      throw new IOException("\"" + scenario + "\" is neither a file nor a built-in scenario.");
    }
    return folder.resolve(scenario + ".conf");
  }
}
