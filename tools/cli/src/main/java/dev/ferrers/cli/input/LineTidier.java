package dev.ferrers.cli.input;

import dev.ferrers.cli.text.CsvFields;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Turns the lines of a row into strict CSV. It drops the padding around quotes, makes a run of
 * blanks one tab, and cuts off a remark or the rest of the line.
 */
final class LineTidier {
  private static final Pattern ONE_QUOTED_FIELD = Pattern.compile("\"(?:[^\"]++|\"\")*+\"\\s*");
  private static final Pattern DATE_AND_TIME =
      Pattern.compile(
          "\\d+([-/.])\\d+\\1\\d+ \\d\\d?:\\d\\d\\S*( [AP]M)?( UTC| \\+\\d{4}| -0\\d{3}| [-+]\\d\\d:\\d\\d)?"
              + "(?!\\S)");

  private enum Place {
    BEFORE_FIELD,
    IN_FIELD,
    IN_QUOTES,
    AFTER_QUOTE
  }

  private final Delimited syntax;
  private Place place = Place.BEFORE_FIELD;
  private int column;
  private @Nullable String rest;

  LineTidier(Delimited syntax) {
    this.syntax = syntax;
  }

  /** The separator in the lines that it returns. */
  char separator() {
    return syntax.isSpaced() ? '\t' : syntax.separator();
  }

  /** Tells whether the last line ended inside quotes, so that its row goes on. */
  boolean isInQuotes() {
    return place == Place.IN_QUOTES;
  }

  /** The field that was cut off the last line to be taken as it is, or null. */
  @Nullable String rest() {
    return rest;
  }

  String tidy(String line) {
    if (place != Place.IN_QUOTES) {
      place = Place.BEFORE_FIELD;
      column = 0;
      rest = null;
      if (isTidy(line)) {
        return line;
      }
    }
    StringBuilder tidy = new StringBuilder(line.length());
    int at = 0;
    while (at < line.length()) {
      at = step(line, at, tidy);
    }
    if (column == syntax.restColumn() && place == Place.BEFORE_FIELD && rest == null) {
      rest = "";
    }
    return tidy.toString();
  }

  private boolean isTidy(String line) {
    return !syntax.isSpaced()
        && syntax.restColumn() == Delimited.NONE
        && line.indexOf('"') < 0
        && line.indexOf('#') < 0;
  }

  /** Deals with what stands at one place, and returns the next. */
  private int step(String line, int at, StringBuilder tidy) {
    char c = line.charAt(at);
    if (place == Place.IN_QUOTES) {
      int close = line.indexOf('"', at);
      int end = close < 0 ? line.length() : close + 1;
      tidy.append(line, at, end);
      place = close < 0 ? Place.IN_QUOTES : Place.AFTER_QUOTE;
      return end;
    }
    boolean before = place == Place.BEFORE_FIELD;
    if (c == '#' && startsRemark(line, at)) {
      return line.length();
    }
    boolean unseen = Character.getType(c) == Character.FORMAT && line.startsWith("\"", at + 1);
    if (before
        && (unseen || CsvFields.isPadding(c))
        && (syntax.isSpaced() || c != syntax.separator())) {
      return at + 1;
    }
    if (before && column == syntax.restColumn() && !matches(ONE_QUOTED_FIELD, line, at).matches()) {
      rest = line.substring(at);
      return line.length();
    }
    if (before && syntax.isSpaced() && syntax.keepsTimes()) {
      Matcher time = matches(DATE_AND_TIME, line, at);
      if (time.lookingAt()) {
        tidy.append(time.group());
        place = Place.IN_FIELD;
        return time.end();
      }
    }
    if (isSeparator(c)) {
      tidy.append(separator());
      column++;
      place = Place.BEFORE_FIELD;
    } else if (place != Place.AFTER_QUOTE || !isPaddedToFieldEnd(line, at)) {
      tidy.append(c);
      place = c == '"' && place != Place.IN_FIELD ? Place.IN_QUOTES : Place.IN_FIELD;
    }
    return at + 1;
  }

  private boolean isSeparator(char c) {
    return c == syntax.separator() || (c == '\t' && syntax.isSpaced());
  }

  private boolean isPaddedToFieldEnd(String line, int from) {
    int at = from;
    while (at < line.length() && !isSeparator(line.charAt(at))) {
      if (!CsvFields.isPadding(line.charAt(at++))) {
        return false;
      }
    }
    return true;
  }

  private boolean startsRemark(String line, int at) {
    int filledColumn = place == Place.BEFORE_FIELD ? column - 1 : column;
    return filledColumn == syntax.remarkColumn()
        && at > 0
        && Character.isWhitespace(line.charAt(at - 1))
        && at + 1 < line.length()
        && (line.charAt(at + 1) == ' ' || Character.isLetter(line.charAt(at + 1)));
  }

  private static Matcher matches(Pattern pattern, String line, int from) {
    return pattern.matcher(line).region(from, line.length());
  }
}
