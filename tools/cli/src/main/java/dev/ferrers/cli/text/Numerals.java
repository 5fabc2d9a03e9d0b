package dev.ferrers.cli.text;

import dev.ferrers.cli.text.Spelling.Decimal;
import dev.ferrers.codec.IpAddresses;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The ways in which people and spreadsheets write a number. */
public final class Numerals {
  private static final int MAX_LENGTH = 1100;
  private static final int FULL_WIDTH_OFFSET = '０' - '0';

  /** What databases and spreadsheets write where a number is missing. */
  private static final Set<String> MISSING =
      Set.of("", "null", "nil", "none", "nan", "na", "n/a", "#n/a", "\\n", "inf", "infinity");

  private static final Pattern SPREADSHEET_ERROR = Pattern.compile("#(N/A|[A-Z/0]+[!?])");
  private static final Pattern NUMERIC_START = Pattern.compile("[-+.]?[0-9]|-+$");
  private static final Pattern NEGATED = Pattern.compile("\\(([0-9][^()]*)\\)|([0-9][^-]*)-");
  private static final Pattern PLAIN =
      Pattern.compile("[-+]?(?:[0-9]+(?:[.,][0-9]*)?|[.,][0-9]+)(?:[eE][-+]?[0-9]{1,4})?");
  private static final Pattern GROUPED =
      Pattern.compile(
          "[-+]?[1-9][0-9]{0,2}(?<group>[.,' \u00A0\u202F\u2019])[0-9]{3}"
              + "(?<more>(?:\\k<group>[0-9]{3})++)?(?:(?!\\k<group>)(?<mark>[.,])[0-9]+)?");

  private Numerals() {}

  /** Tells whether the text is a number, with any decimal mark and thousands separator. */
  public static boolean isNumber(String text) {
    String number = tidy(text);
    return PLAIN.matcher(number).matches() || GROUPED.matcher(number).matches();
  }

  /** Tells whether the text is what a spreadsheet puts in a cell that it cannot work out. */
  public static boolean isSpreadsheetError(String text) {
    return SPREADSHEET_ERROR.matcher(text).matches();
  }

  /** Tells whether the text was meant as a number, or stands for a missing one. */
  static boolean resembles(String text) {
    return isMostlyDigits(text)
        || NUMERIC_START.matcher(text).lookingAt()
        || isSpreadsheetError(text)
        || MISSING.contains(text.toLowerCase(Locale.ROOT));
  }

  static boolean isMostlyDigits(String text) {
    return text.chars().filter(Character::isDigit).count()
        > text.chars().filter(Character::isLetter).count();
  }

  /** Returns the decimal mark that a number shows by itself. */
  static Decimal decimalOf(String text) {
    if (text.indexOf('.') < 0 && text.indexOf(',') < 0) {
      return Decimal.OPEN;
    }
    String number = tidy(text);
    Matcher grouped = GROUPED.matcher(number);
    if (!grouped.matches()) {
      return PLAIN.matcher(number).matches() ? markOf(number) : Decimal.OPEN;
    }
    if (grouped.group("mark") != null) {
      return markOf(grouped.group("mark"));
    }
    boolean points = grouped.group("group").equals(".");
    if (grouped.group("more") == null) {
      return points ? Decimal.ASSUMED_POINT : Decimal.OPEN;
    }
    return !points
        ? Decimal.POINT
        : IpAddresses.parse(number) == null ? Decimal.COMMA : Decimal.OPEN;
  }

  /** Tells whether the number has what may be a thousands separator. */
  static boolean isGrouped(String text) {
    return GROUPED.matcher(tidy(text)).matches();
  }

  /** Tells whether that may as well be a decimal mark, or stand between two numbers. */
  static boolean isGroupedDoubtfully(String text) {
    return isGrouped(text)
        && !decimalOf(text).isSettled()
        && tidy(text).chars().anyMatch(c -> c == '.' || c == ',' || c == ' ');
  }

  /**
   * Returns the number as Java reads it: with a point, and without separators. Unless the decimal
   * mark is settled, a number that {@link #isGroupedDoubtfully} is the caller's to refuse.
   *
   * @param kind what the number should be, as in "a whole number"
   */
  static String plain(String text, Decimal decimal, String kind) {
    if (text.length() > MAX_LENGTH) {
      throw new BadTextException(text, "is too long to be " + kind);
    }
    String number = tidy(text);
    String otherMark = decimal == Decimal.COMMA ? "." : ",";
    Matcher grouped = GROUPED.matcher(number);
    if (grouped.matches()) {
      String group = grouped.group("group");
      if ((decimal.isSettled() && group.equals(otherMark)) || !".,".contains(group)) {
        number = number.replace(group, "");
      }
    }
    if (decimal != Decimal.OPEN && number.contains(otherMark) && isNumber(number)) {
      throw new BadTextException(
          text,
          "does not have the decimal "
              + (decimal == Decimal.COMMA ? "comma" : "point")
              + " of the other numbers; see --decimal");
    }
    if (!PLAIN.matcher(number).matches()) {
      throw new BadTextException(text, "is not " + kind);
    }
    return number.replace(',', '.');
  }

  private static Decimal markOf(String number) {
    return number.contains(",") ? Decimal.COMMA : Decimal.POINT;
  }

  /** Turns typographic signs and digits, and the minus signs of accountants, into plain ones. */
  private static String tidy(String text) {
    char[] chars = text.strip().replace('\u2212', '-').toCharArray();
    for (int i = 0; i < chars.length; i++) {
      chars[i] =
          chars[i] >= '＋' && chars[i] <= '９' ? (char) (chars[i] - FULL_WIDTH_OFFSET) : chars[i];
    }
    String number = new String(chars);
    Matcher negated = NEGATED.matcher(number);
    return negated.matches() ? "-" + negated.group(negated.group(1) == null ? 2 : 1) : number;
  }
}
