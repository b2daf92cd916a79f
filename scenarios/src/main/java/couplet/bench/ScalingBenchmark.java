package couplet.bench;

import couplet.bench.SteppedJvm.Cost;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Measures how a scenario's cost goes with threads and with size. See docs/performance.md. */
@Command(name = "ScalingBenchmark", mixinStandardHelpOptions = true, showDefaultValues = true)
public final class ScalingBenchmark implements Callable<Integer> {
  /** A run is ended from outside. This many steps keep it alive until then. */
  private static final int SPARE_STEPS = 10_000;

  private enum Part {
    THREADS,
    SIZE
  }

  @Parameters(paramLabel = "SCENARIO", description = "A scenario file, or a built-in's name.")
  private String scenario = "";

  @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Overrides a key in all runs.")
  private List<String> overrides = new ArrayList<>();

  @Option(names = "--parts", split = ",", description = "Any of ${COMPLETION-CANDIDATES}.")
  private Part[] parts = Part.values();

  @Option(names = "--step", description = "The time step.")
  private double step = 0.004;

  @Option(names = "--turns", description = "The timed turns of each run.")
  private int turns = 5;

  @Option(names = "--threads-skip", description = "The steps before the first turn.")
  private int threadsSkip = 1050;

  @Option(names = "--threads-steps", description = "The steps in a turn.")
  private int threadsSteps = 50;

  @Option(names = "--size-rehearsal", description = "The steps of a small run that warms the JIT.")
  private int rehearsal = 100;

  @Option(names = "--size-skip", description = "The steps before the first turn.")
  private int sizeSkip = 3;

  @Option(names = "--size-steps", description = "The steps in a turn.")
  private int sizeSteps = 6;

  @Option(
      names = "--factor",
      description = "Scales each parameter n_*; 3.16 gives 10 times the cells in 2D.")
  private double factor = 3.16;

  private ScalingBenchmark() {}

  /** Runs the benchmark. */
  public static void main(String[] arguments) {
    System.exit(
        new CommandLine(new ScalingBenchmark())
            .setCaseInsensitiveEnumValuesAllowed(true)
            .execute(arguments));
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (Stream.of(turns, threadsSkip, threadsSteps, sizeSkip, sizeSteps).anyMatch(n -> n < 1)) {
      System.err.println("The numbers of turns and steps must be at least 1.");
      return 2;
    }
    try (TemporaryFolder folder = TemporaryFolder.create()) {
      BenchedScenario benched =
          new BenchedScenario(BenchedScenario.locate(scenario, folder), overrides, step);
      for (Part part : parts) {
        switch (part) {
          case THREADS -> compareThreads(benched, folder);
          case SIZE -> compareSizes(benched, folder);
        }
      }
      return 0;
    } catch (IOException failure) {
      System.err.println(failure.getMessage());
      return 1;
    }
  }

  private void compareThreads(BenchedScenario benched, TemporaryFolder folder)
      throws IOException, InterruptedException {
    int last = threadsSkip + turns * threadsSteps;
    try (SteppedJvm one = start(benched, folder.resolve("one"), last, List.of("--threads=1"));
        SteppedJvm two = start(benched, folder.resolve("two"), last, List.of("--threads=2"))) {
      alternate("Two threads", one, two, threadsSkip, threadsSteps, "1 thread", "2 threads");
    }
    printRanges(folder.resolve("one"), threadsSkip, last);
  }

  private void compareSizes(BenchedScenario benched, TemporaryFolder folder)
      throws IOException, InterruptedException {
    int last = sizeSkip + turns * sizeSteps;
    List<String> plain = List.of("--rehearse-until=" + rehearsal * step, "--weigh-at=" + last);
    List<String> scaled = Stream.concat(plain.stream(), benched.scaledCounts(factor)).toList();
    try (SteppedJvm small = start(benched, folder.resolve("small"), last, plain);
        SteppedJvm large = start(benched, folder.resolve("large"), last, scaled)) {
      alternate("Size, on one thread", large, small, sizeSkip, sizeSteps, "large", "small");
      double smallHeap = small.heapBytes() / 1e6;
      double largeHeap = large.heapBytes() / 1e6;
      System.out.printf(
          Locale.ROOT,
          "  live heap: %.1f MB over %.1f MB = %.2f, for %.2f times the unknowns%n",
          largeHeap,
          smallHeap,
          largeHeap / smallHeap,
          (double) large.unknowns() / small.unknowns());
    }
  }

  private void alternate(
      String title,
      SteppedJvm slow,
      SteppedJvm fast,
      int skip,
      int steps,
      String slowName,
      String fastName)
      throws IOException, InterruptedException {
    System.out.printf(
        Locale.ROOT,
        "%s, from t = %.4g to %.4g%n",
        title,
        skip * step,
        (skip + turns * steps) * step);
    slow.advance(skip);
    fast.advance(skip);
    Cost slowCost = Cost.NONE;
    Cost fastCost = Cost.NONE;
    DoubleSummaryStatistics ratios = new DoubleSummaryStatistics();
    for (int turn = 0; turn < turns; turn++) {
      Cost slowTurn = slow.advance(steps);
      Cost fastTurn = fast.advance(steps);
      ratios.accept(slowTurn.wallSeconds() / fastTurn.wallSeconds());
      slowCost = slowCost.plus(slowTurn);
      fastCost = fastCost.plus(fastTurn);
    }
    print(slowName, slow, slowCost);
    print(fastName, fast, fastCost);
    System.out.printf(
        Locale.ROOT,
        "  %s over %s: %.2f by wall time (turns from %.2f to %.2f), %.2f by CPU time%n",
        slowName,
        fastName,
        slowCost.wallSeconds() / fastCost.wallSeconds(),
        ratios.getMin(),
        ratios.getMax(),
        slowCost.cpuSeconds() / fastCost.cpuSeconds());
  }

  private static void print(String name, SteppedJvm run, Cost cost) {
    System.out.printf(
        Locale.ROOT,
        "  %s: %d unknowns; a step takes %.1f ms wall, %.1f ms CPU, %.1f iterations%n",
        name,
        run.unknowns(),
        1000 * cost.wallSeconds() / cost.steps(),
        1000 * cost.cpuSeconds() / cost.steps(),
        (double) cost.iterations() / cost.steps());
  }

  /** Shows whether anything moved in the timed steps. */
  private static void printRanges(Path results, int first, int last) throws IOException {
    List<String> rows = Files.readAllLines(results.resolve("probes.csv"));
    String[] columns = rows.get(0).split(",", -1);
    for (int column = 1; column < columns.length; column++) {
      DoubleSummaryStatistics range = new DoubleSummaryStatistics();
      for (String row : rows.subList(first + 1, last + 2)) {
        range.accept(Double.parseDouble(row.split(",", -1)[column]));
      }
      System.out.printf(
          Locale.ROOT,
          "  %s went from %.4g to %.4g%n",
          columns[column],
          range.getMin(),
          range.getMax());
    }
  }

  private static SteppedJvm start(BenchedScenario benched, Path out, int last, List<String> options)
      throws IOException, InterruptedException {
    return new SteppedJvm(benched.arguments(out, last + SPARE_STEPS, options));
  }
}
