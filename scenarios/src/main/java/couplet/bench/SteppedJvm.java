package couplet.bench;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;

/**
 * A {@link ReportingRun} in a fresh JVM. It is suspended between its turns, so that two runs can
 * take the same steps alternately and meet the same load on the machine.
 */
final class SteppedJvm implements AutoCloseable {
  /** The cost of some steps, with the processor time of all the JVM's threads. */
  record Cost(int steps, long iterations, double wallSeconds, double cpuSeconds) {
    static final Cost NONE = new Cost(0, 0, 0, 0);

    Cost plus(Cost other) {
      return new Cost(
          steps + other.steps,
          iterations + other.iterations,
          wallSeconds + other.wallSeconds,
          cpuSeconds + other.cpuSeconds);
    }
  }

  private final Process process;
  private final BufferedReader lines;
  private final long unknowns;

  /** Starts the run, and suspends it at its first step. */
  SteppedJvm(List<String> arguments) throws IOException, InterruptedException {
    process = ReportingRun.process(arguments).start();
    // A suspended process would outlive Ctrl-C.
    Runtime.getRuntime().addShutdownHook(new Thread(process::destroyForcibly));
    lines = process.inputReader(StandardCharsets.UTF_8);
    unknowns = read("unknowns");
    signal("STOP");
  }

  long unknowns() {
    return unknowns;
  }

  /** Lets the run take some steps. */
  Cost advance(int steps) throws IOException, InterruptedException {
    double cpuBefore = cpuSeconds();
    signal("CONT");
    long resumed = System.nanoTime();
    long iterations = 0;
    for (int step = 0; step < steps; step++) {
      iterations += read("iterations");
    }
    signal("STOP");
    return new Cost(
        steps, iterations, (System.nanoTime() - resumed) / 1e9, cpuSeconds() - cpuBefore);
  }

  /** The live bytes of the run, once it has reached the step at which it weighs itself. */
  long heapBytes() throws IOException, InterruptedException {
    signal("CONT");
    long bytes = read("heap");
    signal("STOP");
    return bytes;
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }

  private double cpuSeconds() {
    return process.info().totalCpuDuration().orElseThrow().toNanos() / 1e9;
  }

  private long read(String name) throws IOException {
    for (String line = lines.readLine(); line != null; line = lines.readLine()) {
      if (line.startsWith(name + " ")) {
        return Long.parseLong(line.substring(name.length() + 1));
      }
    }
    throw new IOException("A run ended before it was measured.");
  }

  private void signal(String name) throws IOException, InterruptedException {
    String command = "kill -s " + name + " " + process.pid();
    if (!process.isAlive() || new ProcessBuilder("sh", "-c", command).start().waitFor() != 0) {
      throw new IOException("A run ended before it was measured.");
    }
  }
}
