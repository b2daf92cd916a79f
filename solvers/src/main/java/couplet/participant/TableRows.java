package couplet.participant;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;

/** Splits the text of a table into rows and cells, at the separator that fits its numbers best. */
final class TableRows {
  /** The first wins a tie. A space stands for any run of spaces and tabs. */
  private static final String SEPARATORS = ",;\t| ";

  private static final Pattern DECLARATION = Pattern.compile("(?i)\"?sep=(.)\"?[,;\t ]*");

  /** A spreadsheet's error, such as #N/A or #DIV/0!, is a spoilt cell and no comment. */
  private static final Pattern COMMENT =
      Pattern.compile("\\s*+\"?(?!#(?:N/A|NV\\b|[A-Z/0]++[!?]|#++[,;\t] *-?\\d))(?:#|%|//)\\s*");

  private static final Pattern BLANKS = Pattern.compile("\\s+");
  private static final Pattern NUMERIC_START = Pattern.compile("[\\s\"]*+[-+\u2212\u2013]?\\.?\\d");
  private static final int SAMPLE_LINES = 200;
  private static final int LINES_IN_A_CELL = 10;

  private final String file;
  private final String text;
  private final char separator;

  TableRows(String file, String text) {
    this.file = file;
    this.text = text;
    Matcher declared = DECLARATION.matcher(text.lines().findFirst().orElse(""));
    separator =
        declared.matches() && SEPARATORS.contains(declared.group(1))
            ? declared.group(1).charAt(0)
            : bestSeparator();
  }

  char separator() {
    return separator;
  }

  /** Visits the rows that are not empty. None is kept, so a long table needs little memory. */
  void forEach(Consumer<TableRow> visitor) {
    Iterator<String> lines = text.lines().iterator();
    int number = 0;
    while (lines.hasNext()) {
      String line = lines.next();
      int first = ++number;
      if (first == 1 && DECLARATION.matcher(line).matches()) {
        continue;
      }
      Matcher mark = COMMENT.matcher(line);
      boolean comment = mark.lookingAt();
      Optional<List<String>> cells = split(comment ? line.substring(mark.end()) : line, separator);
      while (!comment && cells.isEmpty()) {
        if (!lines.hasNext() || number - first >= LINES_IN_A_CELL) {
          throw new InputException(
              file + ":" + first + ": a quote is not closed. Check that quotes come in pairs.");
        }
        line = String.join(" ", line, lines.next());
        number++;
        cells = split(line, separator);
      }
      List<String> found = cells.orElse(List.of());
      if (!comment && found.size() > Limit.TABLE_COLUMNS.most()) {
        throw Limit.TABLE_COLUMNS.exceeded(file + ":" + first + ": this row is too wide");
      }
      if (!found.isEmpty()) {
        visitor.accept(new TableRow(file, first, found, comment));
      }
    }
  }

  private char bestSeparator() {
    List<String> sample =
        text.lines()
            .filter(line -> NUMERIC_START.matcher(line).lookingAt())
            .limit(SAMPLE_LINES)
            .toList();
    char best = ',';
    double bestScore = 0;
    for (char candidate : SEPARATORS.toCharArray()) {
      double score = 0;
      for (String line : sample) {
        TableRow row = new TableRow(file, 0, split(line, candidate).orElse(List.of()), false);
        if (row.isData()) {
          score += (double) row.numbers() / row.cells().stream().filter(c -> !c.isEmpty()).count();
        }
      }
      // "0,5;2,4;on" splits into numbers at its commas too, but only by chance.
      score *= candidate == ',' || candidate == ' ' ? 1 : Limit.TABLE_COLUMNS.most();
      if (score > bestScore) {
        best = candidate;
        bestScore = score;
      }
    }
    return best;
  }

  /** Empty if a quote stays open. */
  private static Optional<List<String>> split(String line, char separator) {
    String tidy = separator == ' ' ? BLANKS.matcher(line.strip()).replaceAll(" ") : line;
    // What lies beyond the limit stays in one piece, for the caller to refuse.
    String[] pieces =
        tidy.split(separator == '|' ? "\\|" : "" + separator, Limit.TABLE_COLUMNS.most() + 2);
    List<String> cells = Arrays.asList(pieces);
    if (tidy.contains("\"") && pieces.length < Limit.TABLE_COLUMNS.most() + 2) {
      CSVFormat format =
          CSVFormat.DEFAULT
              .builder()
              .setDelimiter(separator)
              .setIgnoreSurroundingSpaces(separator != ' ')
              .setTrailingData(true)
              .get();
      try (CSVParser parser = CSVParser.parse(tidy, format)) {
        cells = parser.getRecords().get(0).toList();
      } catch (IOException | UncheckedIOException unclosed) {
        return Optional.empty();
      }
    }
    return Optional.of(tidy(cells, separator));
  }

  private static List<String> tidy(List<String> pieces, char separator) {
    List<String> cells = new ArrayList<>();
    for (String piece : pieces) {
      // Between spaces, "time (s)" is one heading.
      if (separator == ' '
          && piece.matches("[(\\[].*")
          && !cells.isEmpty()
          && !cells.get(0).matches("[(\\[].*")) {
        cells.add(cells.remove(cells.size() - 1) + " " + piece);
      } else {
        cells.add(piece.strip());
      }
    }
    while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    return cells;
  }
}
