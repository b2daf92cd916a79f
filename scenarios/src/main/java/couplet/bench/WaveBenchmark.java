package couplet.bench;

import com.sun.management.ThreadMXBean;
import couplet.acoustics.wave.BareKernel;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;

/** Times the wave's 2D second-order kernel beside the same loop in C, in alternate turns. */
public final class WaveBenchmark {
  private static final String SOURCE = "benchmarks/wave/kernel.c";
  private static final int[] SIDES = {101, 401, 3001};
  private static final double UPDATES_IN_A_TURN = 5e7;
  private static final int WARMING_TURNS = 4;
  private static final int TURNS = 10;
  private static final double LEAST_SHARE = 0.5;

  /** The C compiler fuses multiplications with additions, so the results differ by round-off. */
  private static final double AGREEMENT = 1e-8;

  private final ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
  private final int side;
  private final int steps;
  private final BareKernel kernel;

  private record Turn(double seconds, long bytes) {}

  private WaveBenchmark(int side) {
    this.side = side;
    steps = (int) Math.ceil(UPDATES_IN_A_TURN / side / side);
    kernel = new BareKernel(side, 0.5);
    Arrays.setAll(kernel.pressure(), node -> node % 17 - 8);
  }

  /**
   * Prints a table, and exits with 1 if the kernel allocates or has less than half of C's speed.
   * Run it in the project's root, with gcc on the path.
   */
  public static void main(String[] arguments) throws IOException {
    boolean met = true;
    try (TemporaryFolder folder = TemporaryFolder.create()) {
      Path program = folder.resolve("kernel");
      Process compiler =
          new ProcessBuilder("gcc", "-O3", "-march=native", "-o", program.toString(), SOURCE)
              .inheritIO()
              .start();
      if (compiler.onExit().join().exitValue() != 0) {
        throw new IOException(
            "gcc could not compile " + SOURCE + ". Run this in the project's root.");
      }
      System.out.println(
          "| Nodes | Couplet | C | Share of C's speed | Allocated |\n|---|--:|--:|--:|--:|");
      for (int side : SIDES) {
        met &= new WaveBenchmark(side).report(program);
      }
    }
    System.exit(met ? 0 : 1);
  }

  private boolean report(Path program) throws IOException {
    Process peer =
        new ProcessBuilder(program.toString(), Integer.toString(side), Integer.toString(steps))
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    double ours = Double.POSITIVE_INFINITY;
    double theirs = Double.POSITIVE_INFINITY;
    long bytes = 0;
    try (Writer orders = peer.outputWriter(StandardCharsets.UTF_8);
        BufferedReader answers = peer.inputReader(StandardCharsets.UTF_8)) {
      for (int round = -WARMING_TURNS; round < TURNS; round++) {
        Turn turn = turn();
        double seconds = peerTurn(orders, answers);
        if (round >= 0) {
          ours = Math.min(ours, turn.seconds());
          theirs = Math.min(theirs, seconds);
          bytes += turn.bytes();
        }
      }
    }
    double scale = 1e9 / steps / side / side;
    System.out.printf(
        Locale.ROOT,
        "| %d x %d | %.2f ns | %.2f ns | %.2f | %d bytes |%n",
        side,
        side,
        scale * ours,
        scale * theirs,
        theirs / ours,
        bytes);
    return bytes == 0 && theirs >= LEAST_SHARE * ours;
  }

  private Turn turn() {
    long start = thread.getCurrentThreadCpuTime();
    long before = thread.getCurrentThreadAllocatedBytes();
    kernel.advance(steps);
    long bytes = thread.getCurrentThreadAllocatedBytes() - before;
    return new Turn(1e-9 * (double) (thread.getCurrentThreadCpuTime() - start), bytes);
  }

  /** The seconds that C takes to catch up. It must then have the same field. */
  private double peerTurn(Writer orders, BufferedReader answers) throws IOException {
    orders.write('\n');
    orders.flush();
    String answer = answers.readLine();
    if (answer == null) {
      throw new IOException("the C kernel ended early");
    }
    String[] figures = answer.split(" ", -1);
    double sum = 0;
    for (double pressure : kernel.pressure()) {
      sum += pressure * pressure;
    }
    if (!(Math.abs(Double.parseDouble(figures[1]) - sum) <= AGREEMENT * sum)) {
      throw new IllegalStateException("the kernels disagree: " + sum + " against " + figures[1]);
    }
    return Double.parseDouble(figures[0]);
  }
}
