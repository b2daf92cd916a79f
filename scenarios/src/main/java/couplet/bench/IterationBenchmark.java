package couplet.bench;

import couplet.Couplet;
import couplet.participant.ParticipantType;
import couplet.run.RunResult;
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
      measure(scheme, 3);
      measure(scheme, 10_000);
    }
  }

  static ParticipantType idleType(int vertices) {
    return new IdleParticipant.Type(vertices, ITERATIONS);
  }

  static Couplet idleRun(String scheme, int vertices) {
    return Couplet.text(SCENARIO)
        .type(idleType(vertices))
        .set("coupling.scheme", scheme)
        .set("time.end", vertices < 1000 ? 2000 : 150);
  }

  /**
   * Each step's time per iteration, its prediction and commit included, sorted. The first half of
   * the steps only warms the JVM up.
   */
  static double[] microseconds(Couplet run) {
    RunResult result = Timing.completed(run);
    return result.steps().stream()
        .skip(result.steps().size() / 2)
        .mapToDouble(step -> 1e6 * step.seconds() / step.iterations())
        .sorted()
        .toArray();
  }

  private static void measure(String scheme, int vertices) {
    double[] micros = microseconds(idleRun(scheme, vertices));
    System.out.printf(
        Locale.ROOT,
        "| `%s` | %d | %.1f | %.1f |%n",
        scheme,
        vertices,
        Timing.median(micros),
        micros[0]);
  }
}
