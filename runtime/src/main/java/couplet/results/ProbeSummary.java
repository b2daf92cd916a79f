package couplet.results;

import com.google.gson.JsonObject;
import couplet.history.Period;
import couplet.history.Series;
import couplet.history.Swing;
import couplet.reference.References;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** The part of {@code summary.json} that holds the statistics of each probe. */
final class ProbeSummary {
  private ProbeSummary() {}

  /** A column's last period is the one that its reference values use, so that the two agree. */
  static JsonObject of(Map<String, double[]> histories, References references) {
    JsonObject json = new JsonObject();
    double[] times = histories.getOrDefault("time", new double[0]);
    if (times.length == 0) {
      return json;
    }
    Map<String, Double> periods = references.lastPeriods(histories);
    histories.forEach(
        (column, history) -> {
          // JSON has no NaN.
          if (!column.equals("time") && Arrays.stream(history).allMatch(Double::isFinite)) {
            JsonObject statistics = new JsonObject();
            statistics.addProperty("last", history[history.length - 1]);
            statistics.addProperty("min", Arrays.stream(history).min().orElseThrow());
            statistics.addProperty("max", Arrays.stream(history).max().orElseThrow());
            if (history.length > 1) {
              addSwing(
                  new Series(times, history), Optional.ofNullable(periods.get(column)), statistics);
            }
            json.add(column, statistics);
          }
        });
    return json;
  }

  private static void addSwing(Series series, Optional<Double> given, JsonObject statistics) {
    OptionalDouble beat = Period.of(series);
    Optional<Double> period =
        given.or(() -> beat.stream().mapToObj(one -> Period.whole(series, one)).findFirst());
    Swing swing =
        period
            .map(length -> Swing.overLastPeriod(series, length))
            .orElseGet(() -> Swing.overLastQuarter(series));
    statistics.addProperty("run_average", series.average(series.start(), series.end()));
    statistics.addProperty("average", swing.average());
    statistics.addProperty("midrange", swing.midrange());
    statistics.addProperty("mean", swing.midrange());
    statistics.addProperty("amplitude", swing.amplitude());
    period.ifPresent(length -> statistics.addProperty("period", length));
    beat.ifPresent(length -> statistics.addProperty("frequency", Period.frequency(series, length)));
  }
}
