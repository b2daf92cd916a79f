package couplet.participant;

import couplet.text.Spelling;
import couplet.text.TextDecoder;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Reads a column of a CSV file over its column of times. */
final class TimeTable {
  static final Key<InputFile> TABLE =
      Key.file("table").doc("A CSV file with a column of times.").required();
  private static final Key<String> COLUMN =
      Key.text("column").doc("The column's heading, if several columns hold values.");
  private static final Key<String> ENCODING =
      Key.text("encoding")
          .orElse("windows-1252")
          .doc("The code page of a file that is not Unicode.");
  static final List<Key<?>> KEYS =
      List.of(
          TABLE,
          COLUMN,
          TimeSeries.PERIOD,
          TimeColumn.NAME,
          TimeColumn.UNIT,
          TimeColumn.ORIGIN,
          TableNumbers.DECIMAL,
          ENCODING);

  private double[] times = new double[16];
  private double[] values = new double[16];
  private int size;
  private String lastTime = "";

  private TimeTable() {}

  static Expression read(Settings settings) {
    settings.check(KEYS);
    InputFile file = settings.get(TABLE);
    TableRows rows = new TableRows(file.name(), text(settings, file));
    TableHead head = new TableHead();
    TableNumbers numbers = new TableNumbers(settings.find(TableNumbers.DECIMAL), rows.separator());
    BitSet withDigits = new BitSet();
    rows.forEach(
        row -> {
          head.observe(row);
          if (row.isData()) {
            row.cells().forEach(numbers::observe);
            row.markDigits(withDigits);
          }
        });
    TableRow start =
        head.firstData()
            .orElseThrow(
                () ->
                    settings.error(TABLE, "the table " + file.name() + " has no rows of numbers."));
    Optional<TableRow> headings = head.headings(start, settings.find(COLUMN));
    int width = headings.orElse(start).cells().size();
    if (width < 2) {
      throw start.error(
          "a table needs a time and a value in each row, with a comma, semicolon, tab or space between.");
    }
    TimeColumn timeColumn =
        timeColumn(settings, head, start, headings, column -> rises(rows, start, column, numbers));
    int time = timeColumn.index();
    int[] candidates =
        IntStream.range(0, width)
            .filter(i -> i != time && (width == 2 || withDigits.get(i)))
            .toArray();
    int column =
        !settings.has(COLUMN) && candidates.length == 1
            ? candidates[0]
            : column(settings, file, headings, time);
    TimeTable table = new TimeTable();
    rows.forEach(
        row -> {
          if (!row.comment() && row.line() >= start.line()) {
            table.add(fitted(row, width, rows.separator()), time, column, numbers);
          }
        });
    double[] seconds =
        timeColumn.seconds(
            settings,
            file.name(),
            head.remarkedUnit(start, headings),
            Arrays.copyOf(table.times, table.size));
    return Expression.of(
        TimeSeries.of(settings, file.name(), seconds, Arrays.copyOf(table.values, table.size)));
  }

  private static TimeColumn timeColumn(
      Settings settings,
      TableHead head,
      TableRow start,
      Optional<TableRow> headings,
      IntPredicate rises) {
    TimeHeading none = TimeHeading.of("", "");
    if (Defaults.first(settings) && !settings.has(TimeColumn.NAME)) {
      return new TimeColumn(headings.map(TableHead::firstEditionTimeColumn).orElse(0), none);
    }
    if (headings.isEmpty()) {
      if (settings.has(TimeColumn.NAME)) {
        throw settings.error(
            TimeColumn.NAME,
            "the table " + start.file() + " needs a first row of headings, to choose a column by.");
      }
      return new TimeColumn(0, none);
    }
    TableRow row = headings.get();
    List<Integer> values =
        settings.find(COLUMN).map(name -> TableHead.columns(row, name)).orElse(List.of());
    return TimeColumn.find(settings, row, head.withUnits(row, start), values, rises);
  }

