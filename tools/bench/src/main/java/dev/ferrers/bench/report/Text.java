package dev.ferrers.bench.report;

import java.math.BigDecimal;
import java.util.Locale;

/** How figures are written, whatever the locale. */
public final class Text {
  /** Stands in a cell that was not measured. */
  public static final String NONE = "–";

  private Text() {}

  public static String decimal(double value, int decimals) {
    return String.format(Locale.ROOT, "%." + decimals + "f", value);
  }

  /** Returns a number with only the digits that it needs. */
  public static String plain(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }

  public static String count(long value) {
    return String.format(Locale.ROOT, "%,d", value);
  }
}
