package couplet.results;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.stream.DoubleStream;

/**
 * The columns of {@code probes.csv} and their histories. Probes are in the order of their names.
 */
public final class ProbeTable {
  private static final List<String> AXES = List.of("x", "y", "z");

  private final List<String> columns;
  private final List<double[]> rows = new ArrayList<>();

  /** Takes its columns from a first reading of each probe. */
  ProbeTable(SortedMap<String, double[]> readings) {
    List<String> names = new ArrayList<>(List.of("time"));
    readings.forEach(
        (probe, values) -> {
          for (int i = 0; i < values.length; i++) {
            names.add(
                values.length == 1
                    ? probe
                    : probe
                        + "."
                        + (values.length <= AXES.size() ? AXES.get(i) : String.valueOf(i)));
          }
        });
    columns = List.copyOf(names);
  }

  /** The columns that probes with these readings have. */
  public static List<String> columnsOf(SortedMap<String, double[]> readings) {
    return new ProbeTable(readings).columns();
  }

  List<String> columns() {
    return columns;
  }

  /** Adds a row and returns it. */
  double[] add(double time, SortedMap<String, double[]> readings) {
    double[] row =
        DoubleStream.concat(
                DoubleStream.of(time), readings.values().stream().flatMapToDouble(Arrays::stream))
            .toArray();
    if (row.length != columns.size()) {
      throw new IllegalStateException("a probe changed its number of values during the run");
    }
    rows.add(row);
    return row;
  }

  /** Adds a row of an earlier part of the run. */
  void add(double[] row) {
    rows.add(row);
  }

  int size() {
    return rows.size();
  }

  /** Keeps only the first rows. */
  void trim(int size) {
    rows.subList(size, rows.size()).clear();
  }

  /** By column, in their order. */
  Map<String, double[]> histories() {
    Map<String, double[]> histories = new LinkedHashMap<>();
    for (int i = 0; i < columns.size(); i++) {
      int column = i;
      histories.put(columns.get(i), rows.stream().mapToDouble(row -> row[column]).toArray());
    }
    return Collections.unmodifiableMap(histories);
  }
}
