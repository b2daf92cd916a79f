package couplet.participant;

import com.typesafe.config.ConfigOrigin;
import java.util.Comparator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Where a value was written.
 *
 * @param source a file's name, or the option that gave the value
 * @param line counted from one; zero if there is none
 */
record Place(String source, int line) {
  static final Comparator<Place> FILE_ORDER =
      Comparator.comparing(Place::source).thenComparingInt(Place::line);

  private static final String OVERRIDE = "--set";
  private static final Pattern MESSAGE = Pattern.compile("([^:\\n]*):(\\d{1,9}): ");
  private static final String MERGE = "merge of ";
  private static final Pattern OVERRIDES = Pattern.compile("(?<![^,])--set[^,]*,?");

  /** "flag.conf: 14", "flag.conf: 14-20" or "flag.conf @ URL: 14", then perhaps further origins. */
  private static final Pattern FIRST_ORIGIN =
      Pattern.compile("(.*?)(?: @ .*?)?: (\\d+)(?:-\\d+)?(?:,.*)?");

  /** A block that was put together from several sources is placed in the first that is a file. */
  static Place of(ConfigOrigin origin) {
    // Only the description survives a merge of origins.
    String description = origin.description();
    if (description.startsWith(MERGE)) {
      description = OVERRIDES.matcher(description.substring(MERGE.length())).replaceAll("");
    }
    if (description.isEmpty() || description.startsWith(OVERRIDE)) {
      return new Place(OVERRIDE, 0);
    }
    Matcher first = FIRST_ORIGIN.matcher(description);
    return first.matches()
        ? new Place(fileName(first.group(1)), Integer.parseInt(first.group(2)))
        : new Place(fileName(description), 0);
  }

  /** The place with which a message begins. */
  static Place ofMessage(String message) {
    Matcher start = MESSAGE.matcher(message);
    return start.lookingAt()
        ? new Place(start.group(1), Integer.parseInt(start.group(2)))
        : new Place("", 0);
  }

  private static String fileName(String path) {
    return path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
  }

  @Override
  public String toString() {
    return line > 0 ? source + ":" + line : source;
  }
}
