package couplet.bench;

import couplet.Couplet;
import couplet.run.RunListener;
import couplet.run.RunStart;
import couplet.run.StepRecord;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs a scenario for a benchmark in another JVM, and prints lines "NAME NUMBER". */
final class ReportingRun implements Callable<Integer>, RunListener {
  @Parameters private Path scenario = Path.of("");

  @Option(names = "--set")
  private Map<String, String> overrides = new LinkedHashMap<>();

  @Option(names = "--resize", description = "Overrides that the rehearsal goes without.")
  private Map<String, String> sizes = new LinkedHashMap<>();

  @Option(names = "--rehearse-until", description = "The end of a first run, which warms the JIT.")
  private double rehearsalEnd;

  @Option(names = "--weigh-at", description = "The step after which the heap is measured.")
  private int weighedStep;

  @Option(names = "--threads")
  private int threads = 1;

  @Option(names = "--out")
  private Path out = Path.of("");

  private long baseline;

  /** This program in a fresh JVM, with this one's class path and the launcher's options. */
  static ProcessBuilder process(List<String> arguments) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:+UseParallelGC", "-XX:GCTimeRatio=9", "-XX:MaxRAMPercentage=75"));
    command.add("--add-modules=jdk.incubator.vector");
    command.add("--add-exports=java.base/jdk.internal.module=ALL-UNNAMED");
    command.addAll(
        List.of("-cp", System.getProperty("java.class.path"), ReportingRun.class.getName()));
    command.addAll(arguments);
    return new ProcessBuilder(command).redirectError(Redirect.INHERIT);
  }

  public static void main(String[] arguments) {
    System.exit(new CommandLine(new ReportingRun()).execute(arguments));
  }

  @Override
  public Integer call() throws IOException {
    // Not after the rehearsal, whose state stays reachable for a while.
    baseline = liveBytes();
    Couplet run = with(Couplet.scenario(scenario).threads(threads), overrides);
    if (rehearsalEnd > 0) {
      Timing.completed(run.set("time.end", rehearsalEnd));
    }
    Timing.completed(with(run, sizes).out(out).listener(this));
    Path status = Path.of("/proc/self/status");
    if (Files.exists(status)) {
      Files.readAllLines(status).stream()
          .filter(line -> line.startsWith("VmHWM"))
          .forEach(
              line ->
                  System.out.println(
                      "resident " + 1024 * Long.parseLong(line.replaceAll("\\D", ""))));
    }
    return 0;
  }

  @Override
  public void started(RunStart start) {
    System.out.println("unknowns " + start.totalUnknowns());
  }

  @Override
  public void stepped(StepRecord step) {
    System.out.println("iterations " + step.iterations());
    System.out.println("linear " + step.linearIterations());
    System.out.println("seconds " + step.seconds());
    if (step.step() == weighedStep) {
      System.out.println("heap " + (liveBytes() - baseline));
    }
  }

  private static Couplet with(Couplet plain, Map<String, String> settings) {
    Couplet run = plain;
    for (Map.Entry<String, String> setting : settings.entrySet()) {
      run = run.set(setting.getKey(), setting.getValue());
    }
    return run;
  }

  /** What a full collection leaves, without what the solvers have allocated since. */
  private static long liveBytes() {
    ManagementFactory.getMemoryMXBean().gc();
    return ManagementFactory.getMemoryPoolMXBeans().stream()
        .filter(pool -> pool.getType() == MemoryType.HEAP)
        .mapToLong(pool -> Objects.requireNonNull(pool.getCollectionUsage()).getUsed())
        .sum();
  }
}
