package couplet.mesh;

import couplet.text.Spelling;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Collection;
import java.util.stream.Collectors;

/** Parts of messages. */
final class Names {
  private static final MathContext DIGITS = new MathContext(7);

  private Names() {}

  static String choices(String wrong, Collection<String> known) {
    return Spelling.hint(wrong, known) + "The choices are: " + String.join(", ", known) + ".";
  }

  static String number(double value) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal rounded = new BigDecimal(value, DIGITS).stripTrailingZeros();
    return Math.abs(rounded.scale()) < 12 ? rounded.toPlainString() : rounded.toString();
  }

  static String point(double[] coordinates) {
    return Arrays.stream(coordinates)
        .mapToObj(Names::number)
        .collect(Collectors.joining(", ", "(", ")"));
  }
}
