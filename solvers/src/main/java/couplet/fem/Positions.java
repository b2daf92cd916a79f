package couplet.fem;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.stream.Collectors;

/** Positions as messages show them. */
public final class Positions {
  private Positions() {}

  /** Such as {@code (0.25, 0.19)}. */
  public static String format(double[] position) {
    return Arrays.stream(position)
        .mapToObj(
            x ->
                new BigDecimal(Double.isFinite(x) ? x : 0)
                    .round(new MathContext(5))
                    .stripTrailingZeros()
                    .toPlainString())
        .collect(Collectors.joining(", ", "(", ")"));
  }
}
