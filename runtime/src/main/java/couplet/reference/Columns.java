package couplet.reference;

import couplet.history.Series;
import couplet.participant.Expression;
import couplet.participant.InputException;
import couplet.participant.Key;
import couplet.participant.Settings;
import couplet.participant.SettingsAccess;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;

/** The probe histories of a run, for formulas to be read on. */
final class Columns {
  private final double[] times;
  private final SortedMap<String, Expression> columns = new TreeMap<>();

  /** Takes the columns of {@code probes.csv}, {@code time} among them, with at least one row. */
  Columns(Map<String, double[]> histories) {
    times = Objects.requireNonNull(histories.get("time"));
    histories.forEach(
        (name, values) -> columns.put(name, Expression.overTime(new Series(times, values)::at)));
    columns.remove("time");
  }

  /** The time of the last row, which is zero in a steady run. */
  double end() {
    return times[times.length - 1];
  }

  /**
   * The history of the formula that a key holds.
   *
   * @throws InputException if it is no formula of these columns
   */
  Series series(Settings block, Key<String> key) {
    Expression formula = SettingsAccess.formula(block, key, columns);
    if (formula.variesInSpace() || !formula.variesInTime()) {
      throw block.error(
          key,
          key
              + " is \""
              + block.get(key)
              + "\", but it must be a column of probes.csv, or a formula of columns, t and parameters.\nThe columns are: "
              + String.join(", ", columns.keySet())
              + ".");
    }
    return new Series(times, Arrays.stream(times).map(time -> formula.at(0, 0, 0, time)).toArray());
  }
}
