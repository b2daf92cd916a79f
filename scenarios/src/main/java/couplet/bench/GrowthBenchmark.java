package couplet.bench;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Takes scenarios through several sizes, each in a fresh JVM, and shows how the cost grows. */
@Command(name = "GrowthBenchmark", mixinStandardHelpOptions = true, showDefaultValues = true)
public final class GrowthBenchmark implements Callable<Integer> {
  @Parameters(arity = "1..*", paramLabel = "SCENARIO", description = "Files, or built-ins' names.")
  private List<String> scenarios = new ArrayList<>();

  @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Overrides a key in all runs.")
  private List<String> overrides = new ArrayList<>();

  @Option(names = "--factors", split = ",", description = "Each scales the parameters n_*.")
  private double[] factors = {1, 2.25, 4};

  @Option(names = "--step", description = "The time step.")
  private double step = 1e-4;

  @Option(names = "--steps", description = "The steps of each run, the first included.")
  private int steps = 6;

  @Option(names = "--rehearsal", description = "The steps of a small run that warms the JIT.")
  private int rehearsal = 20;

  @Option(names = "--heap", description = "The largest heap.")
  private String heap = "7g";

  private GrowthBenchmark() {}

  /** Runs the benchmark. */
  public static void main(String[] arguments) {
    System.exit(new CommandLine(new GrowthBenchmark()).execute(arguments));
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    System.out.println(
        "| Scenario | Unknowns | Newton a step | GMRES a step | Seconds a step | Live heap, MB | Peak resident, MB |\n|---|--:|--:|--:|--:|--:|--:|");
    for (double factor : factors) {
      for (String scenario : scenarios) {
        try (TemporaryFolder folder = TemporaryFolder.create()) {
          List<String> report =
              run(BenchedScenario.locate(scenario, folder), folder.resolve("results"), factor);
          System.out.printf(
              Locale.ROOT,
              "| `%s` | %,.0f | %.1f | %.1f | %.2f | %.0f | %.0f |%n",
              scenario,
              mean(report, "unknowns"),
              mean(report, "iterations"),
              mean(report, "linear"),
              mean(report, "seconds"),
              mean(report, "heap") / 1e6,
              mean(report, "resident") / 1e6);
        }
      }
    }
    return 0;
  }

  private List<String> run(Path file, Path out, double factor)
      throws IOException, InterruptedException {
    BenchedScenario scenario = new BenchedScenario(file, overrides, step);
    List<String> options =
        Stream.concat(
                Stream.of(
                    "--threads=" + Runtime.getRuntime().availableProcessors(),
                    "--rehearse-until=" + rehearsal * step,
                    "--weigh-at=" + (steps - 1)),
                scenario.scaledCounts(factor))
            .toList();
    ProcessBuilder java = ReportingRun.process(scenario.arguments(out, steps, options));
    java.command().add(1, "-Xmx" + heap);
    Process process = java.start();
    List<String> report = process.inputReader(StandardCharsets.UTF_8).lines().toList();
    if (process.waitFor() != 0) {
      throw new IOException(file + " has failed at factor " + factor + ".");
    }
    return report;
  }

  private static double mean(List<String> report, String name) {
    return report.stream()
        .filter(line -> line.startsWith(name + " "))
        .mapToDouble(line -> Double.parseDouble(line.substring(name.length() + 1)))
        .average()
        .orElse(Double.NaN);
  }
}
