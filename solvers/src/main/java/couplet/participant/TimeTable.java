package couplet.participant;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** A column of a CSV file over its first column, the time: linear, and held beyond the ends. */
final class TimeTable {
  private static final Key<InputFile> TABLE =
      Key.file("table").doc("A CSV file whose first column is the time.").required();
  private static final Key<String> COLUMN =
      Key.text("column").doc("The column's heading, if the file has more than two.");
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

  /** Such as "t", "Time (s)" or "time_s". A capital T is more often a temperature. */
  private static final Pattern TIME = Pattern.compile("(t|(?i:time))([\\W_].*)?");

  private static final CSVFormat FORMAT =
      CSVFormat.DEFAULT.builder().setCommentMarker('#').setIgnoreSurroundingSpaces(true).get();

  private record Row(String origin, List<String> cells) {
    double number(int column) {
      String cell = cells.get(column);
      if (!isNumber(cell)) {
        throw error("column " + (column + 1) + " is \"" + cell + "\", but it must be a number.");
      }
      return Double.parseDouble(cell);
    }

    InputException error(String message) {
      return new InputException(origin + ": " + message);
    }
  }

  private final double[] times;
  private final double[] values;

  private TimeTable(List<Row> rows, int width, int column) {
    times = new double[rows.size()];
    values = new double[rows.size()];
    for (int i = 0; i < times.length; i++) {
      Row row = rows.get(i);
      if (row.cells().size() != width) {
        throw row.error(
            "this row has " + row.cells().size() + " columns, but the first has " + width + ".");
      }
      times[i] = row.number(0);
      values[i] = row.number(column);
      if (i > 0 && times[i] <= times[i - 1]) {
        throw row.error(
            "the time "
                + row.cells().get(0)
                + " follows "
                + rows.get(i - 1).cells().get(0)
                + ", but the times must rise from row to row.");
      }
    }
  }

  static Expression read(Settings settings) {
    settings.check(List.of(TABLE, COLUMN));
    InputFile file = settings.get(TABLE);
    List<Row> rows = rows(file);
    // A row with any number in it is data, so that a spoilt first time is reported, not skipped.
    boolean headed = !rows.isEmpty() && rows.get(0).cells().stream().noneMatch(TimeTable::isNumber);
    List<Row> data = headed ? rows.subList(1, rows.size()) : rows;
    if (data.isEmpty()) {
      throw settings.error(TABLE, "the table " + file.name() + " has no rows of numbers.");
    }
    List<String> first = rows.get(0).cells();
    if (first.size() < 2) {
      throw rows.get(0)
          .error("a table needs a time and a value in each row, with a comma between.");
    }
    if (headed && !isTime(first.get(0)) && first.stream().anyMatch(TimeTable::isTime)) {
      throw rows.get(0)
          .error(
              "the first column is \""
                  + first.get(0)
                  + "\", but it must be the time. Move the time column to the front.");
    }
    TimeTable table = new TimeTable(data, first.size(), column(settings, file, first, headed));
    return new Expression((x, y, z, t) -> table.at(t), false, true);
  }

  private static int column(Settings settings, InputFile file, List<String> first, boolean headed) {
    if (!settings.has(COLUMN) && first.size() == 2) {
      return 1;
    }
    if (!headed) {
      throw settings.error(
          "the table " + file.name() + " needs a first row of headings, to choose a column by.");
    }
    List<String> headings = first.subList(1, first.size());
    String choices = "Its columns of values are: " + String.join(", ", headings) + ".";
    if (!settings.has(COLUMN)) {
      throw settings.error(
          "the table "
              + file.name()
              + " has several columns. Choose one with \"column\".\n"
              + choices);
    }
    String name = settings.get(COLUMN);
    if (!headings.contains(name)) {
      throw settings.error(
          COLUMN,
          "the table "
              + file.name()
              + " has no column \""
              + name
              + "\".\n"
              + Spelling.hint(name, headings)
              + choices);
    }
    return headings.indexOf(name) + 1;
  }

  private static List<Row> rows(InputFile file) {
    List<Row> rows = new ArrayList<>();
    try (CSVParser parser = CSVParser.parse(TextDecoder.decode(file.bytes()), FORMAT)) {
      for (CSVRecord row : parser) {
        if (!row.stream().allMatch(String::isBlank)) {
          rows.add(new Row(file.name() + ":" + parser.getCurrentLineNumber(), row.toList()));
        }
      }
    } catch (IOException | UncheckedIOException mistake) {
      throw new InputException(
          file.name() + ": this is not a CSV file. Check that its quotes come in pairs.", mistake);
    }
    return rows;
  }

  private static boolean isTime(String heading) {
    return TIME.matcher(heading).matches();
  }

  private static boolean isNumber(String cell) {
    return NUMBER.matcher(cell).matches() && Double.isFinite(Double.parseDouble(cell));
  }

  private double at(double time) {
    int found = Arrays.binarySearch(times, time);
    if (found >= 0) {
      return values[found];
    }
    int after = -found - 1;
    if (after == 0 || after == times.length) {
      return values[Math.max(after - 1, 0)];
    }
    double fraction = (time - times[after - 1]) / (times[after] - times[after - 1]);
    return values[after - 1] + fraction * (values[after] - values[after - 1]);
  }
}
