package couplet.bench;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import couplet.builtin.Builtins;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * The scenario that a benchmark is given, as arguments for a {@link ReportingRun}.
 *
 * @param overrides each as {@code KEY=VALUE}
 * @param step the size of its time steps
 */
record BenchedScenario(Path file, List<String> overrides, double step) {
  /** A file as it is, or a built-in scenario as a copy in the folder. */
  static Path locate(String scenario, TemporaryFolder folder) throws IOException {
    if (Files.isRegularFile(Path.of(scenario))) {
      return Path.of(scenario);
    }
    Builtins builtins = Builtins.packaged();
    if (!builtins.names().contains(scenario)) {
      throw new IOException("\"" + scenario + "\" is neither a file nor a built-in scenario.");
    }
    builtins.copy(scenario, folder.path());
    return folder.resolve(Builtins.fileName(scenario));
  }

  /** The arguments for a run of so many steps that writes no fields, and then some options. */
  List<String> arguments(Path out, int steps, List<String> options) {
    List<String> arguments = new ArrayList<>(List.of(file.toString(), "--out=" + out));
    overrides.forEach(override -> arguments.add("--set=" + override));
    arguments.add("--set=output.fields-every=0");
    arguments.add("--set=time.step=" + step);
    arguments.add("--set=time.end=" + steps * step);
    arguments.addAll(options);
    return arguments;
  }

  /** The options that multiply each parameter n_* by a factor. */
  Stream<String> scaledCounts(double factor) throws IOException {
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
}
