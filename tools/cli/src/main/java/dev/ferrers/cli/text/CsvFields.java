package dev.ferrers.cli.text;

import java.util.Locale;
import java.util.regex.Pattern;

/** The rules that writing and reading CSV share, so that what is written is read back the same. */
public final class CsvFields {
  /** The name of the key's column. */
  public static final String KEY = "key";

  /** The name of the value's column. */
  public static final String VALUE = "value";

  /** Starts the line by which Excel is told the separator. */
  public static final String SEPARATOR_LINE = "sep=";

  /** Stands above and below text that was copied from Markdown. */
  public static final String CODE_FENCE = "```";

  /** Starts a file, and so stands inside one that was joined from several. */
  public static final char BYTE_ORDER_MARK = '\uFEFF';

  private static final Pattern REMARK = Pattern.compile("#[-=*#]*(\\s|$)");
  private static final char DOS_END_OF_FILE = 0x1A;
  private static final char FORMULA_GUARD = '\'';

  /** The guard is among them, so that taking it off again is never a guess. */
  private static final String FORMULA_STARTS = "=+-@\t\r\n＝＋－＠'";

  private CsvFields() {}

  /** Tells whether a character is dropped from the ends of a field that has no quotes. */
  public static boolean isPadding(char c) {
    if (c > ' ' && c < 0x7F) {
      return false;
    }
    return Character.isWhitespace(c)
        || Character.isSpaceChar(c)
        || c == BYTE_ORDER_MARK
        || c == DOS_END_OF_FILE;
  }

  /** Returns a field that has no quotes without the padding at its ends. */
  public static String withoutPadding(String field) {
    int start = 0;
    int end = field.length();
    while (start < end && isPadding(field.charAt(start))) {
      start++;
    }
    while (start < end && isPadding(field.charAt(end - 1))) {
      end--;
    }
    return field.substring(start, end);
  }

  /** Tells whether a line starts as only a comment does, unlike one with {@code #tag}. */
  public static boolean isRemark(String line) {
    return line.startsWith("#") && REMARK.matcher(line).lookingAt();
  }

  /** Returns a header's field in the form in which names are compared. */
  public static String columnName(String field) {
    String name = field.strip();
    return (name.startsWith("#") ? name.substring(1).strip() : name).toLowerCase(Locale.ROOT);
  }

  /** Returns text in quotes if it {@link #needsQuotes}. */
  public static String quoteIfNeeded(String text) {
    return needsQuotes(text) ? quote(text) : text;
  }

  /** Returns text in quotes. */
  public static String quote(String text) {
    return '"' + text.replace("\"", "\"\"") + '"';
  }

  /** Puts an apostrophe before text that a spreadsheet would run as a formula. */
  public static String escapeFormula(String text) {
    return startsLikeFormula(text) ? FORMULA_GUARD + text : text;
  }

  /** Undoes {@link #escapeFormula}. */
  public static String unescapeFormula(String text) {
    boolean guarded =
        !text.isEmpty() && text.charAt(0) == FORMULA_GUARD && startsLikeFormula(text.substring(1));
    return guarded ? text.substring(1) : text;
  }

  private static boolean startsLikeFormula(String text) {
    int start = 0;
    while (start < text.length() && text.charAt(start) == ' ') {
      start++;
    }
    return start < text.length() && FORMULA_STARTS.indexOf(text.charAt(start)) >= 0;
  }

  /** Tells whether any separator, or the trimming of padding, could change the text. */
  public static boolean needsQuotes(String text) {
    if (text.isEmpty()
        || isPadding(text.charAt(0))
        || isPadding(text.charAt(text.length() - 1))
        || text.regionMatches(true, 0, SEPARATOR_LINE, 0, SEPARATOR_LINE.length())) {
      return true;
    }
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c < ' ' || c == '"' || c == ',' || c == ';' || c == '|') {
        return true;
      }
    }
    return false;
  }
}
