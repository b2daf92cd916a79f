package couplet.participant;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** A unit in which a table may give its times. */
enum TimeUnit {
  NS("1e-9", "ns|nsecs?|nanos|nano-?se[ckg]\\p{L}*"),
  US("1e-6", "[u\u00b5\u03bc](?:s|secs?)|micros|mi[ck]ro-?se[ckg]\\p{L}*|\u043c\u043a\u0441"),
  MS("1e-3", "ms|mse[ckg]s?|millis|mill?i-?ss?e[ckg]\\p{L}*|\u043c\u0441|\u6beb\u79d2"),
  S("1", "s|se[ckg]s?|se[ckg][ou]nd\\p{L}*|\u0441|\u79d2"),
  MIN("60", "mins?|minut\\p{L}*|\u043c\u0438\u043d|\u5206"),
  H("3600", "h|hrs?|hours?|std|stunden?|heures?|horas?|\u0447"),
  D("86400", "d|days?|tage?|jours?|dias?");

  private final BigDecimal seconds;
  private final Pattern spellings;

  TimeUnit(String seconds, String spellings) {
    this.seconds = new BigDecimal(seconds);
    this.spellings = Pattern.compile("(?:" + spellings + ")\\.?");
  }

  /** The unit that a word stands for. */
  static Optional<TimeUnit> spelt(String word) {
    return Arrays.stream(values())
        .filter(unit -> unit.spellings.matcher(word.toLowerCase(Locale.ROOT)).matches())
        .findFirst();
  }

  /** Its name in a scenario. */
  String symbol() {
    return name().toLowerCase(Locale.ROOT);
  }

  BigDecimal seconds() {
    return seconds;
  }
}