  private static boolean rises(TableRows rows, TableRow start, int column, TableNumbers numbers) {
    DoubleStream.Builder read = DoubleStream.builder();
    try {
      rows.forEach(
          row -> {
            if (!row.comment() && row.line() >= start.line()) {
              read.add(numbers.read(row, column));
            }
          });
    } catch (InputException remarks) {
      return false;
    }
    double[] all = read.build().toArray();
    return all.length > 1 && IntStream.range(1, all.length).allMatch(i -> all[i] > all[i - 1]);
  }

  private static String text(Settings settings, InputFile file) {
    byte[] bytes = file.bytes(Limit.TABLE_BYTES);
    int feeds = 0;
    int returns = 0;
    for (byte letter : bytes) {
      feeds += letter == '\n' ? 1 : 0;
      returns += letter == '\r' ? 1 : 0;
    }
    Limit.TABLE_ROWS.check(Math.max(feeds, returns), file.name() + ": the table is too long");
    Charset codePage;
    try {
      codePage = Charset.forName(settings.get(ENCODING));
    } catch (IllegalArgumentException unknown) {
      throw settings.error(
          ENCODING,
          "the encoding \""
              + settings.get(ENCODING)
              + "\" is unknown. Name one such as windows-1250, IBM850 or MacRoman.");
    }
    String text = TextDecoder.decode(bytes, codePage);
    if (text.indexOf(0) >= 0) {
      throw settings.error(
          TABLE, "the table " + file.name() + " is not text. Save a workbook as CSV first.");
    }
    return TextDecoder.plain(text);
  }

  private static int column(
      Settings settings, InputFile file, Optional<TableRow> headings, int time) {
    String table = "the table " + file.name();
    TableRow row =
        headings.orElseThrow(
            () -> settings.error(table + " needs a first row of headings, to choose a column by."));
    List<String> names = new ArrayList<>(row.cells());
    names.remove(time);
    String choices = "Its columns of values are: " + String.join(", ", names) + ".";
    if (!settings.has(COLUMN)) {
      throw settings.error(table + " has several columns. Choose one with \"column\".\n" + choices);
    }
    String name = settings.get(COLUMN);
    List<Integer> found =
        TableHead.columns(row, name).stream().filter(column -> column != time).toList();
    if (found.size() > 1) {
      throw row.error("several columns are headed \"" + name + "\". Rename all but one.");
    }
    if (found.isEmpty()) {
      String garbled =
          choices.chars().allMatch(letter -> letter < 128)
              ? ""
              : "\nIf these look garbled, name the file's code page, as in encoding = windows-1250.";
      throw settings.error(
          COLUMN,
          table
              + " has no column \""
              + name
              + "\".\n"
              + Spelling.hint(name, names)
              + choices
              + garbled);
    }
    return found.get(0);
  }

  /** Last cells may be empty, except between spaces, where nothing tells which cell is missing. */
  private static TableRow fitted(TableRow row, int width, char separator) {
    int count = row.cells().size();
    if (count == width || count < width && separator != ' ') {
      return row;
    }
    List<String> filled = row.cells().stream().filter(cell -> !cell.isEmpty()).toList();
    if (separator == '\t' && filled.size() == width) {
      return new TableRow(row.file(), row.line(), filled, false);
    }
    throw row.error(
        "this row has "
            + count
            + " columns, but the first has "
            + width
            + "."
            + (separator == ',' ? " With decimal commas, put semicolons between the cells." : ""));
  }

  private void add(TableRow row, int time, int column, TableNumbers numbers) {
    if (size == times.length) {
      times = Arrays.copyOf(times, 2 * size);
      values = Arrays.copyOf(values, 2 * size);
    }
    // Adding zero turns -0 into 0, which a binary search tells apart.
    times[size] = numbers.read(row, time) + 0.0;
    values[size] = numbers.read(row, column);
    if (size > 0 && times[size] <= times[size - 1]) {
      throw row.error(
          "the time "
              + row.cell(time)
              + " follows "
              + lastTime
              + ", but the times must rise from row to row.");
    }
    lastTime = row.cell(time);
    size++;
  }
}
