package couplet.participant;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What stands above the numbers of a table: titles, comments, headings and units. */
final class TableHead {
  /** Such as "t", "Time (s)" or "time_s". A capital T is more often a temperature. */
  private static final Pattern TIME = Pattern.compile("(t|(?i:time))([\\W_].*)?");

  private static final Pattern SPOILT = Pattern.compile("(?i)#.+|nan|n/?a|-?inf.*");
  private static final Pattern UNIT = Pattern.compile(" ?[(\\[\uff08].*");
  private static final Pattern REMARK =
      Pattern.compile(
          "(?<!\\p{L})(?:t|(?i:times?|zeit|temps|tiempo|tempo))(?!\\p{L})"
              + "(?:(?: units?)?(?: (?:is |are )?[ie]n | ?[(\\[/_:=] ?)(\\p{L}+))?");
  private static final int ROWS_KEPT = 100;

  private final List<TableRow> above = new ArrayList<>();
  private @Nullable TableRow first;

  /** Takes the rows in their order, and ignores those below the first of data. */
  void observe(TableRow row) {
    if (first != null) {
      return;
    }
    if (row.isData()) {
      first = row;
    } else {
      if (above.size() == ROWS_KEPT) {
        above.remove(0);
      }
      above.add(row);
    }
  }

  /** A row just above the data with any number in it is spoilt data: reported, not skipped. */
  Optional<TableRow> firstData() {
    TableRow start = first;
    for (int i = above.size() - 1; i >= 0; i--) {
      TableRow row = above.get(i);
      if (!row.comment()) {
        if (isTime(row.cell(0)) || row.numbers() == 0 && !SPOILT.matcher(row.cell(0)).matches()) {
          break;
        }
        start = row;
      }
    }
    return Optional.ofNullable(start);
  }

  /**
   * The row that names the wanted column, or else the time, or else the last that is no comment.
   */
  Optional<TableRow> headings(TableRow start, Optional<String> wanted) {
    List<TableRow> rows =
        above.stream()
            .filter(row -> row.line() < start.line() && row.cells().size() > 1)
            .filter(row -> !row.comment() || row.cells().size() == start.cells().size())
            .toList();
    Predicate<TableRow> named = row -> wanted.filter(w -> !columns(row, w).isEmpty()).isPresent();
    Predicate<TableRow> plain = row -> !row.comment();
    return last(rows, plain.and(named))
        .or(() -> last(rows, named))
        .or(() -> last(rows, plain.and(row -> row.cells().stream().anyMatch(TableHead::isTime))))
        .or(() -> last(rows, plain.and(row -> row.cells().size() >= start.cells().size())));
  }

  /** The columns with this heading: exactly, or else but for case, or else for a unit. */
  static List<Integer> columns(TableRow headings, String name) {
    List<Predicate<String>> rules =
        List.of(
            name::equals,
            cell -> loose(cell).equalsIgnoreCase(loose(name)),
            cell -> loose(UNIT.matcher(cell).replaceFirst("")).equalsIgnoreCase(loose(name)));
    return rules.stream()
        .map(
            rule ->
                IntStream.range(0, headings.cells().size())
                    .filter(column -> rule.test(headings.cell(column)))
                    .boxed()
                    .toList())
        .filter(found -> !found.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  /** The heading of each column, with its cell in the row of units that may follow. */
  List<TimeHeading> withUnits(TableRow headings, TableRow start) {
    Optional<TableRow> units =
        above.stream()
            .filter(row -> row.line() > headings.line() && row.line() < start.line())
            .filter(
                row ->
                    row.cells().stream()
                        .anyMatch(cell -> TimeHeading.of("", cell).unit().isPresent()))
            .findFirst();
    return IntStream.range(0, headings.cells().size())
        .mapToObj(i -> TimeHeading.of(headings.cell(i), units.map(row -> row.cell(i)).orElse("")))
        .toList();
  }

  /** The unit of time in a title or comment such as "# time in ms". */
  Optional<TimeUnit> remarkedUnit(TableRow start, Optional<TableRow> headings) {
    return above.stream()
        .filter(row -> row.line() < start.line() && !headings.equals(Optional.of(row)))
        .flatMap(row -> REMARK.matcher(String.join(" ", row.cells())).results().limit(1))
        .filter(remark -> remark.group(1) != null)
        .flatMap(remark -> TimeUnit.spelt(remark.group(1)).stream())
        .reduce((earlier, later) -> later);
  }

  /**
   * As the first edition of the defaults finds it: the first, unless only another is headed "time".
   */
  static int firstEditionTimeColumn(TableRow headings) {
    if (isTime(headings.cell(0)) || headings.cells().stream().noneMatch(TableHead::isTime)) {
      return 0;
    }
    List<Integer> found = columns(headings, "time");
    if (found.size() != 1) {
      throw headings.error(
          "the first column is \""
              + headings.cell(0)
              + "\", but it must be the time, unless one other is headed \"time\". Move or rename the time column.");
    }
    return found.get(0);
  }

  private static boolean isTime(String heading) {
    return TIME.matcher(heading).matches();
  }

  private static String loose(String heading) {
    return heading.replaceAll("[\\s_]+", " ").strip();
  }

  private static Optional<TableRow> last(List<TableRow> rows, Predicate<TableRow> rule) {
    return rows.stream().filter(rule).reduce((earlier, later) -> later);
  }
}
