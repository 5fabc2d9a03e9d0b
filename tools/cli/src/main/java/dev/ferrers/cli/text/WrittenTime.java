package dev.ferrers.cli.text;

import dev.ferrers.cli.text.Spelling.DateOrder;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A date, perhaps with a time and a zone. Patterns only find the fields; {@code java.time} decides
 * which days, times and offsets exist.
 */
record WrittenTime(String text, LocalDateTime local, @Nullable ZoneOffset offset) {
  private static final int NANO_DIGITS = 9;
  private static final int MONTHS = 12;

  private static final Pattern YEAR_LAST =
      Pattern.compile("(?<a>\\d{1,2})(?<s>[-/.])(?<b>\\d{1,2})\\k<s>(?<y>\\d{4}|\\d\\d)(?!\\d)");
  private static final List<Pattern> UNAMBIGUOUS =
      List.of(
          Pattern.compile("(?<y>\\d{4}|[-+]\\d{4,9})([-/.])(?<m>\\d{1,2})\\2(?<d>\\d{1,2})"),
          Pattern.compile("(?<y>\\d{4})(?<m>\\d\\d)(?<d>\\d\\d)(?!\\d)"),
          Pattern.compile("(?<d>\\d{1,2})\\.?[- ](?<m>\\p{Alpha}{3,9})\\.?[- ](?<y>\\d{4})"),
          Pattern.compile("(?<m>\\p{Alpha}{3,9})\\.? (?<d>\\d{1,2}),? (?<y>\\d{4})"));
  private static final Pattern TIME =
      Pattern.compile(
          "(?i)(?:T|,? +)(?<h>\\d{1,2}(?=:)|\\d\\d):?(?<m>\\d\\d)"
              + "(?::?(?<s>\\d\\d)(?:[.,](?<f>\\d+))?)?[ \u202F]?(?<half>[AP]M)? ?"
              + "(?<utc>Z|UTC|GMT)?(?<offset>[-+][0-9:]{1,8})?(?<region>\\[[^\\]]+\\])?");

  static WrittenTime parse(String text, DateOrder order) {
    String time = text.strip();
    try {
      for (Pattern pattern : UNAMBIGUOUS) {
        Matcher date = pattern.matcher(time);
        if (date.lookingAt()) {
          LocalDate day =
              LocalDate.of(number(date, "y"), month(date.group("m")), number(date, "d"));
          return on(day, time.substring(date.end()), text);
        }
      }
      Matcher date = YEAR_LAST.matcher(time);
      if (date.lookingAt()) {
        return on(yearLast(date, order, text), time.substring(date.end()), text);
      }
    } catch (DateTimeException e) {
      throw new BadTextException(text, "is no real date or time: " + e.getMessage());
    }
    if (time.matches("\\d+([.,]\\d+)?")) {
      throw new BadTextException(
          text,
          "is not a date or time but a count, such as a spreadsheet's of days; save the column as"
              + " dates, or load it as a number");
    }
    throw notATime(text);
  }

  /** Returns the order of day and month that the text shows by itself. Dots put the day first. */
  static DateOrder orderOf(String text) {
    Matcher date = YEAR_LAST.matcher(text.strip());
    if (!date.lookingAt()) {
      return DateOrder.OPEN;
    }
    if (number(date, "a") > MONTHS || date.group("s").equals(".")) {
      return DateOrder.DAY_FIRST;
    }
    return number(date, "b") > MONTHS ? DateOrder.MONTH_FIRST : DateOrder.OPEN;
  }

  /** Tells whether the text starts with two numbers either of which may be the month. */
  static boolean needsOrder(String text) {
    return YEAR_LAST.matcher(text.strip()).lookingAt() && orderOf(text) == DateOrder.OPEN;
  }

  /** Returns the instant, taking a time without an offset to be in the given zone. */
  Instant instant(ZoneId zone) {
    if (offset != null) {
      return local.toInstant(offset);
    }
    List<ZoneOffset> offsets = zone.getRules().getValidOffsets(local);
    if (offsets.size() != 1) {
      String fault = offsets.isEmpty() ? "never occurs in " : "occurs twice in ";
      throw new BadTextException(
          text, fault + zone + ", as the clocks change; write its offset, or give one to --zone");
    }
    return local.toInstant(offsets.get(0));
  }

  private static LocalDate yearLast(Matcher date, DateOrder order, String text) {
    if (date.group("y").length() < 4) {
      throw new BadTextException(text, "has no century; save the years with four digits");
    }
    DateOrder used = order == DateOrder.OPEN ? orderOf(text) : order;
    if (used == DateOrder.OPEN && number(date, "a") != number(date, "b")) {
      throw new BadTextException(
          text,
          "may have the day or the month first; say which with --date-order dmy or --date-order"
              + " mdy");
    }
    boolean dayFirst = used == DateOrder.DAY_FIRST;
    int month = number(date, dayFirst ? "b" : "a");
    if (month > MONTHS) {
      throw new BadTextException(
          text,
          "is not a date with the " + (dayFirst ? "day" : "month") + " first; see --date-order");
    }
    return LocalDate.of(number(date, "y"), month, number(date, dayFirst ? "a" : "b"));
  }

  private static WrittenTime on(LocalDate day, String rest, String text) {
    if (rest.isEmpty()) {
      return new WrittenTime(text, day.atStartOfDay(), null);
    }
    Matcher time = TIME.matcher(rest);
    if (!time.matches()) {
      throw notATime(text);
    }
    String offset = time.group("offset");
    boolean zoned = offset != null || time.group("utc") != null;
    if (!zoned && time.group("region") != null) {
      throw notATime(text);
    }
    LocalTime clock =
        LocalTime.of(hour(time, text), number(time, "m"), number(time, "s"), nanos(time, text));
    return new WrittenTime(
        text, day.atTime(clock), zoned ? ZoneOffset.of(offset == null ? "Z" : offset) : null);
  }

  private static int hour(Matcher time, String text) {
    int hour = number(time, "h");
    String half = time.group("half");
    if (half == null) {
      return hour;
    }
    if (hour < 1 || hour > 12) {
      throw notATime(text);
    }
    return hour % 12 + (half.equalsIgnoreCase("PM") ? 12 : 0);
  }

  private static int nanos(Matcher time, String text) {
    String fraction = time.group("f");
    if (fraction == null) {
      return 0;
    }
    if (fraction.chars().skip(NANO_DIGITS).anyMatch(digit -> digit != '0')) {
      throw new BadTextException(text, "is finer than a nanosecond, and would have to be rounded");
    }
    return Integer.parseInt((fraction + "0".repeat(NANO_DIGITS)).substring(0, NANO_DIGITS));
  }

  private static int month(String name) {
    if (Character.isDigit(name.charAt(0))) {
      return Integer.parseInt(name);
    }
    for (Month month : Month.values()) {
      if (month.name().startsWith(name.toUpperCase(Locale.ROOT))) {
        return month.getValue();
      }
    }
    throw new DateTimeException("no month is called " + name + " in English");
  }

  private static int number(Matcher fields, String name) {
    String digits = fields.group(name);
    return digits == null ? 0 : Integer.parseInt(digits);
  }

  private static BadTextException notATime(String text) {
    return new BadTextException(
        text, "is not a date or time, such as 2024-02-29 or 2024-02-29 13:45:00+01:00");
  }
}
