package couplet.participant;

import couplet.text.TextDecoder;
import java.util.Optional;
import java.util.regex.Pattern;

/** Reads the numbers of one table, whose cells together tell its decimal mark. */
final class TableNumbers {
  static final Key<String> DECIMAL =
      Key.choice("decimal", "point", "comma")
          .doc("The decimal mark, if the numbers leave it open.");

  /** Fortran writes D for E, and no letter before an exponent of three digits. */
  private static final String EXPONENT = "(?:[eEdD][-+]?\\d++|(?<=[.,]\\d{1,20})[-+]\\d{3})?";

  private static final Pattern WITH_POINT = form("\\.", ",");
  private static final Pattern WITH_COMMA = form(",", "\\.");
  private static final Pattern BARE_EXPONENT = Pattern.compile("(?<=\\d)(?=[-+])|[dD]");
  private static final Pattern GROUPING = Pattern.compile("[, '\u2019]");

  private final Optional<String> declared;
  private final boolean pointIsUsual;
  private boolean points;
  private boolean commas;
  private boolean grouped;

  TableNumbers(Optional<String> declared, char separator) {
    this.declared = declared;
    pointIsUsual = separator == ',' || separator == ' ';
  }

  private static Pattern form(String mark, String group) {
    String whole = "(?:[1-9]\\d{0,2}(?:[" + group + " '\u2019]\\d{3}){1,6}|\\d++)";
    // "1." is a number, but "1," is a number and a separator.
    String fraction = mark + (mark.equals(",") ? "\\d++" : "\\d*+");
    return Pattern.compile(
        "[-+]?(?:" + whole + "(?:" + fraction + ")?|" + mark + "\\d++)" + EXPONENT);
  }

  static boolean isNumber(String cell) {
    String text = TextDecoder.plainMinus(cell);
    return WITH_POINT.matcher(text).matches() || WITH_COMMA.matcher(text).matches();
  }

  /** Takes note of what a cell proves. All cells are seen before any is read. */
  void observe(String cell) {
    String text = TextDecoder.plainMinus(cell);
    boolean point = WITH_POINT.matcher(text).matches();
    if (point != WITH_COMMA.matcher(text).matches()) {
      // The first proof counts, so that a stray mark is reported where it stands.
      points |= point && !commas;
      commas |= !point && !points;
      grouped |= text.contains(point ? "," : ".");
    }
  }

  double read(TableRow row, int column) {
    String text = TextDecoder.plainMinus(row.cell(column));
    boolean point = WITH_POINT.matcher(text).matches();
    boolean comma = WITH_COMMA.matcher(text).matches();
    if (!point && !comma) {
      throw error(row, column, "but it must be a number.");
    }
    if (point && comma && declared.isEmpty() && isOpen(text)) {
      throw error(
          row,
          column,
          "whose mark may stand before decimals or between thousands. Add decimal = point or decimal = comma beside the key \"table\".");
    }
    boolean useComma = declared.map("comma"::equals).orElse(commas);
    if (useComma ? !comma : !point) {
      throw error(
          row,
          column,
          "but the decimal mark of this table is a "
              + (useComma ? "comma" : "point")
              + ". Use one mark throughout.");
    }
    String pointed = useComma ? text.replace(".", "").replace(',', '.') : text;
    double value =
        Double.parseDouble(
            BARE_EXPONENT.matcher(GROUPING.matcher(pointed).replaceAll("")).replaceAll("e"));
    if (!Double.isFinite(value)) {
      throw error(row, column, "but it must be a number below 1e308.");
    }
    return value;
  }

  /** For a text that both marks can read, such as 1,234. */
  private boolean isOpen(String text) {
    if (grouped) {
      return false;
    }
    return text.contains(",")
        ? !commas
        : text.contains(".") && (commas || !points && !pointIsUsual);
  }

  private static InputException error(TableRow row, int column, String reason) {
    String cell = row.cell(column);
    String quote = cell.length() > 40 ? cell.substring(0, 40) + "..." : cell;
    return row.error("column " + (column + 1) + " is \"" + quote + "\", " + reason);
  }
}
