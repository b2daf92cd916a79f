package couplet.bench;

import couplet.Couplet;
import couplet.results.RunResult;
import java.util.List;
import java.util.Locale;

/** Times one implicit coupling iteration, without acceleration, between two idle participants. */
public final class IterationBenchmark {
  private static final int ITERATIONS = 50;

  private static final String SCENARIO =
      """
      participants { a.type = idle, b.type = idle }
      interfaces {
        there { type = exchange, from { participant = a, field = data }, to { participant = b, field = data } }
        back { type = exchange, from { participant = b, field = data }, to { participant = a, field = data } }
      }
      coupling.accelerator.type = none
      time.step = 1
      output.fields-every = 0
      """;

  private IterationBenchmark() {}

  /** Prints a row for each scheme and size. */
  public static void main(String[] arguments) {
    System.out.println("| Scheme | 3-vectors | Median, us | Best step, us |\n|---|---|---|---|");
    for (String scheme : List.of("implicit-serial", "implicit-parallel")) {
      measure(scheme, 3, 2000);
      measure(scheme, 10_000, 150);
    }
  }

  /**
   * The first half of the steps warms the JVM up. A step's time includes its prediction and commit.
   */
  private static void measure(String scheme, int vertices, int steps) {
    RunResult result =
        Couplet.text(SCENARIO)
            .type(new IdleParticipant.Type(vertices, ITERATIONS))
            .set("coupling.scheme", scheme)
            .set("time.end", steps)
            .run();
    if (result.status() != RunResult.Status.COMPLETED) {
      throw new IllegalStateException(result.message());
    }
    double[] micros =
        result.steps().stream()
            .skip(steps / 2)
            .mapToDouble(step -> 1e6 * step.seconds() / step.iterations())
            .sorted()
            .toArray();
    System.out.printf(
        Locale.ROOT,
        "| `%s` | %d | %.1f | %.1f |%n",
        scheme,
        vertices,
        micros[micros.length / 2],
        micros[0]);
  }
}
