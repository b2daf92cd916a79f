package couplet.coupling.scheme;

import couplet.participant.Step;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Says why the iterations of a step have not converged, and which settings may help. */
final class Diagnosis {
  /** A port that does not gain this factor in the last third of the iterations has stalled. */
  private static final double PROGRESS = 0.9;

  /** A motion below this share of its port's value has too few digits for the usual tolerance. */
  private static final double FAINT = 1e-10;

  private static final double DIVERGENCE = 10;
  private static final int FEWEST_FOR_A_TREND = 6;

  private final ResidualHistory history;
  private final CouplingPlan plan;
  private final Step step;
  private final List<PortChange> last;
  private final List<PortChange> guessed;

  Diagnosis(ResidualHistory history, CouplingPlan plan, Step step) {
    this.history = history;
    this.plan = plan;
    this.step = step;
    last = history.iterations().get(history.count() - 1);
    guessed = last.stream().filter(PortChange::lagged).toList();
  }

  Move.Reject rejection() {
    if (history.converged()) {
      PortChange worst =
          guessed.stream()
              .filter(port -> port.change() > port.detail().noise())
              .max(Comparator.comparingDouble(port -> port.change() / port.detail().motion()))
              .orElseThrow();
      return new Move.Reject(
          String.format(
              Locale.ROOT,
              "The coupling has not converged: after %d iterations %s still changes by %.2e of its motion in this short step. %s",
              history.count(),
              worst.port(),
              worst.change() / worst.detail().motion(),
              plan.remedies().forSlowness(false)),
          true);
    }
    // A lagged port shows the trend best: the others change little whenever the guess does.
    Measure.Reading worst =
        history
            .decisive(guessed)
            .filter(reading -> !reading.passes())
            .or(() -> history.decisive(last))
            .orElseThrow();
    String facts =
        String.format(
            Locale.ROOT,
            ": after %d iterations %s, and %s is %.2e. ",
            history.count(),
            worst.describe(),
            plan.convergence().limitName(),
            worst.measure().limit());
    if (last.stream().anyMatch(Diagnosis::movesInItsLastDigits)) {
      return new Move.Reject(
          "The coupling has stalled"
              + facts
              + "The step is so short that the motion lies in the last digits of the values, whose round-off it magnifies. Take longer steps.",
          true);
    }
    return byTrend(worst, facts);
  }

  private static boolean movesInItsLastDigits(PortChange port) {
    double faint = FAINT * port.value();
    return port.detail().motion() > 0 && port.detail().motion() < faint && port.change() < faint;
  }

  private Move.Reject byTrend(Measure.Reading worst, String facts) {
    // Absolute changes, since a relative one also falls while the value runs away.
    double[] changes =
        history.iterations().stream()
            .flatMap(List::stream)
            .filter(change -> change.port().equals(worst.port().port()))
            .mapToDouble(PortChange::change)
            .toArray();
    int recent = changes.length - Math.max(1, changes.length / 3);
    double before = Arrays.stream(changes, 0, recent).min().orElse(Double.NaN);
    double since = Arrays.stream(changes, recent, changes.length).min().orElseThrow();
    if (changes.length < FEWEST_FOR_A_TREND || since < PROGRESS * before) {
      return new Move.Reject(
          "The coupling has not converged"
              + facts
              + plan.remedies().forSlowness(step.end() > step.start()),
          false);
    }
    if (since > DIVERGENCE * changes[0]
        && IntStream.range(recent, changes.length).allMatch(i -> changes[i] > changes[i - 1])) {
      // Relaxation diverges on an added mass, which weighs more in a shorter step.
      return new Move.Reject(
          "The coupling diverges" + facts + plan.remedies().forDivergence(),
          !plan.remedies().learns());
    }
    boolean closeBy =
        worst.port().change() <= plan.convergence().tolerance() * 1e3 * worst.port().value();
    return new Move.Reject(
        "The coupling has stalled" + facts + plan.remedies().forStall(), closeBy);
  }
}
