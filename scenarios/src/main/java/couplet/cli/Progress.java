package couplet.cli;

import static couplet.text.Digits.brief;

import couplet.participant.Warning;
import couplet.run.RunListener;
import couplet.run.RunStart;
import couplet.run.StepRecord;
import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** Shows how far a run has come: as a bar on a terminal, and otherwise as a line now and then. */
final class Progress implements RunListener, AutoCloseable {
  private static final Duration LINE_INTERVAL = Duration.ofSeconds(5);
  private static final int REDRAW_MILLISECONDS = 200;
  private static final int BAR_WIDTH = 79;
  private static final int UNKNOWN_LENGTH = -1;

  /** A remainder below this share of a step is round-off. */
  private static final double SLIVER = 1e-6;

  private final String name;
  private final Terminal terminal;
  private final LongSupplier nanoseconds;
  private final AtomicBoolean barOnLine = new AtomicBoolean();
  private double end;
  private int resumedAt;
  private double resumedTime;
  private long startedAt;
  private long printedAt;
  private @Nullable ProgressBar bar;

  Progress(String name, Terminal terminal, LongSupplier nanoseconds) {
    this.name = name;
    this.terminal = terminal;
    this.nanoseconds = nanoseconds;
  }

  @Override
  public synchronized void started(RunStart start) {
    end = start.end();
    startedAt = nanoseconds.getAsLong();
    printedAt = startedAt;
    String shares =
        start.unknowns().entrySet().stream()
            .map(share -> String.format(Locale.ROOT, "%s %,d", share.getKey(), share.getValue()))
            .collect(Collectors.joining(", "));
    String span =
        end == 0 ? "steady" : (start.steady() ? "steady, continued " : "") + "to t = " + brief(end);
    print("%s: %,d unknowns (%s), %s", name, start.totalUnknowns(), shares, span);
    if (terminal.interactive() && end > 0) {
      bar =
          ProgressBar.builder()
              .setInitialMax(UNKNOWN_LENGTH)
              .setStyle(ProgressBarStyle.ASCII)
              .setUpdateIntervalMillis(REDRAW_MILLISECONDS)
              .continuousUpdate()
              .setConsumer(new DelegatingProgressBarConsumer(this::redraw, BAR_WIDTH))
              .build();
    }
  }

  @Override
  public synchronized void resumed(int step, double time) {
    resumedAt = step;
    resumedTime = time;
    startedAt = nanoseconds.getAsLong();
    if (bar != null && bar.getCurrent() > step) {
      bar.stepTo(step);
    }
    endBarLine();
    print("resumed after step %d, at t = %s", step, brief(time));
  }

  @Override
  public synchronized void noticed(String notice) {
    endBarLine();
    terminal.err().println(notice);
  }

  @Override
  public void warned(Warning warning) {
    noticed(warning.toString());
  }

  @Override
  public synchronized void iterated(int iteration, double residual) {
    if (terminal.interactive() || lineIsDue(iteration)) {
      print("iteration %d: residual %.2e", iteration, residual);
    }
  }

  @Override
  public synchronized void stepped(StepRecord step) {
    if (step.dt() == 0) {
      return;
    }
    // Steps that vary are taken to go on at the larger of their last size and their mean one. Those
    // before a resume may have had another setting.
    double mean = (step.time() - resumedTime) / (step.step() - resumedAt);
    long stepsLeft = (long) Math.ceil((end - step.time()) / Math.max(step.dt(), mean) - SLIVER);
    if (bar != null) {
      bar.maxHint(step.step() + stepsLeft).stepTo(step.step());
      bar.setExtraMessage(String.format(Locale.ROOT, "t = %-9s", brief(step.time())));
    } else if (lineIsDue(step.step() - resumedAt)) {
      Duration left =
          Duration.ofNanos(printedAt - startedAt)
              .dividedBy(step.step() - resumedAt)
              .multipliedBy(stepsLeft);
      // The first step pays for compiling and factoring, so it says little about the others.
      String forecast =
          step.step() == resumedAt + 1
              ? ""
              : String.format(
                  Locale.ROOT,
                  ", %d:%02d:%02d left",
                  left.toHours(),
                  left.toMinutesPart(),
                  left.toSecondsPart());
      print(
          "step %d of %d: t = %s, iterations %d%s",
          step.step(), step.step() + stepsLeft, brief(step.time()), step.iterations(), forecast);
    }
  }

  @Override
  public synchronized void close() {
    if (bar != null) {
      bar.close();
      terminal.out().println();
    }
  }

  private boolean lineIsDue(int count) {
    long now = nanoseconds.getAsLong();
    boolean due = count == 1 || now - printedAt >= LINE_INTERVAL.toNanos();
    if (due) {
      printedAt = now;
    }
    return due;
  }

  /** Keeps a message off the line of the bar, which is then drawn anew below it. */
  private void endBarLine() {
    if (barOnLine.getAndSet(false)) {
      terminal.out().println();
    }
  }

  private void redraw(String line) {
    barOnLine.set(true);
    terminal.out().print("\r" + line);
    terminal.out().flush();
  }

  private void print(String format, Object... values) {
    terminal.out().println(String.format(Locale.ROOT, format, values));
  }
}
