package couplet.text;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;

/** Guesses which name a user meant. */
public final class Spelling {
  private Spelling() {}

  /** {@code Did you mean "inlet"?} and a space, or nothing if no known name is close. */
  public static String hint(String wrong, Collection<String> known) {
    return closest(wrong, known).map(name -> "Did you mean \"" + name + "\"? ").orElse("");
  }

  /** The known name that is nearest to a wrong one, if any is close. */
  public static Optional<String> closest(String wrong, Collection<String> known) {
    return known.stream()
        .filter(name -> isClose(lower(wrong), lower(name)))
        .min(
            Comparator.<String>comparingInt(name -> distance(lower(wrong), lower(name)))
                .thenComparing(Comparator.naturalOrder()));
  }

  /** At most a third of the letters differ, or one is a good part of the other. */
  private static boolean isClose(String a, String b) {
    return distance(a, b) <= Math.max(a.length(), b.length()) / 3
        || Math.min(a.length(), b.length()) >= 4 && (a.contains(b) || b.contains(a));
  }

  /**
   * The number of insertions, deletions, replacements and swaps of neighbours between two words.
   */
  private static int distance(String a, String b) {
    int[][] edits = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          edits[i][j] = i + j;
          continue;
        }
        int replaced = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        edits[i][j] = Math.min(replaced, Math.min(edits[i - 1][j], edits[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
        }
      }
    }
    return edits[a.length()][b.length()];
  }

  private static String lower(String name) {
    return name.toLowerCase(Locale.ROOT);
  }

  /** The end of a message about a name of some kind that is not among the known ones. */
  public static String unknown(String kind, String name, Collection<String> known) {
    return "there is no "
        + kind
        + " \""
        + name
        + "\".\n"
        + hint(name, known)
        + "The "
        + kind
        + "s are: "
        + String.join(", ", known)
        + ".";
  }
}
