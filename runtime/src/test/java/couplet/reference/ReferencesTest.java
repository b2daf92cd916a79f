package couplet.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import couplet.participant.InputException;
import couplet.participant.Settings;
import couplet.participant.SettingsAccess;
import couplet.run.Comparison;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReferencesTest {
  private static final double[] TIMES =
      IntStream.rangeClosed(0, 1000).mapToDouble(i -> i / 200.0).toArray();
  private static final Map<String, double[]> RUN =
      Map.of(
          "time", TIMES,
          "tip.y", sampled(t -> 1 + 2 * sine(t)),
          // It nearly repeats after half a period. Its peaks are 1 + 0.1 and 1 - 0.1, its troughs
          // -1.00125.
          "drag", sampled(t -> sine(2 * t + 0.25) + 0.1 * sine(t + 0.25)),
          "x", sampled(t -> 3 * t),
          "in-flow", sampled(t -> 7));

  private static double sine(double turns) {
    return StrictMath.sin(2 * Math.PI * turns);
  }

  private static double[] sampled(DoubleUnaryOperator function) {
    return Arrays.stream(TIMES).map(function).toArray();
  }

  private static Comparison compare(String entry) {
    Settings root = Settings.parse("parameters.k = 500\nreference.values = [{ " + entry + " }]");
    root.check(List.of(SettingsAccess.PARAMETERS, References.KEY));
    References references = new References(root.get(References.KEY));
    references.check(List.copyOf(new TreeSet<>(RUN.keySet())));
    return references.compare(RUN, new int[] {2, 4}, new int[] {10, 32}).get(0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          value = x, at = 6, range = [0, 99]     | the run ends at t = 5, before t = 6
          time-of-max = x, range = [7, 8]        | the run ends at t = 5, before t = 7
          max = x, range = [90, 99] }, { value = x, at = 9, range = [0, 1] | the run ends at t = 5, before t = 9
          last = x, range = [90, 99]             | the run ends at t = 5
          last = x, range = [0, 99]              | ''
          max = x, to = 1, range = [90, 99]      | ''
          average = x, range = [0, 99]           | over the whole run, which has no period
          average = drag, range = [-1, 1]        | over the last period
          """)
  void theNoteSaysHowTheEndOfTheRunBearsOnAValue(String entry, String note) {
    assertThat(compare(entry).note()).isEqualTo(note);
  }

  @Test
  void iterationCountsAreColumnsToo() {
    assertThat(compare("last = mean_iterations, range = [0, 9]").measured()).isEqualTo(3);
    assertThat(compare("last = mean_linear_iterations, range = [0, 9]").measured()).isEqualTo(7);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          last = in-flow                           | 7
          last = "k * x - tip.y"                   | 7499
          value = x, at = 1.2345                   | 3.7035
          mean = tip.y                             | 1
          midrange = tip.y                         | 1
          average = "tip.y^2"                      | 3
          average = "tip.y^2", period-of = drag    | 3
          average = x                              | 7.5
          average = x, from = 1.2345, to = 2       | 4.85175
          amplitude = drag                         | 1.050625
          value = "x / t", at = 1                  | 3
          amplitude = "2 * tip.y"                  | 4
          amplitude = drag, period-of = tip.y      | 1.050625
          frequency = tip.y                        | 1
          recurrence = "tip.y - 2", from = 1       | 1
          max = tip.y                              | 3
          min = x, from = 2                        | 6
          time-of-max = tip.y, from = 1, to = 2    | 1.25
          time-of-min = tip.y, to = 1              | 0.75
          delay = "-tip.y", behind = tip.y, to = 1 | 0.5
          harmonic = drag, fundamental = 1, from = 0.3, to = 4.1234 | 0.1
          harmonic = drag, fundamental = 1, order = 2 | 1
          harmonic = drag, fundamental = 1, order = 3 | 0
          gain = drag, behind = tip.y, fundamental = 1 | 0.05
          phase-lag = drag, fundamental = "k / 500" | 4.712389
          phase-lag = tip.y, behind = drag, fundamental = 1 | 1.570796
          """)
  void eachStatisticMeetsItsExactValue(String quantity, double exact) {
    assertThat(compare(quantity + ", expect = 0, absolute = 0").measured())
        .isCloseTo(exact, within(1e-5));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          last = "-x", expect = -15.1, percent = 1                     | true
          last = x, expect = 15.2, percent = 1                         | false
          last = x, expect = 15.2, percent = 1, absolute = 0.1         | true
          last = x, range = [14, 16]                                   | true
          last = x, range = [10, 14], percent = 8                      | true
          last = x, range = [10, 14], percent = 7                      | false
          mean = tip.y, expect = 1.03, percent = 2                     | false
          mean = tip.y, expect = 1.03, percent = 2, of = amplitude     | true
          mean = tip.y, expect = 1.05, percent = 2, of = amplitude     | false
          history = x, expect = "3 * t + 0.1", percent = 1             | true
          history = x, expect = "3 * t + (t == 2)", percent = 1        | false
          history = x, from = 3, expect = "3 * t + (t == 2)", percent = 1 | true
          history = x, expect = "sqrt(t - 1)", absolute = 1e9          | false
          frequency = x, expect = 1, absolute = 1e9                    | false
          mean = x, expect = 1, absolute = 1e9                         | false
          harmonic = x, fundamental = 0.1, expect = 1, absolute = 1e9  | false
          max = x, to = 6, expect = 15, absolute = 1e9                 | false
          value = "x / t", at = 0, expect = 0, absolute = 1e9          | false
          last = "1 / (x - 3)", expect = 0, absolute = 1e9             | false
          """)
  void theVerdictFollowsTheTolerance(String entry, boolean passes) {
    assertThat(compare(entry).passed()).isEqualTo(passes);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          last = "2 * tip.z", expect = 1, percent = 1          | Did you mean "tip.y"?
          mean = x, period-of = darg, expect = 1, percent = 1  | Did you mean "drag"?
          last = k, expect = 1, percent = 1                    | The columns are: drag, in-flow, mean_iterations, mean_linear_iterations, tip.y, x.
          last = "x * y", expect = 1, percent = 1              | must be a column
          expect = 1, percent = 1                              | needs exactly one
          last = x, max = x, expect = 1, percent = 1           | names 2 statistics
          last = x, percent = 1                                | "expect" and "range"
          last = x, expect = 1                                 | no tolerance
          last = x, expect = t, percent = 1                    | only for a "history"
          last = x, range = [2, 1]                             | the lower first
          last = x, from = 1, range = [1, 2]                   | "from" does not go with "last"
          max = x, period-of = drag, range = [1, 2]            | "period-of" does not go with "max"
          value = x, range = [1, 2]                            | needs a time
          max = x, from = 2, to = 1, range = [1, 2]            | must be after
          average = x, to = 1, period-of = drag, range = [1, 2] | or over a window
          last = x, expect = 1, absolute = 1, of = max         | needs a share
          """)
  void aMistakeIsRefusedWithItsLine(String entry, String advice) {
    assertThatThrownBy(() -> compare(entry))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("settings:2: ")
        .hasMessageContaining(advice);
  }
}
