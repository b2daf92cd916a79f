package couplet.bench;

import static couplet.bench.Timing.completed;

import couplet.Couplet;
import couplet.participant.Sample;
import couplet.participant.Waveform;
import couplet.run.RunResult;
import couplet.run.StepRecord;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Compares a scenario's error-controlled steps with the largest fixed step that is as accurate. */
@Command(name = "AdaptivityBenchmark", mixinStandardHelpOptions = true, showDefaultValues = true)
public final class AdaptivityBenchmark implements Runnable {
  /** The search for the fixed step ends when its error is this close to the adaptive run's. */
  private static final double CLOSE = 0.1;

  private static final int MOST_FIXED_RUNS = 6;
  private static final int TIMED_RUNS = 3;
  private static final double START_SHARE = 0.02;

  @Parameters(description = "A scenario file with time.adaptive.tolerance.")
  private Path file = Path.of("");

  @Option(names = "--column", description = "The column of probes.csv whose largest error counts.")
  private String column = "tip.x";

  @Option(names = "--tolerance", description = "That of the adaptive run.")
  private double tolerance = 1e-3;

  @Option(
      names = "--reference",
      description = "The tolerance of the run that errors are taken from.")
  private double referenceTolerance = 1e-6;

  public static void main(String[] arguments) {
    System.exit(new CommandLine(new AdaptivityBenchmark()).execute(arguments));
  }

  @Override
  public void run() {
    // Every run solves its equations equally well, and the reference warms the compiler.
    Couplet scenario = Couplet.scenario(file).threads(1).set("coupling.tolerance", tolerance / 100);
    RunResult reference =
        completed(
            scenario
                .set("time.adaptive.tolerance", referenceTolerance)
                .set("coupling.tolerance", referenceTolerance / 100));
    double[] times = reference.probe("time");
    double[] values = reference.probe(column);
    Waveform exact =
        new Waveform(
            IntStream.range(0, times.length)
                .mapToObj(i -> new Sample(times[i], new double[] {values[i]}))
                .toList());
    double peak = Arrays.stream(values).map(Math::abs).max().orElseThrow();

    Couplet controlled = scenario.set("time.adaptive.tolerance", tolerance);
    RunResult adaptive = completed(controlled);
    double goal = report("adaptive", adaptive, exact, peak);
    double end = adaptive.last("time");
    double step = end / adaptive.steps().size() / 2;
    Couplet fixed = controlled;
    for (int round = 0; round < MOST_FIXED_RUNS; round++) {
      fixed = scenario.set("time.adaptive", "null").set("time.step", step);
      double ratio =
          report(String.format(Locale.ROOT, "fixed at %.4g", step), completed(fixed), exact, peak)
              / goal;
      if (ratio >= 1 && ratio <= 1 + CLOSE) {
        break;
      }
      step *= Math.sqrt((1 + CLOSE / 2) / ratio);
    }
    double adaptiveSeconds = Double.POSITIVE_INFINITY;
    double fixedSeconds = Double.POSITIVE_INFINITY;
    for (int round = 0; round < TIMED_RUNS; round++) {
      adaptiveSeconds = Math.min(adaptiveSeconds, completed(controlled).wallSeconds());
      fixedSeconds = Math.min(fixedSeconds, completed(fixed).wallSeconds());
    }
    System.out.printf(
        Locale.ROOT,
        "Best wall times: adaptive %.2f s over the last fixed step %.2f s = %.2f.%n",
        adaptiveSeconds,
        fixedSeconds,
        adaptiveSeconds / fixedSeconds);
    System.out.printf(
        Locale.ROOT,
        "Steps saved against the smallest step throughout: %.0f %%.%n",
        100 * (1 - attempts(adaptive) * smallestReducedStep(adaptive) / end));
  }

  /** Prints a run's cost, and returns its largest error as a share of the peak. */
  private double report(String name, RunResult run, Waveform exact, double peak) {
    double[] times = run.probe("time");
    double[] values = run.probe(column);
    double error =
        IntStream.range(0, times.length)
            .mapToDouble(i -> Math.abs(values[i] - exact.at(times[i])[0]) / peak)
            .max()
            .orElseThrow();
    System.out.printf(
        Locale.ROOT,
        "%s: %d steps, %d with repeats, error %.3e, %.2f s%n",
        name,
        run.steps().size(),
        attempts(run),
        error,
        run.wallSeconds());
    return error;
  }

  private static int attempts(RunResult run) {
    return run.steps().stream().mapToInt(step -> 1 + step.rejections()).sum();
  }

  /**
   * The paper's measure leaves out the small steps of the start, and those that land on the end.
   */
  private static double smallestReducedStep(RunResult run) {
    List<StepRecord> steps = run.steps();
    return IntStream.range(1, steps.size() - 2)
        .filter(i -> steps.get(i).time() > run.last("time") * START_SHARE)
        .mapToDouble(i -> steps.get(i).dt())
        .min()
        .orElse(steps.get(0).dt());
  }
}
