package couplet.bench;

import static couplet.bench.Timing.median;

import couplet.cluster.Endpoint;
import couplet.cluster.Joining;
import couplet.cluster.Listening;
import couplet.cluster.Node;
import couplet.cluster.Security;
import couplet.cluster.Spawner;
import couplet.spawn.SameJvm;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * Times one implicit coupling iteration between two processes that do no work, in turns with
 * another coupler. The one argument, if any, is a program that does the same with that coupler: it
 * is given the number of vertices, and prints its median in microseconds.
 */
public final class ClusterBenchmark {
  private static final int TURNS = 3;
  private static final Duration PATIENCE = Duration.ofMinutes(1);

  private ClusterBenchmark() {}

  /** Prints a row for each size, with the medians of the turns. */
  public static void main(String[] arguments) throws IOException, InterruptedException {
    System.out.println("| 3-vectors | Couplet, us | Peer, us | Ratio |\n|---|---|---|---|");
    for (int vertices : new int[] {3, 10_000}) {
      double[] ours = new double[TURNS];
      double[] theirs = new double[TURNS];
      for (int turn = 0; turn < TURNS; turn++) {
        Listening listening =
            new Listening(
                Endpoint.loopback(),
                0,
                Security.none(),
                PATIENCE,
                Optional.of(new IdleNode(vertices)));
        ours[turn] =
            median(
                IterationBenchmark.microseconds(
                    IterationBenchmark.idleRun("implicit-serial", vertices)
                        .set("participants.b.node", "other")
                        .listen(listening)));
        theirs[turn] = arguments.length == 0 ? Double.NaN : peer(arguments[0], vertices);
      }
      System.out.printf(
          Locale.ROOT,
          "| %d | %.0f | %.0f | %.2f |%n",
          vertices,
          median(ours),
          median(theirs),
          median(ours) / median(theirs));
    }
  }

  private static double peer(String program, int vertices)
      throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(program, Integer.toString(vertices))
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.waitFor() != 0) {
      throw new IOException(program + " has failed: " + printed);
    }
    return Double.parseDouble(printed.strip());
  }

  /** A node that knows the idle participant. */
  public static final class IdleNode implements Spawner {
    private final int vertices;
    private final List<Process> processes = new ArrayList<>();

    IdleNode(int vertices) {
      this.vertices = vertices;
    }

    /** Takes the node's name, the launcher's address and the number of vertices. */
    public static void main(String[] arguments) throws InterruptedException {
      Node.run(
          new Joining(
              Endpoint.parse(arguments[1]),
              arguments[0],
              Optional.empty(),
              Security.none(),
              PATIENCE,
              false,
              1),
          List.of(IterationBenchmark.idleType(Integer.parseInt(arguments[2]))),
          line -> {});
    }

    @Override
    public synchronized void start(String name, Endpoint launcher) {
      List<String> arguments = List.of(name, launcher.toString(), Integer.toString(vertices));
      try {
        processes.add(SameJvm.with(IdleNode.class, arguments).inheritIO().start());
      } catch (IOException failure) {
        throw new UncheckedIOException(failure);
      }
    }

    @Override
    public Optional<String> ended(String name) {
      return Optional.empty();
    }

    @Override
    public synchronized void close() {
      processes.forEach(process -> process.destroyForcibly().onExit().join());
    }
  }
}
