package dev.ferrers.cli.text;

import dev.ferrers.Codec;
import dev.ferrers.Codecs;
import dev.ferrers.cli.text.Spelling.Decimal;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Locale;

/** A {@code long} or a {@code ulong}, in any spelling that leaves no doubt about its digits. */
final class WholeNumberForm extends CodecForm<Long> {
  static final WholeNumberForm SIGNED = new WholeNumberForm(Codecs.longs());
  static final WholeNumberForm UNSIGNED = new WholeNumberForm(Codecs.unsignedLongs());

  /** Spreadsheets abbreviate numbers of this many digits, even to {@code 1E+11}. */
  private static final int SPREADSHEET_ROUNDS_AT_DIGITS = 12;

  /** C's {@code %g}, and so awk, abbreviates numbers of this many digits. */
  private static final int PRINTF_ROUNDS_AT_DIGITS = 7;

  private static final long NOT_PLAIN = -1;
  private static final long TENTH_OF_RANGE = Long.divideUnsigned(-1, 10);
  private static final String KIND = "a whole number";

  private WholeNumberForm(Codec<Long> codec) {
    super(codec);
  }

  @Override
  Long read(String text, Spelling spelling) {
    boolean negative = this == SIGNED && text.startsWith("-");
    long digits = plainDigits(text, negative ? 1 : 0);
    if (digits != NOT_PLAIN && (digits >= 0 || this == UNSIGNED)) {
      return negative ? -digits : digits;
    }
    if (this == UNSIGNED && text.matches("0[xX]\\p{XDigit}{1,16}")) {
      return Long.parseUnsignedLong(text.substring(2), 16);
    }
    if (isUndecided(text, spelling)) {
      throw new BadTextException(
          text,
          "has a fraction or a thousands separator; say which with --decimal point or --decimal"
              + " comma");
    }
    return exactly(text, Numerals.plain(text, learn(text, spelling).decimal(), KIND));
  }

  @Override
  String show(Long value) {
    return this == SIGNED ? Long.toString(value) : Long.toUnsignedString(value);
  }

  /** Only thousands show the mark, as {@code 12.0} and {@code 12,0} mean the same under either. */
  @Override
  public Spelling learn(String text, Spelling spelling) {
    Decimal shown = spelling.decimal().isSettled() ? Decimal.OPEN : Numerals.decimalOf(text);
    return shown.isSettled() && Numerals.isGrouped(text) ? spelling.with(shown) : spelling;
  }

  @Override
  public boolean isUndecided(String text, Spelling spelling) {
    return !spelling.decimal().isSettled() && Numerals.isGroupedDoubtfully(text);
  }

  @Override
  public boolean isNumber() {
    return true;
  }

  /** Returns the unsigned value of the digits that end the text, or {@link #NOT_PLAIN}. */
  private static long plainDigits(String text, int from) {
    long value = text.length() > from ? 0 : NOT_PLAIN;
    for (int i = from; i < text.length() && value != NOT_PLAIN; i++) {
      int digit = text.charAt(i) - '0';
      boolean fits = value >= 0 && value < TENTH_OF_RANGE;
      value = digit >= 0 && digit <= 9 && fits ? 10 * value + digit : NOT_PLAIN;
    }
    return value;
  }

  private long exactly(String text, String number) {
    BigDecimal written = new BigDecimal(number);
    if (written.stripTrailingZeros().scale() > 0) {
      throw new BadTextException(text, "is not " + KIND);
    }
    BigInteger value = written.toBigIntegerExact();
    boolean fits =
        this == SIGNED
            ? value.bitLength() < Long.SIZE
            : value.bitLength() <= Long.SIZE && value.signum() >= 0;
    if (!fits) {
      long least = this == SIGNED ? Long.MIN_VALUE : 0;
      throw new BadTextException(
          text,
          "is outside the range of a "
              + typeName()
              + ", "
              + show(least)
              + " to "
              + show(least - 1));
    }
    if (value.signum() != 0 && looksRounded(written, number)) {
      throw new BadTextException(
          text,
          "has probably lost digits, as spreadsheets round long numbers; export the column as"
              + " text or with all its digits");
    }
    return value.longValue();
  }

  /** People type {@code 2e15}. Programs that round write a point or a plus sign. */
  private static boolean looksRounded(BigDecimal written, String number) {
    boolean everyDigitWritten = written.scale() >= 0;
    if (everyDigitWritten
        || !(number.contains(".") || number.toLowerCase(Locale.ROOT).contains("e+"))) {
      return false;
    }
    int digits = written.precision() - written.scale();
    return digits >= SPREADSHEET_ROUNDS_AT_DIGITS
        || (digits >= PRINTF_ROUNDS_AT_DIGITS && written.precision() > 2);
  }
}
