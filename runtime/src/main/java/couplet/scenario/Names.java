package couplet.scenario;

import couplet.participant.InputException;
import couplet.participant.Key;
import couplet.participant.Limit;
import couplet.participant.Settings;
import couplet.text.Spelling;
import java.util.Collection;
import java.util.regex.Pattern;

/** Checks the names that a scenario gives and refers to. */
final class Names {
  /** Names become file names and CSV columns, so none needs quotes or starts a formula. */
  private static final Pattern ALLOWED =
      Pattern.compile("[\\p{L}\\p{N}_][\\p{L}\\p{M}\\p{N}_ -]*(?<! )");

  private Names() {}

  static void checkNew(String kind, String name, Settings block) {
    Limit.NAME_LENGTH.check(
        name.length(), block.origin() + ": the name of this " + kind + " is too long");
    if (!ALLOWED.matcher(name).matches()) {
      throw block.error(
          "a "
              + kind
              + " is named \""
              + name
              + "\", but a name may hold only letters, digits, \"_\", \"-\" and inner spaces, and not start with \"-\". Rename it.");
    }
  }

  /** The participant that a key names. */
  static String participant(Settings block, Key<String> key, Collection<String> participants) {
    return participant(block.get(key), block.origin(key), participants);
  }

  static String participant(String name, String origin, Collection<String> participants) {
    return known("participant", name, origin, participants);
  }

  static String known(String kind, String name, String origin, Collection<String> known) {
    if (!known.contains(name)) {
      throw new InputException(origin + ": " + Spelling.unknown(kind, name, known));
    }
    return name;
  }
}
