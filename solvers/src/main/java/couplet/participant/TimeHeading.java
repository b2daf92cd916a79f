package couplet.participant;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What the heading of a table's column says of time.
 *
 * @param text as it was written
 * @param words its words outside brackets, in lower case and without accents
 * @param bracket what stands in its brackets, or in a row of units below it
 */
record TimeHeading(String text, List<String> words, String bracket) {
  private static final Pattern TIME =
      Pattern.compile(
          "(?:elapsed|run|sim|flow|date)?times?|timestamp|elapsed|epoch|\\p{L}*zeit|zeitpunkt"
              + "|zeitstempel|temps|tiempo|tempo|timp|tijd|tid|aika|czas|cas|ido|zaman|vrijeme"
              + "|\u0432\u0440\u0435\u043c\u044f|\u0447\u0430\u0441|\u65f6\u95f4|\u6642\u9593"
              + "|\u6642\u523b|\uc2dc\uac04");
  private static final Pattern COUNTER =
      Pattern.compile(
          "n|nr|no|num|number|nummer|numero|i|id|idx|index|indice|count|counter|row|line|zeile"
              + "|(?:time)?steps?|(?:zeit)?schritt|increment|iter|iteration|sample|scan|frame"
              + "|record|unnamed");
  private static final Pattern BRACKET = Pattern.compile("[(\\[{]([^)\\]}]*)[)\\]}]");
  private static final Pattern BETWEEN_WORDS =
      Pattern.compile("[^\\p{L}\\d]+|(?<=\\p{Ll}{2})(?=\\p{Lu})");

  /** Reads a heading, and the cell below it in a row of units, which may be empty. */
  static TimeHeading of(String heading, String below) {
    Matcher bracket = BRACKET.matcher(heading);
    String unit = bracket.find() ? bracket.group(1) : BRACKET.matcher(below).replaceAll("$1");
    String plain =
        Normalizer.normalize(
            Normalizer.normalize(bracket.replaceAll(" "), Normalizer.Form.NFD)
                .replaceAll("\\p{M}", ""),
            Normalizer.Form.NFC);
    return new TimeHeading(
        heading,
        BETWEEN_WORDS
            .splitAsStream(plain)
            .filter(word -> !word.isEmpty())
            // A capital T is more often a temperature.
            .map(word -> word.equals("T") ? word : word.toLowerCase(Locale.ROOT))
            .toList(),
        unit.strip().replaceFirst("^(?:in|en) ", ""));
  }

  /** Whether it has a word for time, in one of the usual languages, and is no "time step". */
  boolean namesTime() {
    return has(TIME) && !counts();
  }

  /** Whether it is the word for time alone, but for a unit. */
  boolean namesOnlyTime() {
    return namesTime() && words.size() <= (unitAmongWords().isEmpty() ? 1 : 3);
  }

  /** Whether it starts with the symbol t. */
  boolean isSymbol() {
    return words.indexOf("t") == 0;
  }

  /** Whether it is that of a count of rows or steps. */
  boolean counts() {
    return unit().isEmpty() && (has(COUNTER) || words.isEmpty());
  }

  /** The unit of time that it names, as in "time (ms)", "t/ms", "time_ms" or "Zeit in ms". */
  Optional<TimeUnit> unit() {
    return bracket.isEmpty() ? unitAmongWords() : TimeUnit.spelt(bracket);
  }

  private Optional<TimeUnit> unitAmongWords() {
    if (words.isEmpty()) {
      return Optional.empty();
    }
    String last = words.get(words.size() - 1);
    boolean alone = words.size() == 1 && last.length() > 1 && !last.equals("min");
    return alone || words.size() > 1 && (isSymbol() || has(TIME))
        ? TimeUnit.spelt(last)
        : Optional.empty();
  }

  private boolean has(Pattern word) {
    return words.stream().anyMatch(word.asMatchPredicate());
  }
}
