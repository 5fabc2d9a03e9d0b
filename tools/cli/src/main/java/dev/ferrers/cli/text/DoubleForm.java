package dev.ferrers.cli.text;

import dev.ferrers.Codecs;
import dev.ferrers.cli.text.Spelling.Decimal;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** A {@code double}: the nearest to what is written, unless that loses the number's very point. */
final class DoubleForm extends CodecForm<Double> {
  /** A double holds every whole number of up to so many digits. */
  private static final int SAFE_DIGITS = 15;

  DoubleForm() {
    super(Codecs.doubles());
  }

  @Override
  Double read(String text, Spelling spelling) {
    if (isShortAndPlain(text, spelling.decimal())) {
      return Double.parseDouble(text);
    }
    return switch (text.strip().toLowerCase(Locale.ROOT)) {
      case "nan", "-nan" -> Double.NaN;
      case "inf", "+inf", "infinity", "+infinity" -> Double.POSITIVE_INFINITY;
      case "-inf", "-infinity" -> Double.NEGATIVE_INFINITY;
      default -> nearest(text, learn(text, spelling));
    };
  }

  @Override
  public Spelling learn(String text, Spelling spelling) {
    if (spelling.decimal().isSettled()) {
      return spelling;
    }
    Decimal shown = Numerals.decimalOf(text);
    boolean agrees = spelling.decimal() == Decimal.OPEN || shown == Decimal.POINT;
    return agrees && shown != Decimal.OPEN ? spelling.with(shown) : spelling;
  }

  @Override
  public boolean isUndecided(String text, Spelling spelling) {
    return !spelling.decimal().isSettled()
        && Numerals.isGroupedDoubtfully(text)
        && Numerals.decimalOf(text) != Decimal.ASSUMED_POINT;
  }

  @Override
  public boolean isNumber() {
    return true;
  }

  private double nearest(String text, Spelling spelling) {
    if (isUndecided(text, spelling)) {
      throw new BadTextException(
          text,
          "may have a decimal mark or a thousands separator; say which with --decimal point or"
              + " --decimal comma");
    }
    String number = Numerals.plain(text, spelling.decimal(), "a number");
    double value = Double.parseDouble(number);
    if (Double.isInfinite(value) || (value == 0 && new BigDecimal(number).signum() != 0)) {
      throw new BadTextException(text, "is outside the range of a double");
    }
    if (number.chars().noneMatch(c -> c == '.' || c == 'e' || c == 'E')) {
      BigDecimal written = new BigDecimal(number).stripTrailingZeros();
      if (new BigDecimal(value, new MathContext(written.precision())).compareTo(written) != 0) {
        throw new BadTextException(text, "is a whole number with more digits than a double holds");
      }
    }
    return value;
  }

  /** Most numbers are digits around at most one point, and need no pattern to tell so. */
  private static boolean isShortAndPlain(String text, Decimal decimal) {
    int digits = 0;
    int points = 0;
    for (int i = text.startsWith("-") ? 1 : 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '.') {
        points++;
      } else if (c >= '0' && c <= '9') {
        digits++;
      } else {
        return false;
      }
    }
    return points == 0
        ? digits > 0 && digits <= SAFE_DIGITS
        : points == 1 && digits > 0 && digits <= 2 * SAFE_DIGITS && decimal != Decimal.COMMA;
  }
}
