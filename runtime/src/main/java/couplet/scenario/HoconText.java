package couplet.scenario;

import couplet.participant.Limit;
import couplet.text.TextDecoder;
import java.util.regex.Pattern;

/**
 * Undoes what word processors and Windows do to HOCON, and refuses nesting that would overflow the
 * parser's stack. Every line keeps its number.
 */
final class HoconText {
  private static final String CURLY_QUOTES = "\u201c\u201d\u201e\u00ab\u00bb";
  private static final String TRIPLE_QUOTE = "\"\"\"";
  private static final Pattern PAIR = Pattern.compile("\\\\[\\\\\"/]");
  private static final Pattern NO_ESCAPE = Pattern.compile("\\\\(?![bfnrt]|u\\p{XDigit}{4})");
  private static final Pattern CONTROL_ESCAPE = Pattern.compile("\\\\[bfnrt]");
  private static final Pattern PATH =
      Pattern.compile(
          "(?i)[a-z]:\\\\.*|\\.\\.?\\\\.*|.*\\.(?:csv|tsv|txt|dat|msh|conf|json|py|exe)");

  private final String name;
  private final String text;
  private final StringBuilder clean = new StringBuilder();
  private int next;
  private int depth;
  private int dots;

  private HoconText(String name, String text) {
    this.name = name;
    this.text = text;
  }

  static String clean(String name, String text) {
    return new HoconText(name, TextDecoder.plain(text)).scan();
  }

  private String scan() {
    while (next < text.length()) {
      char letter = text.charAt(next);
      if (letter == '#' || text.startsWith("//", next)) {
        copyTo(indexOrEnd("\n", next));
      } else if (text.startsWith(TRIPLE_QUOTE, next)) {
        int end = indexOrEnd(TRIPLE_QUOTE, next + TRIPLE_QUOTE.length());
        while (text.startsWith("\"", end)) {
          end++;
        }
        copyTo(end);
      } else if (letter == '"' || CURLY_QUOTES.indexOf(letter) >= 0) {
        quoted(letter == '"');
      } else {
        bare(letter);
        next++;
      }
    }
    return clean.toString();
  }

  private void bare(char letter) {
    if (letter == '\\') {
      clean.append(text.startsWith("\\", next + 1) ? "" : "/");
      return;
    }
    clean.append(letter < 128 ? String.valueOf(letter) : TextDecoder.plainMinus("" + letter));
    if (letter == '.') {
      dots++;
    } else if ("=:{[]},\n".indexOf(letter) >= 0) {
      depth += "{[".indexOf(letter) >= 0 ? 1 : "]}".indexOf(letter) >= 0 ? -1 : 0;
      // Each dot of a key is a level too.
      if (depth + ("=:{".indexOf(letter) >= 0 ? dots : 0) > Limit.NESTING.most()) {
        long line = text.substring(0, next + 1).lines().count();
        throw Limit.NESTING.exceeded(name + ":" + line + ": this is nested too deeply");
      }
      dots = 0;
    }
  }

  /** A curly quote ends a text that a straight one began only if no straight one does. */
  private void quoted(boolean straight) {
    int curly = -1;
    int end = next + 1;
    while (end < text.length() && text.charAt(end) != '"' && text.charAt(end) != '\n') {
      if (CURLY_QUOTES.indexOf(text.charAt(end)) >= 0) {
        curly = end;
        if (!straight) {
          break;
        }
      }
      end += text.startsWith("\\\"", end) || text.startsWith("\\\\", end) ? 2 : 1;
    }
    if (!text.startsWith("\"", end)) {
      if (curly < 0) {
        clean.append('"');
        next++;
        copyTo(end);
        return;
      }
      end = curly;
    }
    clean.append('"').append(escaped(text.substring(next + 1, end))).append('"');
    next = end + 1;
  }

  /** In "data\table.csv" the backslash is meant as it stands, though \t is an escape. */
  private static String escaped(String content) {
    String single = PAIR.matcher(content).replaceAll("/");
    boolean path =
        NO_ESCAPE.matcher(single).find()
            || CONTROL_ESCAPE.matcher(single).find() && PATH.matcher(content).matches();
    return path && !content.contains("\\\"") ? content.replace("\\", "\\\\") : content;
  }

  private int indexOrEnd(String wanted, int from) {
    int found = text.indexOf(wanted, from);
    return found < 0 ? text.length() : found;
  }

  private void copyTo(int end) {
    clean.append(text, next, end);
    next = end;
  }
}
