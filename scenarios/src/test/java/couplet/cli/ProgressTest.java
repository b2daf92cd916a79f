package couplet.cli;

import static org.assertj.core.api.Assertions.assertThat;

import couplet.run.RunStart;
import couplet.run.StepRecord;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ProgressTest {
  /** Twelve steps of one second each. */
  private static String follow(boolean interactive) {
    StringWriter text = new StringWriter();
    PrintWriter writer = new PrintWriter(text);
    AtomicLong clock = new AtomicLong();
    try (Progress progress =
        new Progress("flap", new Terminal(writer, writer, interactive), clock::get)) {
      progress.started(new RunStart(new TreeMap<>(Map.of("air", 12000, "flap", 300)), false, 1.2));
      for (int step = 1; step <= 12; step++) {
        clock.addAndGet(1_000_000_000);
        progress.stepped(new StepRecord(step, step * 0.1, 0.1, 3, 0, 1e-7, 1, 0));
      }
    }
    return text.toString();
  }

  @Test
  void aLogGetsALineEveryFewSeconds() {
    assertThat(follow(false).lines())
        .containsExactly(
            "flap: 12,300 unknowns (air 12,000, flap 300), to t = 1.2",
            "step 1 of 12: t = 0.1, iterations 3",
            "step 6 of 12: t = 0.6, iterations 3, 0:00:06 left",
            "step 11 of 12: t = 1.1, iterations 3, 0:00:01 left");
  }

  @Test
  void theTotalHoldsAfterAResumeWithASmallerStep() {
    StringWriter text = new StringWriter();
    PrintWriter writer = new PrintWriter(text);
    AtomicLong clock = new AtomicLong();
    try (Progress progress =
        new Progress("flap", new Terminal(writer, writer, false), clock::get)) {
      progress.started(new RunStart(new TreeMap<>(), false, 2.003));
      progress.resumed(10, 1);
      for (int step = 1; step <= 100; step++) {
        clock.addAndGet(1_000_000_000);
        progress.stepped(new StepRecord(10 + step, 1 + step * 0.01, 0.01, 3, 0, 1e-7, 1, 0));
      }
    }
    assertThat(text.toString().lines().skip(2))
        .hasSize(20)
        .allMatch(line -> line.contains(" of 111:"));
  }

  @Test
  void aTerminalGetsOneLineThatIsRedrawn() {
    String[] lines = follow(true).split("\r?\n");
    assertThat(lines).hasSize(2);
    assertThat(lines[1].substring(lines[1].lastIndexOf('\r'))).contains("100%", "12/12", "t = 1.2");
  }
}
