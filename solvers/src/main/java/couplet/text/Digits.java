package couplet.text;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers for a reader, the same on every JDK and in every locale. */
public final class Digits {
  private Digits() {}

  /** With at most six significant digits. */
  public static String brief(double value) {
    return rounded(value, 6);
  }

  /** With at most so many significant digits, no exponent and no trailing zeros. */
  public static String rounded(double value, int digits) {
    return Double.isFinite(value)
        ? new BigDecimal(value, new MathContext(digits)).stripTrailingZeros().toPlainString()
        : Double.toString(value);
  }
}
